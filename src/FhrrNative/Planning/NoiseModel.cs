using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// How high pure noise peaks inside a box. The chance of exceeding a level is taken as the expected Euler
/// characteristic of the set above it, for a vector of uniformly random direction.
/// </summary>
internal static class NoiseModel
{
    // The formula swings below the level that matters, so the search comes down to it from this many standard
    // deviations, or from just below 1. It stops short of 0.
    private const double StartDeviations = 40, HighestLevel = 0.99999, LowestLevel = 1e-6;

    // It comes down by the first factor, then by its fifth root and so on, until the factor passes the last.
    private const double FirstFactor = 0.95, Refinement = 0.2, LastFactor = 0.9999;

    /// <summary>The similarity that noise in <paramref name="terms"/> complex terms exceeds at this rate.</summary>
    /// <param name="terms">The number of independent complex terms.</param>
    /// <param name="widths">The box's sides, in radians of RMS phase.</param>
    /// <param name="commonPhase">The phases that the noise may choose from.</param>
    /// <param name="rate">The chance of exceeding the result anywhere in the box.</param>
    public static double Threshold(int terms, ReadOnlySpan<double> widths, CommonPhase commonPhase, double rate)
    {
        // These start as the intrinsic volumes of the phases: one point, two, or a circle. Each side of the box then
        // multiplies their polynomial by 1 + width × t.
        var volumes = new double[widths.Length + (commonPhase == CommonPhase.Any ? 2 : 1)];
        volumes[^(widths.Length + 1)] =
            commonPhase switch { CommonPhase.Known => 1, CommonPhase.Sign => 2, _ => Math.Tau };
        foreach (double width in widths)
        {
            for (int j = volumes.Length - 1; j > 0; j--)
            {
                volumes[j] += volumes[j - 1] * width;
            }
        }

        double freedom = 2.0 * terms, level = Math.Min(HighestLevel, StartDeviations / Math.Sqrt(freedom));
        for (double factor = FirstFactor; factor < LastFactor; factor = Math.Pow(factor, Refinement))
        {
            while (level > LowestLevel && Chance(level * factor, freedom, volumes) < rate)
            {
                level *= factor;
            }
        }

        return level;
    }

    /// <summary>Σⱼ volumeⱼ (2π)^(−(j + 1)/2) Heⱼ₋₁(z) (1 − level²)^((freedom − 1 − j)/2)</summary>
    private static double Chance(double level, double freedom, double[] volumes)
    {
        double z = level * Math.Sqrt(freedom), sum = 0;

        // He₋₁ is Mills' ratio, which this bounds closely. The rest follow Heⱼ = z Heⱼ₋₁ − (j − 1) Heⱼ₋₂.
        double hermite = 2 / (z + Math.Sqrt((z * z) + 4)), before = 0;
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
