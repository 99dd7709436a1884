using FhrrNative.Kernels;
using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>
/// The statistical search, for where a complete scan is dear. It tries the rungs in turn and subtracts each real point
/// that it finds. It stops once what is left is too weak to hold a rival, or once a rung shows no peak of either sign
/// in what is left and its terms can speak for the whole vector.
/// </summary>
internal sealed class Shortcut(Plan plan, Toolkit tools, PeakFinder finder)
{
    // A rival's node may fall this many standard deviations short of its expected height.
    private const double Shortfall = 2.5;

    // A rival that matters is at most this many standard deviations below the best peak.
    private const double RivalDeviations = 2;

    // Only the highest side lobe hides its full share of a rival; the one at a random offset hides about this much.
    private const double TypicalLeak = 0.3;

    // A rung cannot see rivals of a point weaker than this share of what it was planned for.
    private const double WeakestShare = 0.75;

    // A climb costs about this many passes. A rung spends about as much on climbs as on its scan, within limits.
    private const int ClimbPasses = 8, FewestClimbs = 2, MostClimbs = 48;

    // With more points than this, a complete scan is cheaper than subtracting them one by one.
    private const int MostSubtractions = 16;

    // Summing the bands of speed takes as long as this many passes.
    private const int BandPasses = 4;

    private readonly PlaneBuffer residual = new(plan.Objective.Terms.Count);
    private readonly double[] start = new double[plan.Objective.Axes];

    private enum Step
    {
        RuledOut,
        Unlikely,
        SameRung,
        NextRung,

        /// <summary>The vector is not white, so no rung can make a rival unlikely.</summary>
        Uneven,
    }

    /// <summary>Adds to the list, and runs no rung that would take the work spent past the limit.</summary>
    public SearchEnd Run(in Signal signal, PeakList peaks, double limit)
    {
        var rest = new Rest { Planes = signal.Planes, Power = signal.Power };
        foreach (Rung rung in plan.Rungs)
        {
            Step step = Step.SameRung;
            while (step == Step.SameRung && tools.Meter.Spent + rung.Cost <= limit)
            {
                tools.Meter.ThrowIfCancelled();
                SubtractPending(ref rest);
                step = Try(rung, signal, peaks, ref rest, limit);
            }

            if (step is Step.RuledOut or Step.Unlikely)
            {
                return step == Step.RuledOut ? SearchEnd.RuledOut : SearchEnd.Unlikely;
            }

            if (step == Step.Uneven && plan.CanScanCompletely)
            {
                break;
            }
        }

        return SearchEnd.BudgetExhausted;
    }

    private void SubtractPending(ref Rest rest)
    {
        if (rest.Pending is not { } peak)
        {
            return;
        }

        double weight = rest.Subtractions == 0 ? peak.Height : tools.Evaluator.HeightAt(rest.Planes, peak.Point);
        tools.Evaluator.Subtract(rest.Planes, peak.Point, weight, residual.Planes);
        rest.Planes = residual.Planes;
        rest.Subtractions++;
        rest.Pending = null;
    }

    private Step Try(Rung rung, in Signal signal, PeakList peaks, ref Rest rest, double limit)
    {
        var noise = new NoiseLevel(plan, signal);
        bool found = peaks.Count > 0 && peaks.Best.Height > noise.Height;
        if (found && peaks.Best.Height < WeakestShare * rung.Similarity * rest.Rms)
        {
            return Step.NextRung;
        }

        // A rival keeps at least this height once the points found so far are taken out.
        double rival = found
            ? peaks.Best.Height - (RivalDeviations * noise.Deviation(peaks.Best.Height)) - (TypicalLeak * rest.Leak)
            : 0;
        TermSet set = rung.Grid.Set;
        Planes values = tools.Gatherer.Gather(set, rest.Planes);
        double deviation = Math.Sqrt(tools.Evaluator.Energy(values) / 2);

        // With no point yet, a node no higher than noise's usual best, √(2 ln N) deviations, is left to a later scan.
        bool isLastChance = rung == plan.Rungs[^1] && !plan.CanScanCompletely;
        double floor = rival > 0 ? (set.Height(rival) * rung.Loss * set.Count) - (Shortfall * deviation)
            : isLastChance ? double.NegativeInfinity
            : Math.Sqrt(2 * Math.Log(rung.Grid.Nodes)) * deviation;

        int climbs = (int)Math.Clamp(
            rung.Grid.Cost / (ClimbPasses * plan.Objective.Terms.Stride), FewestClimbs, MostClimbs);
        tools.GridScanner.Scan(rung.Grid, values, climbs + 1);
        for (int tried = 0; tools.GridScanner.TryNext(start, out double sum) && sum >= floor; tried++)
        {
            if (tried == climbs || (peaks.Count > 0 && tools.Meter.Spent > limit))
            {
                return Step.NextRung;
            }

            tools.RoughClimber.Follow(rung.Chain, values, rest.Planes, start);
            if (finder.Climb(signal, start, peaks) is { } peak && peak.Height > noise.Height)
            {
                return Account(peak, signal, peaks, ref rest);
            }
        }

        // A negative point cancels a positive one beside it in the slow terms. In products it is itself positive.
        if (!(rival > 0) || (set.Pairs is null && tools.GridScanner.Lowest < -floor))
        {
            return Step.NextRung;
        }

        Planes turned = tools.Evaluator.Unwind(rest.Planes, peaks.Best.Point);
        tools.Meter.Add(BandPasses * plan.Objective.Terms.Count);
        return plan.Bands!.AreEven(turned, peaks.Best.Height) ? Step.Unlikely : Step.Uneven;
    }

    /// <summary>Takes a new real point's power from the rest, and decides whether that could hold a rival.</summary>
    private Step Account(Peak peak, in Signal signal, PeakList peaks, ref Rest rest)
    {
        if (peak == peaks.Best)
        {
            finder.VisitSideLobes(signal, peaks);
            peak = peaks.Best;
        }

        double own = rest.Subtractions == 0 ? peak.Height : tools.Evaluator.HeightAt(rest.Planes, peak.Point);
        rest.Power -= own * own;

        double rival = new NoiseLevel(plan, signal).RivalHeight(peaks.Best.Height);
        if (rest.Subtractions == 0 && plan.Proof.Holds(own, rest.Rms, rival))
        {
            return plan.Proof.IsCertain(own, rest.Rms) ? Step.RuledOut : Step.Unlikely;
        }

        // The high side lobes were visited one by one, so only the lower ones can hide part of a rival.
        rest.Leak = Math.Max(rest.Leak, Math.Min(plan.SideLobes.Ceiling, SideLobe.High) * own);
        if (rest.Rms + rest.Leak < rival)
        {
            return Step.Unlikely;
        }

        if (rest.Subtractions >= MostSubtractions)
        {
            return Step.NextRung;
        }

        rest.Pending = peak;
        return Step.SameRung;
    }

    /// <summary>What is left of the vector without the real points found so far.</summary>
    private struct Rest
    {
        public Planes Planes;

        /// <summary>Its mean squared modulus, once <see cref="Pending"/> is taken out too.</summary>
        public double Power;

        /// <summary>The most of a rival's height that can have gone with those points' side lobes.</summary>
        public double Leak;

        public int Subtractions;

        /// <summary>A point that is still in the planes. It is taken out only if another scan needs that.</summary>
        public Peak? Pending;

        public readonly double Rms => Math.Sqrt(Math.Max(Power, 0));
    }
}
