using FhrrNative.Numerics;
using FhrrNative.Status;

namespace FhrrNative.Sums;

/// <summary>
/// The test of a model against a smaller one. With ν real numbers, p unknowns for each atom and R_K the energy that K
/// atoms leave, noise lets j further atoms take R_k to R_K with the chance
/// cellsʲ / j! × BetaCDF(R_K / R_k; (ν − pK) / 2, pj / 2). The number of cells, or independent places for an atom, is
/// that which makes the test of one atom the noise threshold.
/// </summary>
internal sealed class ModelTest
{
    // A filter must lower the chance by this power of the false-alarm rate. With the rate itself, one close pair in 20
    // passes for a single blurred point.
    private const int FilterMargin = 3;

    private readonly NoiseModel noise;
    private readonly int unknownsPerAtom;
    private readonly double logRate, logCells;
    private readonly Dictionary<int, double> thresholds = [];

    public ModelTest(StatusPlan plan, int unknownsPerAtom, int carriers)
    {
        noise = plan.Noise;
        this.unknownsPerAtom = unknownsPerAtom;
        logRate = Math.Log(noise.Rate * carriers);
        double left = Math.Max((2.0 * plan.Objective.Terms.Count) - unknownsPerAtom, 1);
        logCells = logRate - Beta.LogCdf(1 - (noise.Threshold * noise.Threshold), left / 2, unknownsPerAtom / 2.0);
    }

    /// <summary>The similarity that one more atom needs to a rest with this much freedom.</summary>
    public double Threshold(double freedom)
    {
        int terms = Math.Max((int)(freedom / 2), 1);
        if (!thresholds.TryGetValue(terms, out double threshold))
        {
            thresholds[terms] = threshold = noise.ThresholdFor(terms);
        }

        return threshold;
    }

    /// <summary>Whether noise would let the further atoms gain as much less often than the false-alarm rate.</summary>
    public bool Beats(Snapshot larger, Snapshot smaller) =>
        LogChance(larger, smaller.Atoms.Length, smaller.FilterUnknowns, smaller.Misfit) < logRate;

    /// <summary>
    /// Whether a model with a filter is better than one without. On one axis a close pair is exactly a filtered point,
    /// so a filter that saves only one atom must also fit far better.
    /// </summary>
    public bool Prefers(Snapshot filtered, Snapshot plain) => plain.Atoms.Length > filtered.Atoms.Length + 1
        ? !Beats(plain, filtered)
        : Score(filtered) - (FilterMargin * logRate) < Score(plain);

    /// <summary>The log chance against the empty model, with each atom as one more test to pass.</summary>
    private double Score(Snapshot model) =>
        model.Atoms.Length == 0 ? 0 : LogChance(model, 0, 0, 1) - (model.Atoms.Length * logRate);

    private double LogChance(Snapshot larger, int atoms, int filterUnknowns, double misfit)
    {
        int added = larger.Atoms.Length - atoms;
        double left = larger.Freedom - (unknownsPerAtom * larger.Atoms.Length) - larger.FilterUnknowns;
        double used = (unknownsPerAtom * added) + Math.Max(larger.FilterUnknowns - filterUnknowns, 0);
        double logPlaces = Math.Max((added * logCells) - Beta.LogGamma(added + 1), 0);
        return left > 0 ? logPlaces + Beta.LogCdf(larger.Misfit / misfit, left / 2, used / 2) : 0;
    }
}
