using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>How far noise is likely to have moved a peak.</summary>
internal static class StandardErrors
{
    // The variance of Student's t is ν / (ν − 2), so estimating the noise costs two degrees of freedom.
    private const int SpentOnVariance = 2;

    // With no freedom left, this gives errors that are large but finite.
    private const double LeastFreedom = 0.5;

    /// <summary>The standard error in radians of RMS phase. Each unknown takes a degree of freedom.</summary>
    public static double OfPhase(DirectObjective objective, Peak peak)
    {
        int unknowns = objective.Axes + (objective.CommonPhase == CommonPhase.Any ? 1 : 0);
        double freedom = Math.Max(objective.Terms.Count - unknowns - SpentOnVariance, LeastFreedom);
        return Math.Sqrt(peak.Noise / (freedom * peak.Height * peak.Height));
    }

    /// <summary>Writes them in the user's units, unless the span is empty. None exceeds the bounds' width.</summary>
    public static void Write(Plan plan, Peak peak, Span<double> errors)
    {
        DirectObjective objective = plan.Objective;
        double phase = OfPhase(objective, peak);
        double[] deviations = plan.Errors.Deviations(peak);
        for (int j = 0; j < errors.Length; j++)
        {
            double error = Math.Max(phase * deviations[j], objective.Resolution(peak.Point[j]));
            double width = 2 * objective.Bounds.Half[j];
            errors[j] = (error < width ? error : width) * objective.Bounds.Unit[j];
        }
    }

    /// <summary>Whether a point is within this many standard errors of a peak on every axis.</summary>
    public static bool Cover(Plan plan, Peak peak, ReadOnlySpan<double> point, double errors)
    {
        double phase = OfPhase(plan.Objective, peak);
        double[] deviations = plan.Errors.Deviations(peak);
        for (int j = 0; j < point.Length; j++)
        {
            double offset = plan.Objective.Bounds.Offset(j, point[j], peak.Point[j]);
            if (Math.Abs(offset) > errors * phase * deviations[j])
            {
                return false;
            }
        }

        return true;
    }
}
