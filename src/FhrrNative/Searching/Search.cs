using FhrrNative.Kernels;
using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>
/// Finds the highest peak of a vector. It tries the rungs in turn, subtracts each real point that it finds, and stops
/// once what is left is too weak to hold a rival, or a rung that would have shown one shows none.
/// </summary>
internal sealed class Search(Plan plan, Toolkit tools, PeakFinder finder)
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

    // Enough nodes for the few dozen highest peaks of noise.
    private const int ExhaustiveCandidates = 256;

    // A node within this many radians of a known peak leads to it.
    private const double SameBasin = 0.6;

    // Noise makes some peaks sharper than a true one, by up to this share of its own deviation at a node.
    private const double Sharpening = 1.0 / 3;

    private readonly PlaneBuffer residual = new(plan.Objective.Terms.Count);
    private readonly double[] start = new double[plan.Objective.Axes];

    private enum Step
    {
        Done,
        SameRung,
        NextRung,
    }

    /// <summary>Fills the list with at least one peak.</summary>
    /// <returns>False if the budget ended the search before a higher peak was ruled out.</returns>
    public bool Run(in Signal signal, PeakList peaks)
    {
        peaks.Clear();
        var rest = new Rest { Planes = signal.Planes, Power = signal.Power };
        double limit = tools.Meter.Spent + plan.Budget;
        foreach (Rung rung in plan.Rungs)
        {
            Step step = Step.SameRung;
            while (step == Step.SameRung && (peaks.Count == 0 || tools.Meter.Spent + rung.Cost <= limit))
            {
                tools.Meter.ThrowIfCancelled();
                if (rung.IsExhaustive)
                {
                    return Exhaust(rung, signal, peaks, limit);
                }

                SubtractPending(ref rest);
                step = Try(rung, signal, peaks, ref rest, limit);
            }

            if (step == Step.Done)
            {
                return true;
            }
        }

        return false;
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
            ? peaks.Best.Height - (RivalDeviations * noise.Deviation(peaks.Best)) - (TypicalLeak * rest.Leak)
            : 0;
        TermSet set = rung.Grid.Set;
        Planes values = tools.Gatherer.Gather(set, rest.Planes);
        double floor = rival > 0
            ? (set.Height(rival) * rung.Loss * set.Count) - (Shortfall * Math.Sqrt(tools.Evaluator.Energy(values) / 2))
            : double.NegativeInfinity;

        int climbs = (int)Math.Clamp(
            rung.Grid.Cost / (ClimbPasses * plan.Objective.Terms.Stride), FewestClimbs, MostClimbs);
        tools.GridScanner.Scan(rung.Grid, values, climbs + 1);
        for (int tried = 0; tools.GridScanner.TryNext(start, out double sum) && sum >= floor; tried++)
        {
            if (tried == climbs || (peaks.Count > 0 && tools.Meter.Spent > limit))
            {
                return Step.NextRung;
            }

            Follow(rung, values, rest.Planes, start);
            if (finder.Climb(signal, start, peaks) is { } peak && peak.Height > noise.Height)
            {
                return Account(peak, signal, peaks, ref rest);
            }
        }

        return rival > 0 ? Step.Done : Step.NextRung;
    }

    /// <summary>Climbs a rung's chain, given the values of the set that it scans.</summary>
    private void Follow(Rung rung, Planes scanned, Planes direct, Span<double> point)
    {
        tools.RoughClimber.Climb(rung.Chain[0], scanned, point, Roam.Inside);
        tools.RoughClimber.Follow(rung.Chain.AsSpan(1), direct, point, Roam.Inside);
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

        // Cauchy–Schwarz: a point at similarity K to this one reaches at most K × its height + √(1 − K²) × the rest.
        double ceiling = plan.SideLobes.Ceiling, rival = new NoiseLevel(plan, signal).RivalHeight(peaks.Best);
        double reach = (ceiling * own) + (Math.Sqrt(1 - Math.Min(ceiling * ceiling, 1)) * rest.Rms);
        if (rest.Subtractions == 0 && reach < rival)
        {
            return Step.Done;
        }

        // The high side lobes were visited one by one, so only the lower ones can hide part of a rival.
        rest.Leak = Math.Max(rest.Leak, Math.Min(ceiling, SideLobe.High) * own);
        if (rest.Rms + rest.Leak < rival)
        {
            return Step.Done;
        }

        if (rest.Subtractions >= MostSubtractions)
        {
            return Step.NextRung;
        }

        rest.Pending = peak;
        return Step.SameRung;
    }

    /// <summary>
    /// Scans the direct objective of the whole vector, and climbs every node that could lead to a rival.
    /// </summary>
    private bool Exhaust(Rung rung, in Signal signal, PeakList peaks, double limit)
    {
        var noise = new NoiseLevel(plan, signal);
        tools.GridScanner.Scan(rung.Grid, signal.Planes, ExhaustiveCandidates);
        while (tools.GridScanner.TryNext(start, out double sum))
        {
            if (peaks.Count > 0)
            {
                Peak best = peaks.Best;
                double least = Math.Min(best.Height, Math.Max(noise.RivalHeight(best), noise.Height));
                if (sum < ((least * rung.Loss) - (Sharpening * noise.Deviation(best))) * plan.Objective.Terms.Count)
                {
                    break;
                }

                if (tools.Meter.Spent > limit)
                {
                    return false;
                }
            }

            if (!peaks.IsKnown(start, SameBasin))
            {
                finder.Climb(signal, start, peaks);
            }
        }

        // A side lobe can be a rival even when it is below the noise.
        finder.VisitSideLobes(signal, peaks);
        return true;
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
