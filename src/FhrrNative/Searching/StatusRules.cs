using FhrrNative.Numerics;
using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>Decides whether the best peak found is a point.</summary>
internal sealed class StatusRules(Plan plan, Toolkit tools)
{
    // A side lobe of a sinc is three times as sharp as a true peak; a close second point makes it at most twice.
    private const double SharpestPeak = 2.25;

    // A point may lie this many standard errors outside the bounds, plus a hundredth of a lobe.
    private const double EdgeErrors = 4, EdgeSlack = 0.02;

    // One point fits better than another when it is 100 times as likely.
    private const double DecisiveLogOdds = 4.6;

    // Squared heights within this share of each other are equal, to the accuracy of a climb.
    private const double EqualPower = 1e-4;

    // Of two real points, neither is the answer unless it is this many standard deviations higher.
    private const double DecisiveDeviations = 3;

    // A side lobe explains a peak only if it can come within this many deviations of it, and this share of it.
    private const double SourceDeviations = 4, SourceShare = 0.6;

    // 1 − K² is never taken to be less, so that an alias's own height stays finite.
    private const double LeastApart = 1e-4;

    private readonly DirectObjective objective = plan.Objective;
    private readonly Peak source = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];
    private readonly double[] scratch = new double[SymmetricMatrix.Length(plan.Objective.Axes)];

    public Verdict Judge(in Signal signal, PeakList peaks)
    {
        var noise = new NoiseLevel(plan, signal);
        Peak best = peaks.Best;
        if (!(best.Height > noise.Height))
        {
            return new(DecodeStatus.NoMatch);
        }

        if ((PeakPastEdge(signal, best) ?? SourceOfSideLobe(signal, noise, best)) is { } outside)
        {
            return new(DecodeStatus.NoMatch, outside);
        }

        if (IsTooSharp(best) || plan.Repeats?.Explain(best.Height, signal) == true)
        {
            return new(DecodeStatus.NoMatch);
        }

        for (int rank = 1; rank < peaks.Count && peaks[rank].Height >= noise.RivalHeight(best); rank++)
        {
            if (FitsAsWell(noise, best, peaks[rank]))
            {
                return new(DecodeStatus.Ambiguous);
            }
        }

        return new(DecodeStatus.Ok);
    }

    private static double LogOdds(in NoiseLevel noise, Peak higher, Peak lower)
    {
        double power = higher.Height * higher.Height, deviation = noise.Deviation(higher);
        double gain = power - (lower.Height * lower.Height) - (EqualPower * power);
        return gain / (2 * deviation * deviation);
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

    private bool IsTooSharp(Peak peak)
    {
        for (int i = 0; i < scratch.Length; i++)
        {
            scratch[i] = (SharpestPeak * peak.Height * objective.Terms.Moments[i]) - peak.Curvature[i];
        }

        return !SymmetricMatrix.TrySolve(scratch, start);
    }

    /// <summary>A stronger point outside the bounds that has this peak as a side lobe.</summary>
    private Peak? SourceOfSideLobe(in Signal signal, in NoiseLevel noise, Peak peak)
    {
        foreach (SideLobe lobe in plan.SideLobes.Lobes)
        {
            double most = lobe.Height * signal.Rms;
            if (most < SourceShare * peak.Height || most < peak.Height - (SourceDeviations * noise.Deviation(peak)))
            {
                break;
            }

            for (int sign = -1; sign <= 1; sign += 2)
            {
                for (int j = 0; j < start.Length; j++)
                {
                    start[j] = peak.Point[j] + (sign * lobe.Offset[j]);
                }

                if (objective.Bounds.Contains(start) || tools.Evaluator.HeightAt(signal.Planes, start) <= peak.Height)
                {
                    continue;
                }

                tools.Climber.Climb(signal, start, Roam.Anywhere, source);
                double unexplained = peak.Height - (objective.Likeness(peak.Point, source.Point) * source.Height);
                if (unexplained < noise.Height && LogOdds(noise, source, peak) > DecisiveLogOdds)
                {
                    return source;
                }
            }
        }

        return null;
    }

    private bool FitsAsWell(in NoiseLevel noise, Peak best, Peak other)
    {
        double likeness = objective.Likeness(best.Point, other.Point);
        if (LogOdds(noise, best, other) < DecisiveLogOdds)
        {
            return other.Height > noise.Height || likeness > SideLobe.High;
        }

        // The other's own height is along the part of its encoding that the best does not share.
        double apart = Math.Sqrt(Math.Max(1 - (likeness * likeness), LeastApart));
        double own = (other.Height - (likeness * best.Height)) / apart;
        double deviation = noise.DeviationWithout((best.Height * best.Height) + (own * own));
        double deviationOfGap = deviation * Math.Sqrt(2 * (1 - likeness));
        return own > noise.Height && best.Height - other.Height < DecisiveDeviations * deviationOfGap;
    }
}
