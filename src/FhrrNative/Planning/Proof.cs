using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>When the energy left without a peak is too small to hold a rival, by Cauchy–Schwarz.</summary>
internal sealed class Proof
{
    // No similarity passes 1, so a peak with a rest this much smaller is within 5e-5 of the highest, in any basis.
    private const double Negligible = 1e-2;

    private readonly double ceiling, apart, nearby;
    private readonly bool isSurveyed;

    public Proof(DirectObjective objective, SideLobes sideLobes)
    {
        // A point at similarity K to the peak reaches at most K × its height + √(1 − K²) × the rest.
        ceiling = Math.Min(sideLobes.Ceiling, 1);
        apart = Math.Sqrt(1 - (ceiling * ceiling));
        isSurveyed = sideLobes.IsComplete;

        // Within the main lobe the peak falls by r²/2 of its height. The rest has no slope at a peak, so it rises by
        // at most √(kurtosis − 1) r²/2 of itself.
        nearby = Math.Sqrt(objective.Kurtosis - 1);
        if (objective.CommonPhase == CommonPhase.Any && objective.Kurtosis < 3)
        {
            // A modulus also gains q² r²/2 over its height from a part q of the rest that lies across it. This is for
            // the worst division of the rest, which from a kurtosis of 3 has no such part.
            nearby = 2 / Math.Sqrt(5 - objective.Kurtosis);
        }

        double mostRest = Math.Min(Math.Sqrt((1 - ceiling) / (1 + ceiling)), 1 / nearby);
        LeastSimilarity = 1 / Math.Sqrt(1 + (mostRest * mostRest));
    }

    /// <summary>No weaker peak can be proved the highest.</summary>
    public double LeastSimilarity { get; }

    /// <summary>Whether no other point reaches <paramref name="rival"/>, given the side lobes' ceiling.</summary>
    /// <param name="height">The peak's height.</param>
    /// <param name="rest">The RMS modulus of what is left without it.</param>
    /// <param name="rival">The least height at which another point would matter.</param>
    public bool Holds(double height, double rest, double rival) =>
        (ceiling * height) + (apart * rest) < rival && nearby * rest < height;

    /// <summary>Whether that needs no trust in side lobes that the survey could not reach.</summary>
    public bool IsCertain(double height, double rest) => isSurveyed || rest < Negligible * height;
}
