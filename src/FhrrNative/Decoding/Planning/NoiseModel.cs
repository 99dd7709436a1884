namespace FhrrNative.Decoding;

/// <summary>
/// How high pure noise peaks inside a box. The chance of exceeding a level is taken as the expected Euler
/// characteristic of the set above it, for a vector of uniformly random direction.
/// </summary>
internal static class NoiseModel
{
    /// <summary>The similarity that noise in <paramref name="terms"/> complex terms exceeds at this rate.</summary>
    /// <param name="terms">The number of independent complex terms.</param>
    /// <param name="widths">The box's sides, in radians of RMS phase.</param>
    /// <param name="rate">The chance of exceeding the result anywhere in the box.</param>
    public static double Threshold(int terms, ReadOnlySpan<double> widths, double rate)
    {
        // The box's intrinsic volumes are the elementary symmetric polynomials of its sides.
        var volumes = new double[widths.Length + 1];
        volumes[0] = 1;
        foreach (double width in widths)
        {
            for (int j = widths.Length; j > 0; j--)
            {
                volumes[j] += volumes[j - 1] * width;
            }
        }

        // The formula swings below the level that matters, so come down to it from above.
        double freedom = 2.0 * terms, level = Math.Min(0.99999, 40 / Math.Sqrt(freedom));
        for (double factor = 0.95; factor < 0.9999; factor = Math.Pow(factor, 0.2))
        {
            while (level > 1e-6 && Chance(level * factor, freedom, volumes) < rate)
            {
                level *= factor;
            }
        }

        return level;
    }

    private static double Chance(double level, double freedom, double[] volumes)
    {
        double z = level * Math.Sqrt(freedom), sum = 0, hermite = 2 / (z + Math.Sqrt((z * z) + 4)), before = 0;
        for (int j = 0; j < volumes.Length; j++)
        {
            double tail = Math.Pow(1 - (level * level), Math.Max(freedom - 1 - j, 0) / 2);
            sum += volumes[j] * Math.Pow(Math.Tau, -(j + 1) / 2.0) * Math.Max(hermite, 0) * tail;
            (before, hermite) = j == 0 ? (0, 1) : (hermite, (z * hermite) - ((j - 1) * before));
        }

        return sum;
    }
}
