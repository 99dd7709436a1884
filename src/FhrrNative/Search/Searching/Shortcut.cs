using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>
/// The statistical search, for where a complete scan is costly. It tries the rungs in order and subtracts each real
/// point that it finds. It stops once what is left is too weak to hold a rival, or once a rung shows no peak of either
/// sign in what is left and its terms can speak for the whole vector.
/// </summary>
internal sealed class Shortcut(Plan plan, ObjectiveTools tools, PeakFinder finder)
{
    // A rival's node may fall this many standard deviations short of its expected height.
    private const double RivalNodeDeviations = 2.5;

    // A rival that matters is at most this many standard deviations below the best peak.
    private const double CloseRivalDeviations = 2;

    // Subtracting a point takes its side lobes out of a rival too. At a random offset, that is about this share of what
    // the highest side lobe would take.
    private const double TypicalLeakage = 0.3;

    // A rung cannot see a rival that its objective shows at under this share of the height that it was planned for.
    private const double WeakestShare = 0.5;

    // Elements scaled to modulus 1 keep at least √π / 2 of a point's similarity.
    private const double KeptByUnitModuli = 0.886;

    // The side lobes of a negative point reach this share of its depth, as a sinc's first trough does.
    private const double TroughLobe = 0.25;

    // A rung's climbs may cost this share of its scan while it looks for a point. While it checks for rivals they may
    // cost more, since the next rung would cost at least twice as much. One climb may always be spent on noise.
    private const double FindingShare = 0.7, CheckingShare = 2;
    private const int FewestClimbs = 2;

    // With more points than this, a complete scan is cheaper than subtracting them one by one.
    private const int MostSubtractions = 16;

    // Summing the bands of speed takes as long as this many passes.
    private const int BandPasses = 4;

