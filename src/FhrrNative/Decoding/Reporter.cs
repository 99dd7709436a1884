using FhrrNative.Objectives;
using FhrrNative.Planning;
using FhrrNative.Searching;

namespace FhrrNative.Decoding;

/// <summary>Puts what a search found into the user's units.</summary>
internal sealed class Reporter(Plan plan, WorkMeter meter)
{
    // Another method's answer is on a peak when it is within this many radians of it: a quarter of a lobe.
    private const double OnPeak = 0.45;

    private readonly DirectObjective objective = plan.Objective;

    /// <summary>Reports a peak, and writes its point and errors.</summary>
    public Answer OfPeak(
        in LoadedVector vector, Peak peak, DecodeStatus status, SearchEnd end, Span<double> point, Span<double> errors)
    {
        objective.Bounds.ToUser(peak.Point, point);
        StandardErrors.Write(plan, peak, errors);
        return Of(vector, peak.Height, point, status, end);
    }

    /// <summary>Reports a point as it is, by the peak that it stands on. Its errors include the distance.</summary>
    public Answer OfPoint(
        in LoadedVector vector,
        ReadOnlySpan<double> point,
        double height,
        Peak peak,
        DecodeStatus status,
        Span<double> errors)
    {
        ScaledBounds bounds = objective.Bounds;
        StandardErrors.Write(plan, peak, errors);
        for (int j = 0; j < point.Length; j++)
        {
            double off = bounds.Offset(j, bounds.FromUser(j, point[j]), peak.Point[j]);
            if (Math.Abs(off) > OnPeak && status == DecodeStatus.Ok)
            {
                status = DecodeStatus.NoMatch;
            }

            if (!errors.IsEmpty)
            {
                errors[j] = double.Hypot(errors[j], off * bounds.Unit[j]);
            }
        }

        return Of(vector, height, point, status, SearchEnd.NotSearched);
    }

    private Answer Of(
        in LoadedVector vector, double height, ReadOnlySpan<double> point, DecodeStatus status, SearchEnd end)
    {
        double similarity = vector.Similarity(objective, height, point), passes = meter.Spent / objective.Space.Size;
        var outcome = new DecodeOutcome(similarity, status, passes, end == SearchEnd.BudgetExhausted)
        {
            HigherPeakRuledOut = end == SearchEnd.RuledOut,
        };
        return new(outcome, height * vector.Scale);
    }
}
