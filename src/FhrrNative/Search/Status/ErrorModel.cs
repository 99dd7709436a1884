using FhrrNative.Climbing;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// The standard errors that a peak has if every term has the same signal and noise.
/// The covariance is then σ² (AᵀA)⁻¹ / height², where σ² is the noise across the encoding. A row far
/// faster than the rest pins a point down only to within its own period, so it is in A only if the others can tell
/// which period that is. Immutable.
/// </summary>
internal sealed class ErrorModel
{
    // The variance of Student's t is ν / (ν − 2), so estimating the noise costs two degrees of freedom.
    private const int SpentOnVariance = 2;

    // With no freedom left, this gives errors that are large but finite.
    private const double LeastFreedom = 0.5;

    // The sandwich's B has about terms / kurtosis degrees of freedom. With fewer than this it is often far too small.
    private const double FewestDegrees = 12;

    // A row stands out if its leverage, aᵀ(AᵀA)⁻¹a, is above this, and this many times the mean leverage. The fastest
    // of a thousand Gaussian rows has about ten times the mean.
    private const double LeastShare = 0.05, LeastExcess = 12;

    // Of phases as heavy-tailed as Cauchy's, the kth fastest holds 1/k of what is left.
    private const int MostLeftOut = 32;

    // The others tell a row's period if they give its phase with less than this variance, in squared radians.
    private const double ReliableVariance = 0.25;

    // Each level leaves out one more row. Its doubt is the variance with which the other rows predict the phase of the
    // next, h / (1 − h) at leverage h, for a unit of noise.
    private readonly List<(double Doubt, double[] Deviations)> levels = [];
    private readonly DirectObjective objective;

    public ErrorModel(DirectObjective objective)
    {
        this.objective = objective;
        int unknowns = objective.Axes + (objective.CommonPhase == CommonPhase.Any ? 1 : 0);
        Freedom = Math.Max(objective.Terms.Count - unknowns - SpentOnVariance, LeastFreedom);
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
            SymmetricMatrix.AddOuterProduct(moments, row, -1.0 / phases.Rows);
            inverse = SymmetricMatrix.Invert(moments, phases.Axes);
        }
    }

    /// <summary>Whether a few fast rows put ripples on the peak.</summary>
    public bool HasRipples => levels.Count > 1;

    /// <summary>Whether the terms are too few for a sandwich, so that no error may be below this model's.</summary>
    public bool IsScant => HasRipples || objective.Terms.Count < FewestDegrees * objective.Kurtosis;

    /// <summary>The degrees of freedom of the noise. Each unknown takes one.</summary>
    public double Freedom { get; }

    /// <summary>The standard error in radians of RMS phase.</summary>
    public double OfPhase(Peak peak) => Math.Sqrt(peak.Noise / (Freedom * peak.Height * peak.Height));

    /// <summary>Whether a point is within this many standard errors of a peak on every axis.</summary>
    public bool Cover(Peak peak, ReadOnlySpan<double> point, double errors)
    {
        double phase = OfPhase(peak);
        double[] deviations = Deviations(peak);
        for (int j = 0; j < point.Length; j++)
        {
            double offset = objective.Bounds.Offset(j, point[j], peak.Point[j]);
            if (Math.Abs(offset) > errors * phase * deviations[j])
            {
                return false;
            }
        }

        return true;
    }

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
