using System.Runtime.CompilerServices;
using FhrrNative.Climbing;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>Decides whether the best peak found is a point.</summary>
internal sealed class StatusRules(StatusPlan plan, ObjectiveTools tools, TileScanner tiles)
{
    // A point may lie this many standard errors from an edge and still be on it, besides the slack.
    private const double EdgeErrors = 4;

    // Two ends of an axis whose encodings are this similar are one period apart.
    private const double PeriodSimilarity = 0.95;

    // A ripple as likely as the best lies within this many standard errors of it, and is the same answer.
    private const double RippleErrors = 6;

    // Of two real points, neither is the answer unless it is this many standard deviations higher.
    private const double DecisiveDeviations = 3;

    // 1 − K² is never taken to be less, so that an alias's own height stays finite.
    private const double LeastApart = 1e-4;

    private readonly Peak source = new(plan.Objective.Axes);
    private readonly SideLobeRules sideLobes = new(plan, tools, tiles);

    /// <summary>The trough depth is how far below 0 the objective is known to go.</summary>
    public Verdict Judge(in Signal signal, PeakList peaks, double troughDepth = 0)
    {
        var noise = new NoiseLevel(plan, signal);
        Peak best = peaks.Best;
        Verdict alone = JudgeAlone(signal, noise, best, troughDepth);
        if (alone.Status != DecodeStatus.Ok)
        {
            bool isNegated = noise.ShowsNegatedPoint(troughDepth, best.Height);
            return isNegated ? alone with { Reason = DecodeReason.Negated } : alone;
        }

        for (int rank = 1; rank < peaks.Count && peaks[rank].Height >= noise.RivalHeight(best.Height); rank++)
        {
            if (Rivalry(signal, noise, best, peaks[rank]) is { } reason)
            {
                return new(DecodeStatus.Ambiguous, reason);
            }
        }

        return Verdict.Ok;
    }

    /// <returns>Ok if the peak is a point inside the bounds.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict JudgeAlone(in Signal signal, in NoiseLevel noise, Peak peak, double troughDepth)
    {
        if (!(peak.Height > noise.Height))
        {
            return Verdict.NoMatch(DecodeReason.BelowNoise);
        }

        double pastSlack = peak.DistanceOutside - ScaledBounds.EdgeSlack;
        if (pastSlack > 0 && pastSlack > EdgeErrors * plan.Errors.OfPhase(peak))
        {
            tools.Climber.Climb(signal, peak.Point, Constraint.None, source);
            return Verdict.NoMatch(DecodeReason.OutsideBounds, source);
        }

        return sideLobes.Judge(signal, noise, peak, troughDepth);
    }

    /// <returns>Why the other peak fits as well as the best, or null if it does not.</returns>
    private DecodeReason? Rivalry(in Signal signal, in NoiseLevel noise, Peak best, Peak other)
    {
        if (plan.Errors.HasRipples && plan.Errors.Cover(best, other.Point, RippleErrors))
        {
            return null;
        }

        // With K the similarity of the two encodings, (h₂ − K h₁) / √(1 − K²) is the part of the other's height h₂
        // that the best does not explain. It is above the noise only for a point of its own.
        double similarity = tools.Evaluator.SimilarityOf(best.Point, other.Point);
        double apart = Math.Sqrt(Math.Max(1 - (similarity * similarity), LeastApart));
        double own = (other.Height - (similarity * best.Height)) / apart;
        if (similarity > PeriodSimilarity && AreAtOppositeEnds(best, other))
        {
            return null;
        }

        if (!noise.IsDecisivelyHigher(best.Height, other.Height))
        {
            return similarity > SideLobe.High && own <= noise.Height ? DecodeReason.Alias
                : similarity > SideLobe.High || other.Height > noise.Height ? DecodeReason.SecondPoint
                : null;
        }

        double deviation = noise.DeviationWithout((best.Height * best.Height) + (own * own));
        double deviationOfGap = deviation * Math.Sqrt(2 * (1 - similarity));
        bool isClose = own > noise.Height && best.Height - other.Height < DecisiveDeviations * deviationOfGap;
        return isClose && !sideLobes.IsFilteredLobe(signal, noise, best, other) ? DecodeReason.SecondPoint : null;
    }

    /// <summary>Whether two peaks differ on each axis by nothing or by the bounds' width, to their errors.</summary>
    private bool AreAtOppositeEnds(Peak best, Peak other)
    {
        ScaledBounds bounds = plan.Objective.Bounds;
        double[] deviations = plan.Errors.Deviations(best);
        for (int j = 0; j < bounds.Axes; j++)
        {
            double gap = Math.Abs(bounds.Offset(j, best.Point[j], other.Point[j]));
            double allowed = ScaledBounds.EdgeSlack + (EdgeErrors * plan.Errors.OfPhase(best) * deviations[j]);
            if (Math.Min(gap, (2 * bounds.Half[j]) - gap) > allowed)
            {
                return false;
            }
        }

        return true;
    }
}
