using FhrrNative.Climbing;
using FhrrNative.Scanning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Sums;
using FhrrNative.Terms;

namespace FhrrNative.Decoding;

/// <summary>Puts what a search found into the user's units.</summary>
internal sealed class Reporter(DirectObjective objective, ObjectiveTools tools, StandardErrors standardErrors)
{
    // Another method's answer is on a peak when it is within this many radians of it: a quarter of a lobe.
    private const double OnPeak = 0.45;

    /// <summary>Reports a peak, and writes its point and errors.</summary>
    public Answer OfPeak(
        LoadedVector vector, Peak peak, Verdict verdict, SearchEnd end, Span<double> point, Span<double> errors)
    {
        objective.Bounds.ToUser(peak.Point, point);
        standardErrors.Write(vector.Signal, peak, errors);
        return Of(vector, peak.Point, peak.Height, point, verdict, end);
    }

    /// <summary>Reports a point of a sum. Its weight and phase are its own, but its similarity is the sum's.</summary>
    public DecodeResult OfPart(LoadedVector sum, Part part, SearchEnd end)
    {
        var point = new double[objective.Axes];
        objective.Bounds.ToUser(part.Point, point);
        double height = tools.Evaluator.HeightAt(sum.Signal.Planes, [.. part.Point]);
        DecodeOutcome outcome = Of(sum, part.Point, height, point, part.Verdict, end).Outcome;
        double phase = Wrap(sum.Form.Phase + objective.PhaseOf(part.Weight, part.Point));
        return new(point, part.Errors, outcome with { Phase = phase }, part.Weight.Magnitude * sum.Scale);
    }

    /// <summary>Reports the highest point of a function.</summary>
    public Maximum OfMaximum(LoadedVector vector, double[] y, bool complete)
    {
        var point = new double[objective.Axes];
        objective.Bounds.ToUser(y, point);
        double height = tools.Evaluator.HeightAt(vector.Signal.Planes, y);
        DecodeOutcome outcome = Of(vector, y, height, point, Verdict.Ok, SearchEnd.NotSearched).Outcome;
        return new(point, vector.Value(outcome.Similarity), outcome.Phase, complete);
    }

    /// <summary>
    /// Reports a point as it is, by the peak that it stands on. Its errors include the distance to that. The nearest
    /// point in the bounds is <paramref name="y"/>.
    /// </summary>
    public Answer OfPoint(
        LoadedVector vector, ReadOnlySpan<double> point, double[] y, Peak peak, Verdict verdict, Span<double> errors)
    {
        ScaledBounds bounds = objective.Bounds;
        standardErrors.Write(vector.Signal, peak, errors);
        for (int j = 0; j < point.Length; j++)
        {
            double off = bounds.Offset(j, bounds.FromUser(j, point[j]), peak.Point[j]);
            if (Math.Abs(off) > OnPeak && verdict.Status == DecodeStatus.Ok)
            {
                verdict = Verdict.NoMatch(DecodeReason.SecondPoint);
            }

            if (!errors.IsEmpty)
            {
                errors[j] = double.Hypot(errors[j], off * bounds.Unit[j]);
            }
        }

        double height = tools.Evaluator.HeightAt(vector.Signal.Planes, y);
        return Of(vector, y, height, point, verdict, SearchEnd.NotSearched);
    }

    /// <summary>The same angle, above −π and at most π.</summary>
    private static double Wrap(double angle) =>
        angle is > -Math.PI and <= Math.PI ? angle : angle - (Math.Tau * Math.Ceiling((angle / Math.Tau) - 0.5));

    /// <summary>Takes the point both in the search's coordinates and in the user's.</summary>
    private Answer Of(
        LoadedVector vector,
        ReadOnlySpan<double> y,
        double height,
        ReadOnlySpan<double> point,
        Verdict verdict,
        SearchEnd end)
    {
        double phase = objective.PhaseOf(tools.Evaluator.PhasorAt(vector.Signal.Planes, y), y);
        double similarity = vector.Similarity(height, point, phase);
        double passes = tools.Meter.Spent / objective.Space.Size;
        var outcome = new DecodeOutcome(similarity, verdict.Status, passes, end == SearchEnd.BudgetExhausted)
        {
            Reason = verdict.Reason,
            HigherPeakRuledOut = end == SearchEnd.RuledOut,
            Phase = Wrap(vector.Form.Phase + phase),
        };
        return new(outcome, height / objective.Layout.CleanHeight * vector.Scale);
    }
}
