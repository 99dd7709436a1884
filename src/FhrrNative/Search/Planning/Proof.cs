using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>
/// Rules out a higher peak by Cauchy–Schwarz. For a peak of height h, and a rest of RMS modulus r without it, a point
/// whose encoding has similarity K to the peak's is no higher than K h + √(1 − K²) r.
/// </summary>
internal sealed class Proof
{
    // If the rest is under this share of a peak, its similarity is within 5e-5 of 1, which no point passes.
    private const double NegligibleRest = 1e-2;

    private readonly double coherence, apart, nearby;
    private readonly bool isSurveyed;

    public Proof(DirectObjective objective, SideLobes sideLobes)
    {
        // Outside the main lobe, K is at most the coherence.
        coherence = Math.Min(sideLobes.Coherence, 1);
        apart = Math.Sqrt(1 - (coherence * coherence));
        isSurveyed = sideLobes.IsComplete;

        // Inside it, at a distance t, the peak falls by h t²/2. The rest has no slope at a peak, so it rises by at most
        // √(kurtosis − 1) r t²/2.
        nearby = Math.Sqrt(objective.Kurtosis - 1);
        if (objective.CommonPhase == CommonPhase.Any && objective.Kurtosis < 3)
        {
            // A modulus also gains q² t² / 2h from an imaginary part q of the rest. This factor is for the worst q,
            // which is 0 from a kurtosis of 3.
            nearby = 2 / Math.Sqrt(5 - objective.Kurtosis);
        }

        double mostRest = Math.Min(Math.Sqrt((1 - coherence) / (1 + coherence)), 1 / nearby);
        LeastSimilarity = 1 / Math.Sqrt(1 + (mostRest * mostRest));
    }

    /// <summary>No weaker peak can be proved the highest.</summary>
    public double LeastSimilarity { get; }

    /// <summary>The greatest K outside the main lobe, and its √(1 − K²).</summary>
    public (double OfHeight, double OfRest) Factors => (coherence, apart);

    /// <summary>Whether no other point reaches <paramref name="rival"/>.</summary>
    /// <param name="height">The peak's height.</param>
    /// <param name="rest">The RMS modulus of what is left without it.</param>
    /// <param name="rival">The least height at which another point would matter.</param>
    public bool Holds(double height, double rest, double rival) =>
        (coherence * height) + (apart * rest) < rival && nearby * rest < height;

    /// <summary>Whether a peak of the whole vector is certain to have no rival that would bear on its status.</summary>
    public bool Settles(double height, in Signal signal, in NoiseLevel noise) =>
        isSurveyed && height > LeastSimilarity * signal.Rms
        && Holds(height, noise.RestWithout(height * height), noise.RivalHeight(height));

    /// <summary>Whether that needs no trust in side lobes that the survey could not reach.</summary>
    public bool IsCertain(double height, double rest) => isSurveyed || rest < NegligibleRest * height;
}
