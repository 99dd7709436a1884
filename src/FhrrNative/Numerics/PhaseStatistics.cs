using System.Runtime.CompilerServices;

namespace FhrrNative.Numerics;

/// <summary>How far the fastest rows of a basis stand out from the rest.</summary>
internal static class PhaseStatistics
{
    // The search for the greatest kurtosis converges cubically where a few rows dominate; elsewhere it hardly matters.
    private const int KurtosisSteps = 5;

    /// <summary>The greatest |phase| on each axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Fastest(PhaseTable phases)
    {
        var fastest = new double[phases.Axes];
        for (int j = 0; j < phases.Axes; j++)
        {
            foreach (double phase in phases.Axis(j))
            {
                if (Math.Abs(phase) > fastest[j])
                {
                    fastest[j] = Math.Abs(phase);
                }
            }
        }

        return fastest;
    }

    /// <summary>The row with the greatest aᵀ·inverse·a, apart from those left out, and that value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Row, double Leverage) MostLeverage(
        PhaseTable phases, ReadOnlySpan<double> inverse, HashSet<int>? leftOut = null)
    {
        Span<double> row = stackalloc double[phases.Axes];
        (int Row, double Leverage) most = (0, 0);
        for (int k = 0; k < phases.Rows; k++)
        {
            phases.CopyRow(k, row);
            double leverage = SymmetricMatrix.Quadratic(inverse, row);
            if (leverage > most.Leverage && leftOut?.Contains(k) != true)
            {
                most = (k, leverage);
            }
        }

        return most;
    }

    /// <summary>
    /// The mean of (a·v)⁴ over the square of the mean of (a·v)², in the direction v that makes it greatest. It is 1.8
    /// for uniform phases on one axis, 3 for Gaussian ones, and near the number of rows if one outweighs the rest.
    /// </summary>
    /// <param name="phases">The rows a.</param>
    /// <param name="inverse">The inverse of their second moments, M⁻¹.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Kurtosis(PhaseTable phases, ReadOnlySpan<double> inverse)
    {
        // The fixed point of v = M⁻¹ Σ (a·v)³ a, from the row that stands out most.
        Span<double> pull = stackalloc double[phases.Axes], direction = stackalloc double[phases.Axes];
        phases.CopyRow(MostLeverage(phases, inverse).Row, pull);
        double greatest = 1;
        for (int step = 0; step < KurtosisSteps; step++)
        {
            SymmetricMatrix.Multiply(inverse, pull, direction);
            double scale = 1 / Math.Sqrt(SymmetricMatrix.Dot(pull, direction)), fourth = 0;
            pull.Clear();
            for (int k = 0; k < phases.Rows; k++)
            {
                double angle = scale * phases.Angle(k, direction), cube = angle * angle * angle;
                fourth += cube * angle;
                for (int j = 0; j < pull.Length; j++)
                {
                    pull[j] += cube * phases[k, j];
                }
            }

            greatest = fourth / phases.Rows > greatest ? fourth / phases.Rows : greatest;
        }

        return greatest;
    }
}
