using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Planning;

/// <summary>
/// Finds the side lobes of a basis. They are the peaks of the encoding of the origin, whose objective is the
/// similarity kernel.
/// </summary>
internal sealed class SideLobeSurvey(
    DirectObjective objective, RungPlanner planner, ObjectiveTools tools, Tiling own, double threshold)
{
    // One scan costs at most this many terms, about 6 ms, or this many passes. Its climbs may cost as much again.
    private const double ScanTerms = 2e7, ScanPasses = 60;

    // Building a scan's tables costs about this many passes.
    private const double TablePasses = 100;

    // The slope of a lobe this many radians outside a box still shows inside it.
    private const double Slope = 2;

    // A box too costly to scan shrinks by this factor until it fits.
    private const double Shrink = 0.8;

    // A lobe matters if it is above this share of the noise threshold, or as high as the first one of sin(x)/x.
    private const double ShareOfThreshold = 0.7, SincLobe = 0.12;

    // A coarse rung shows only lobes at least this high.
    private const double LeastOnCoarseRung = 0.4;

    // In radians on every axis: a node this near a known lobe leads to it, and a peak this near is that lobe.
    private const double LobeBasin = 1, SameLobe = 0.3;

    // Lobes of equal height to this many digits are aliases.
    private const int AliasDigits = 3;

    // Each lobe kept costs a search up to two passes. A scan climbs enough crests to fill that list, mirror images
    // and all, and holds only the highest while it goes on.
    private const int MostKept = 128, MostClimbed = 3 * MostKept, MostHeld = 16 * MostClimbed;

    // In a large basis, the tiles of the search itself: tables of its own would cost the survey too much.
    private readonly Tiling? shared = TablePasses * objective.Terms.Count > ScanTerms ? own : null;
    private readonly Planes origin = objective.Origin.Planes;
    private readonly PeakShape shape = new(objective.Terms);
    private readonly double least = Math.Min(ShareOfThreshold * threshold, SincLobe);
    private readonly double budget = Math.Max(ScanTerms / objective.Terms.Slowness, ScanPasses * objective.Terms.Count);
    private readonly List<SideLobe> lobes = [];

    // The half-widths of the box of offsets between two points of the bounds.
    private readonly double[] differences =
        [.. objective.Bounds.Half.Select((half, j) => objective.Bounds.Wraps[j] ? half : 2 * half)];

    public SideLobes Run()
    {
        double[] wide =
            [.. differences.Select((half, j) => objective.Bounds.Wraps[j] ? half : half + SideLobe.Reach)];
        (double reach, double unseen) = ScanWhatFits(wide);
        bool complete = reach >= differences.Max();
        if (!complete)
        {
            ScanAxes(wide);
            ScanCoarsely();

            // Lobes too low for a coarse rung are taken to be those of a random basis: the median of their highest.
            unseen = Math.Max(unseen, new NoiseModel(objective, differences, rate: 0.5).Threshold);
        }

        double HighestWithin(double margin) =>
            lobes.Where(lobe => IsInside(lobe, margin)).Select(lobe => lobe.Height).DefaultIfEmpty(0).Max();
        double coherence = Math.Max(Math.Max(least, unseen), HighestWithin(Slope));
        return new([.. Ranked(lobes).Take(MostKept)], Math.Min(1, HighestWithin(0)), coherence, complete);
    }

    /// <summary>
    /// The highest first. Of many equal aliases, the nearest are the ones that fall inside the bounds.
    /// </summary>
    private static IEnumerable<SideLobe> Ranked(IEnumerable<SideLobe> some) => some
        .OrderByDescending(lobe => Math.Round(Math.Min(lobe.Height, 1), AliasDigits))
        .ThenBy(lobe => lobe.Offset.Sum(Math.Abs));

    /// <summary>The box, and then ever smaller parts of it around zero.</summary>
    private static IEnumerable<double[]> Shrinking(double[] box)
    {
        for (double reach = box.Max(); reach > 1; reach *= Shrink)
        {
            yield return Array.ConvertAll(box, half => Math.Min(half, reach));
        }
    }

    private bool IsInside(SideLobe lobe, double margin)
    {
        for (int j = 0; j < differences.Length; j++)
        {
            // An offset of the whole width only joins the two ends, which are then the same answer.
            double reach = Math.Max(differences[j] - ScaledBounds.EdgeSlack, ScaledBounds.EdgeSlack);
            if (!objective.Bounds.Wraps[j] && Math.Abs(lobe.Offset[j]) > reach + margin)
            {
                return false;
            }
        }

        return true;
    }

    private void ScanAxes(double[] box)
    {
        if (box.Length == 1 || box.Length * TablePasses * objective.Terms.Count > ScanTerms)
        {
            return;
        }

        for (int axis = 0; axis < box.Length; axis++)
        {
            // A line of this many radians has about as many nodes as the axis's share of the budget pays for.
            var line = new double[box.Length];
            line[axis] = Math.Min(box[axis], budget / box.Length / (2 * objective.Fastest[axis]));
            ScanWhatFits(line);
        }
    }

    /// <summary>Scans the whole box if it can, and otherwise the offsets nearest to zero.</summary>
    /// <returns>How far it reached, and the most that a crest between two points, left unclimbed, could be.</returns>
    private (double Reach, double Unseen) ScanWhatFits(double[] whole)
    {
        // No node costs less than a term of few axes.
        double mostNodes = budget * objective.Terms.Slowness;
        foreach (double[] box in Shrinking(whole).Where(box => TilingPlanner.LeastNodes(objective, box) <= mostNodes))
        {
            var scan =
                new ScanPlan(objective, shared?.Over(objective, box) ?? TilingPlanner.Complete(objective, box));
            if (scan.Tiling.Cost <= budget)
            {
                (List<SideLobe> inside, List<SideLobe> outside) = Crests(scan);
                double unseen = Climb(inside);
                Climb(outside);
                return (box.Max(), unseen);
            }
        }

        return (0, 0);
    }

    /// <summary>The crests that may be lobes, each with the most that it could be.</summary>
    private (List<SideLobe> Inside, List<SideLobe> Outside) Crests(ScanPlan scan)
    {
        var scanner = new TileScanner(objective, scan.Tiling, tools);
        List<SideLobe> inside = [], outside = [];
        var centre = new double[objective.Axes];
        var room = new int[scan.Tiling.Shape.Nodes / 2];
        double error = scan.Tiling.Transform.Error, floor = (least * scan.WhiteAcross * scan.SharpInside) - error;
        void AddCrests(Tile tile)
        {
            foreach (int crest in tile.Crests(objective.Kernel, floor, room))
            {
                double most = (tile.UpperBound(crest) + error) / scan.WhiteAcross;
                if (most > least)
                {
                    var lobe = new SideLobe(most, new double[objective.Axes], IsSharp: false);
                    tile.Top(crest, lobe.Offset);
                    (IsInside(lobe, Slope) ? inside : outside).Add(lobe);
                }
            }
        }

        for (long index = 0; index < scan.Tiling.Tiles; index++)
        {
            scan.Tiling.Centre(index, centre);
            scanner.Scan(origin, centre);
            for (int trial = 0; trial < scanner.TrialPhases; trial++)
            {
                AddCrests(scanner.At(0, trial));
            }

            inside = inside.Count > 2 * MostHeld ? [.. Ranked(inside).Take(MostHeld)] : inside;
            outside = outside.Count > 2 * MostHeld ? [.. Ranked(outside).Take(MostHeld)] : outside;
        }

        return (inside, outside);
    }

    /// <returns>The most that a crest left unclimbed could be.</returns>
    private double Climb(List<SideLobe> crests)
    {
        double limit = tools.Meter.Spent + budget;
        int climbed = 0;
        foreach (SideLobe crest in Ranked(crests).Where(crest => !IsKnown(crest.Offset, LobeBasin)))
        {
            if (climbed++ == MostClimbed || tools.Meter.Spent > limit)
            {
                return crest.Height;
            }

            ClimbFrom(crest.Offset);
        }

        return 0;
    }

    /// <summary>Looks everywhere that it can for lobes high enough to show on a coarse rung.</summary>
    private void ScanCoarsely()
    {
        Rung? rung = Shrinking(differences)
            .Select(box => planner.Cheapest(box, 1, 2 * budget))
            .FirstOrDefault(cheapest => cheapest is not null);
        if (rung is null)
        {
            return;
        }

        TermSet set = rung.Grid.Set;
        var start = new double[objective.Axes];
        double limit = tools.Meter.Spent + rung.Grid.Cost + (budget / 2);
        double floor = set.Count * rung.NodeShare * LeastOnCoarseRung;
        tools.Levels.Load(origin);
        tools.GridScanner.Scan(rung.Grid, tools.Gatherer.Gather(set, origin), GridScanner.MostCandidates);
        while (tools.Meter.Spent < limit && tools.GridScanner.TryNext(start, out double sum) && sum > floor)
        {
            tools.RoughClimber.Follow(rung.Chain, origin, start, Constraint.None);
            ClimbFrom(start);
        }
    }

    private void ClimbFrom(double[] start)
    {
        var peak = new Peak(objective.Axes);
        bool arrived = tools.Climber.TryClimb(new(origin, 1), start, Constraint.None, new(least, Known: null), peak);
        if (arrived && peak.Height > least && !IsKnown(peak.Point, SameLobe))
        {
            bool isSharp = shape.IsSharperThan(peak, SideLobe.Sharp * peak.Height);
            lobes.Add(new(peak.Height, peak.Point, isSharp));
        }
    }

    private bool IsKnown(double[] offset, double within)
    {
        bool IsNear(double[] other, int sign)
        {
            for (int j = 0; j < offset.Length; j++)
            {
                if (Math.Abs(objective.Bounds.Offset(j, offset[j], sign * other[j])) >= within * objective.RippleScale)
                {
                    return false;
                }
            }

            return true;
        }

        bool isMainLobe = IsNear(offset, 0);
        return isMainLobe || lobes.Exists(lobe => IsNear(lobe.Offset, 1) || IsNear(lobe.Offset, -1));
    }
}
