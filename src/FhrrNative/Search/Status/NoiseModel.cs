using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// How high pure noise peaks inside a box. The chance of exceeding a level is taken as the expected Euler
/// characteristic of the set above it, as in random field theory, for a vector of uniformly random direction.
/// </summary>
internal sealed class NoiseModel
{
    // The formula oscillates at low levels, so the threshold is approached from above: from this many standard
    // deviations, or from just below 1. The descent stops short of 0.
    private const double StartDeviations = 40, HighestLevel = 0.99999, LowestLevel = 1e-6;

    // It comes down by the first factor, then by its fifth root and so on, until the factor passes the last.
    private const double FirstFactor = 0.95, FactorRoot = 0.2, LastFactor = 0.9999;

    private readonly double[] volumes;

    /// <summary>For the box with these half-widths, and this chance that noise passes a threshold in it.</summary>
    public NoiseModel(DirectObjective objective, double[] box, double rate)
        : this(objective.Terms.Count, objective.CommonPhase, box, rate)
    {
    }

    /// <summary>The same for a basis that has yet to be made.</summary>
    public NoiseModel(int terms, CommonPhase phase, double[] box, double rate)
    {
        // The intrinsic volumes Vⱼ are the coefficients of tʲ in P(t) Π(1 + width × t), where P describes the common
        // phases to choose from: 1 for a known one, 2 for a sign, and 2πt for a circle.
        volumes = new double[box.Length + (phase == CommonPhase.Any ? 2 : 1)];
        volumes[^(box.Length + 1)] = phase switch { CommonPhase.Known => 1, CommonPhase.Sign => 2, _ => Math.Tau };
        foreach (double half in box)
        {
            for (int j = volumes.Length - 1; j > 0; j--)
            {
                volumes[j] += volumes[j - 1] * (2 * half);
            }
        }

        Rate = rate;
        Threshold = ThresholdFor(terms);
    }

    /// <summary>The chance that noise passes the threshold.</summary>
    public double Rate { get; }

    /// <summary>The similarity below which a peak is no better than noise.</summary>
    public double Threshold { get; }

    /// <summary>The same for another number of independent complex terms.</summary>
    public double ThresholdFor(int terms) => LevelFor(terms, Rate);

    /// <summary>The similarity above which noise has this many peaks on average.</summary>
    public double LevelFor(int terms, double peaks)
    {
        double freedom = 2.0 * terms, level = Math.Min(HighestLevel, StartDeviations / Math.Sqrt(freedom));
        for (double factor = FirstFactor; factor < LastFactor; factor = Math.Pow(factor, FactorRoot))
        {
            while (level > LowestLevel && PeaksAbove(level * factor, terms) < peaks)
            {
                level *= factor;
            }
        }

        return level;
    }

    /// <summary>A close bound on the normal tail above z, over the normal density at z.</summary>
    public static double MillsRatio(double z) => 2 / (z + Math.Sqrt((z * z) + 4));

    /// <summary>
    /// The mean number of peaks of noise above a similarity: Σⱼ Vⱼ (2π)^(−(j + 1)/2) Heⱼ₋₁(z) (1 − level²)^((freedom −
    /// 1 − j)/2), with Hermite's polynomials He.
    /// </summary>
    public double PeaksAbove(double level, int terms)
    {
        double freedom = 2.0 * terms, z = level * Math.Sqrt(freedom), sum = 0;

        // He₋₁ is Mills' ratio. The rest follow Heⱼ = z Heⱼ₋₁ − (j − 1) Heⱼ₋₂.
        double hermite = MillsRatio(z), before = 0;
        for (int j = 0; j < volumes.Length; j++)
        {
            double tail = Math.Pow(1 - (level * level), Math.Max(freedom - 1 - j, 0) / 2);
            sum += volumes[j] * Math.Pow(Math.Tau, -(j + 1) / 2.0) * Math.Max(hermite, 0) * tail;
            double next = j == 0 ? 1 : (z * hermite) - ((j - 1) * before);
            before = hermite;
            hermite = next;
        }

        return sum;
    }
}
