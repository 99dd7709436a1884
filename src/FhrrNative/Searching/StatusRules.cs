using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>Decides whether the best peak found is a point.</summary>
internal sealed class StatusRules(Plan plan, Toolkit tools, TileScanner tiles)
{
    // A point may lie this many standard errors outside the bounds, plus a hundredth of a lobe.
    private const double EdgeErrors = 4, EdgeSlack = 0.02;

    // A ripple as likely as the best lies within this many standard errors of it, and is the same answer.
    private const double RippleErrors = 6;

    // Of two real points, neither is the answer unless it is this many standard deviations higher.
    private const double DecisiveDeviations = 3;

    // 1 − K² is never taken to be less, so that an alias's own height stays finite.
    private const double LeastApart = 1e-4;

    private readonly DirectObjective objective = plan.Objective;
    private readonly Peak source = new(plan.Objective.Axes);
    private readonly SideLobeRules sideLobes = new(plan, tools, tiles);

    /// <summary>The depth is how far below 0 the objective is known to go.</summary>
    public Verdict Judge(in Signal signal, PeakList peaks, double depth = 0)
    {
        var noise = new NoiseLevel(plan, signal);
        Peak best = peaks.Best;
        if (!(best.Height > noise.Height))
        {
            return new(DecodeStatus.NoMatch);
        }

        if (PeakPastEdge(signal, best) is { } outside)
        {
            return new(DecodeStatus.NoMatch, outside);
        }

        if (sideLobes.Judge(signal, noise, best, depth) is { } sideLobe)
        {
            return sideLobe;
        }

        for (int rank = 1; rank < peaks.Count && peaks[rank].Height >= noise.RivalHeight(best.Height); rank++)
        {
            if (FitsAsWell(signal, noise, best, peaks[rank]))
            {
                return new(DecodeStatus.Ambiguous);
            }
        }

        return new(DecodeStatus.Ok);
    }

    /// <summary>The top of a peak that the bounds have cut off.</summary>
    private Peak? PeakPastEdge(in Signal signal, Peak peak)
    {
        if (peak.Overhang <= EdgeSlack
            || peak.Overhang <= EdgeSlack + (EdgeErrors * StandardErrors.OfPhase(objective, peak)))
        {
            return null;
        }

        tools.Climber.Climb(signal, peak.Point, Roam.Anywhere, source);
        return source;
    }

    private bool FitsAsWell(in Signal signal, in NoiseLevel noise, Peak best, Peak other)
    {
        if (plan.Errors.HasRipples && StandardErrors.Cover(plan, best, other.Point, RippleErrors))
        {
            return false;
        }

        double likeness = tools.Evaluator.Likeness(best.Point, other.Point);
        if (!noise.IsDecisivelyHigher(best.Height, other.Height))
        {
            return other.Height > noise.Height || likeness > SideLobe.High;
        }

        // The other's own height is along the part of its encoding that the best does not share.
        double apart = Math.Sqrt(Math.Max(1 - (likeness * likeness), LeastApart));
        double own = (other.Height - (likeness * best.Height)) / apart;
        double deviation = noise.DeviationWithout((best.Height * best.Height) + (own * own));
        double deviationOfGap = deviation * Math.Sqrt(2 * (1 - likeness));
        return own > noise.Height
            && best.Height - other.Height < DecisiveDeviations * deviationOfGap
            && !sideLobes.IsFilteredLobe(signal, noise, best, other);
    }
}