    private readonly PlaneBuffer residual = new(plan.Objective.Terms.Count), negated = new(plan.Objective.Terms.Count);
    private readonly Peak trough = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];

    private enum Step
    {
        RuledOut,
        Unlikely,
        PointFound,
        NextRung,

        /// <summary>The vector is not white, so no rung can make a rival unlikely.</summary>
        Uneven,
    }

    /// <summary>Adds to the list, and runs no rung that would take the work spent past the limit.</summary>
    /// <param name="rungs">Cheapest first.</param>
    /// <param name="signal">The vector.</param>
    /// <param name="peaks">The list.</param>
    /// <param name="limit">In evaluated terms.</param>
    /// <param name="isAlone">No surer search can follow, so it tries even what is unlikely to help.</param>
    /// <returns>Null if it could neither rule a higher peak out nor make one unlikely.</returns>
    public SearchEnd? Run(Rung[] rungs, in Signal signal, PeakList peaks, double limit, bool isAlone)
    {
        var run = new Conditions(limit, isAlone, Last: rungs.LastOrDefault());
        var rest = new Rest { Planes = signal.Planes, Power = signal.Power };
        tools.Levels.Load(rest.Planes);
        int next = 0;
        while (next < rungs.Length && tools.Meter.Spent + rungs[next].Cost <= limit)
        {
            tools.Meter.ThrowIfCancelled();
            SubtractPending(ref rest);
            switch (Try(rungs[next], signal, peaks, ref rest, run))
            {
                case Step.RuledOut:
                    return SearchEnd.RuledOut;
                case Step.Unlikely:
                    return SearchEnd.Unlikely;
                case Step.Uneven when !isAlone:
                    return null;
                case Step.PointFound:
                    // A rival stands out more in what is left, so the rung before may be enough.
                    next = Math.Max(next - 1, 0);
                    break;
                default:
                    next++;
                    break;
            }
        }

        return null;
    }

    private void SubtractPending(ref Rest rest)
    {
        if (rest.Pending is not var (point, weight))
        {
            return;
        }

        tools.Evaluator.Subtract(rest.Planes, point, weight, residual.Planes);
        rest.Planes = residual.Planes;
        tools.Levels.Load(rest.Planes);
        rest.Subtractions++;
        rest.Pending = null;
    }

    private Step Try(Rung rung, in Signal signal, PeakList peaks, ref Rest rest, in Conditions run)
    {
        var noise = new NoiseLevel(plan.Status, signal);
        TermSet set = rung.Grid.Set;
        double rival = RivalInRest(noise, peaks, rest);
        bool hasPoint = rival > 0;

        // Couplings have modulus 1, and so see a point's similarity and not its height.
        double similarity = set.Level > 0 ? Seen(rival / rest.Rms) : rival / rest.Rms;
        if (hasPoint && set.Height(similarity / rung.Similarity) < WeakestShare)
        {
            return Step.NextRung;
        }

        Planes values = tools.Gatherer.Gather(set, rest.Planes);
        double deviation = Math.Sqrt((set.Level > 0 ? set.Count : tools.Evaluator.Energy(values)) / 2);
        double shown = set.Level > 0 ? set.Height(similarity) : rival;

        // The least sum that is worth a climb.
        double floor = hasPoint
            ? (shown * rung.NodeShare * set.Count) - (RivalNodeDeviations * deviation)
            : FloorOfNoise(rung, deviation, run);
        bool isTooNoisy = hasPoint && NoiseAbove(rung, floor / deviation) > AffordableClimbs(rung);
        if (isTooNoisy && rung != run.Last)
        {
            return Step.NextRung;
        }

        tools.GridScanner.Scan(rung.Grid, values, Rung.MostClimbs + 1);
        double enough = tools.Meter.Spent + (rung.Grid.Cost * (hasPoint ? CheckingShare : FindingShare));
        for (int tried = 0; ; tried++)
        {
            bool hasNode = tools.GridScanner.TryNext(start, out double sum);
            if (!(hasNode && sum >= floor))
            {
                break;
            }

            bool isRungSpent = tried == Rung.MostClimbs || (tried >= FewestClimbs && tools.Meter.Spent > enough);
            bool isBudgetSpent = peaks.Count > 0 && tools.Meter.Spent > run.Limit;
            if (isRungSpent || isBudgetSpent)
            {
                return Step.NextRung;
            }

            bool isNegative = LeadsToNegativePoint(rung, values, noise, ref rest);
            if (isNegative)
            {
                return Step.PointFound;
            }

            Peak? peak = finder.Climb(signal, start, peaks);
            if (peak?.Height > noise.Height)
            {
                return Account(peak, signal, peaks, ref rest);
            }
        }

        // A deep trough is a negative point, which may cancel a rival beside it in the slow terms.
        bool hasDeepTrough = set.Level == 0 && tools.GridScanner.Lowest < -floor;
        return hasPoint && !hasDeepTrough ? TestBands(signal, peaks.Best, rest) : Step.NextRung;
    }

    /// <summary>Whether the rung's terms, which show no rival, can speak for the whole vector.</summary>
    private Step TestBands(in Signal signal, Peak best, in Rest rest)
    {
        Complex phasor = tools.Evaluator.PhasorAt(signal.Planes, best.Point);
        Planes aligned = tools.Evaluator.Align(rest.Planes, best.Point, phasor);
        tools.Meter.Add(BandPasses * plan.Objective.Terms.Count);
        bool areEven = plan.Bands!.AreEven(aligned, best.Height, mustShowFastTerms: plan.IsMultiScale);
        return areEven ? Step.Unlikely : Step.Uneven;
    }

    /// <summary>With no point yet, a climb is worth the √(2 ln N) deviations that N nodes of noise reach.</summary>
    private static double FloorOfNoise(Rung rung, double deviation, in Conditions run) =>
        run.IsAlone ? double.NegativeInfinity : Math.Sqrt(2 * Math.Log(rung.Grid.Nodes)) * deviation;

    /// <summary>
    /// The least height that a rival keeps once the points found are taken out, or 0 if there is none to rival.
    /// </summary>
    private static double RivalInRest(in NoiseLevel noise, PeakList peaks, in Rest rest)
    {
        double best = peaks.Count > 0 ? peaks.Best.Height : 0;
        return best > noise.Height && best > TroughLobe * rest.Deepest
            ? best - (CloseRivalDeviations * noise.Deviation(best)) - (TypicalLeakage * rest.Leakage)
            : 0;
    }

    /// <summary>How many nodes noise is expected to lift by z standard deviations.</summary>
    private static double NoiseAbove(Rung rung, double z) =>
        rung.Grid.Nodes * (z < 0 ? 1 : NoiseModel.MillsRatio(z) * Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau));

    /// <summary>A climb from a node of noise wanders, and costs about twice what was planned for a point's.</summary>
    private static double AffordableClimbs(Rung rung) =>
        Math.Clamp(CheckingShare * rung.Grid.Cost / (2 * (rung.Cost - rung.Grid.Cost)), FewestClimbs, Rung.MostClimbs);

    /// <summary>What is left of a point's similarity once the elements have modulus 1.</summary>
    private static double Seen(double similarity) =>
        Math.Min(similarity, 1) * double.Lerp(KeptByUnitModuli, 1, Math.Min(similarity * similarity, 1));

    /// <summary>
    /// Climbs the rung's chain from the start. Couplings show a negative point as a positive one, and it hides weaker
    /// points from them, so one that they lead to is left to be subtracted.
    /// </summary>
    private bool LeadsToNegativePoint(Rung rung, Planes scanned, in NoiseLevel noise, ref Rest rest)
    {
        int coupled = Array.FindLastIndex(rung.Chain, set => set.Level > 0) + 1;
        if (coupled == 0)
        {
            tools.RoughClimber.Follow(rung.Chain, scanned, rest.Planes, start);
            return false;
        }

        tools.RoughClimber.Follow(rung.Chain.AsSpan(0, coupled), rest.Planes, start, Constraint.Bounds);
        if (rest.Subtractions >= MostSubtractions || tools.Evaluator.HeightAt(rest.Planes, start) > -noise.Height)
        {
            tools.RoughClimber.Follow(rung.Chain.AsSpan(coupled), rest.Planes, start, Constraint.Bounds);
            return false;
        }

        tools.Evaluator.Multiply(rest.Planes, -1, negated.Planes);
        tools.Climber.Climb(new(negated.Planes, rest.Rms), start, Constraint.Bounds, trough);
        rest.Power -= trough.Height * trough.Height;
        rest.Deepest = Math.Max(rest.Deepest, trough.Height);
        rest.Leakage = Math.Max(rest.Leakage, SideLobe.High * trough.Height);
        rest.Pending = (trough.Point, -trough.Height);
        return true;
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

        double rival = new NoiseLevel(plan.Status, signal).RivalHeight(peaks.Best.Height);
        if (rest.Subtractions == 0 && plan.Proof.Holds(own, rest.Rms, rival))
        {
            return plan.Proof.IsCertain(own, rest.Rms) ? Step.RuledOut : Step.Unlikely;
        }

        // The high side lobes were visited one by one, so only the lower ones can hide part of a rival.
        rest.Leakage = Math.Max(rest.Leakage, Math.Min(plan.Status.SideLobes.Coherence, SideLobe.High) * own);
        if (rest.Rms + rest.Leakage < rival)
        {
            return Step.Unlikely;
        }

        if (rest.Subtractions >= MostSubtractions)
        {
            return Step.NextRung;
        }

        rest.Pending = (peak.Point, own * tools.Evaluator.PhasorAt(rest.Planes, peak.Point));
        return Step.PointFound;
    }

    /// <summary>What one run was given, and its last rung.</summary>
    private readonly record struct Conditions(double Limit, bool IsAlone, Rung? Last);

    /// <summary>What is left of the vector without the real points found so far.</summary>
    private struct Rest
    {
        public Planes Planes;

        /// <summary>Its mean squared modulus, once <see cref="Pending"/> is taken out too.</summary>
        public double Power;

        /// <summary>The most of a rival's height that can have gone with those points' side lobes.</summary>
        public double Leakage;

        /// <summary>The depth of the deepest negative point among them.</summary>
        public double Deepest;

        public int Subtractions;

        /// <summary>A point that is still in the planes. It is taken out only if another scan needs that.</summary>
        public (double[] Point, Complex Weight)? Pending;

        public readonly double Rms => Math.Sqrt(Math.Max(Power, 0));
    }
}
