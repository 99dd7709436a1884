using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// The deviation of each coordinate for a unit of noise. A row far faster than the rest pins a point down only to
/// within its own period, so it counts only if the others can tell which period that is.
/// </summary>
internal sealed class ErrorModel
{
    // A row stands out if it holds this share of the information in some direction, and this many times the mean
    // share. The fastest of a thousand Gaussian rows holds about ten times the mean.
    private const double LeastShare = 0.05, LeastExcess = 12;

    // Of phases as heavy-tailed as Cauchy's, the kth fastest holds 1/k of what is left.
    private const int MostLeftOut = 32;

    // The others tell a row's period if they give its phase with less than this variance, in squared radians.
    private const double ReliableVariance = 0.25;

    // Each level leaves out one more row. Its doubt is the variance of the next row's phase, for a unit of noise.
    private readonly List<(double Doubt, double[] Deviations)> levels = [];

    public ErrorModel(DirectObjective objective)
    {
        PhaseTable phases = objective.Phases;
        double[] moments = [.. objective.Terms.Moments], row = new double[phases.Axes];
        double[]? inverse = objective.Terms.Inverse;
        var leftOut = new HashSet<int>();
        while (inverse is not null)
        {
            double[] deviations =
                [.. Enumerable.Range(0, phases.Axes).Select(j => Math.Sqrt(inverse[SymmetricMatrix.At(j, j)]))];
            (int fastest, double leverage) = PhaseStatistics.MostLeverage(phases, inverse, leftOut);
            double share = leverage / phases.Rows;
            bool standsOut = share > LeastShare && leverage > LeastExcess * phases.Axes;
            levels.Add((share / Math.Max(1 - share, double.Epsilon), deviations));
            if (!standsOut || leftOut.Count == MostLeftOut)
            {
                break;
            }

            leftOut.Add(fastest);
            phases.CopyRow(fastest, row);
            for (int j = 0; j < row.Length; j++)
            {
                for (int l = 0; l <= j; l++)
                {
                    moments[SymmetricMatrix.At(j, l)] -= row[j] * row[l] / phases.Rows;
                }
            }

            inverse = SymmetricMatrix.Invert(moments, phases.Axes);
        }
    }

    /// <summary>Whether a few fast rows put ripples on the peak.</summary>
    public bool HasRipples => levels.Count > 1;

    /// <summary>The deviations at a peak, for a unit of RMS phase error.</summary>
    public double[] Deviations(Peak peak)
    {
        int level = 0;
        double reliable = ReliableVariance * peak.Height * peak.Height;
        while (level + 1 < levels.Count && !(levels[level].Doubt * peak.Noise <= reliable))
        {
            level++;
        }

        return levels[level].Deviations;
    }
}
