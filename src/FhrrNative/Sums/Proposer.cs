using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Sums;

/// <summary>Lists the places where one thread's share of the carriers may have a point in the rest of a sum.</summary>
/// <param name="searcher">That thread's.</param>
/// <param name="carriers">What the points may be bound to.</param>
/// <param name="level">The least similarity that a scan lists.</param>
internal sealed class Proposer(Searcher searcher, Carriers carriers, double level)
{
    // Side lobes are under a quarter of their peak in most bases, and a close neighbour raises them.
    private const double UsualShare = 0.4;

    // However high they are, points of about equal weight are taken together.
    private const double MostShare = 0.9;

    private readonly Plan plan = searcher.Plan;
    private readonly PlaneBuffer unbound = new(searcher.Plan.Objective.Terms.Count);
    private readonly double[] centre = new double[searcher.Plan.Objective.Axes];
    private readonly int[] crests = new int[searcher.Plan.Complete.Tiling.Shape.Nodes / 2];

    /// <summary>A peak under this share of the highest may be its side lobe, and waits for the next round.</summary>
    public double ShareOfHighest { get; } =
        Math.Clamp(searcher.Plan.Status.SideLobes.Coherence, UsualShare, MostShare);

    public WorkMeter Meter => searcher.Tools.Meter;

    /// <returns>The rest as one carrier sees it, negated if asked. It lasts until the next call.</returns>
    public Signal Unbind(Planes rest, int carrier, bool negate)
    {
        Planes values = carriers.Multiply(rest, carrier, conjugate: true, unbound.Planes);
        if (negate)
        {
            searcher.Tools.Evaluator.Multiply(values, -1, unbound.Planes);
        }

        return searcher.Tools.Evaluator.Measure(negate ? unbound.Planes : values);
    }

    /// <summary>Adds one carrier's candidates: all above the level, unless the shortcut settles the matter.</summary>
    /// <returns>What can be said of peaks that are not listed.</returns>
    public SearchEnd Propose(Planes rest, int carrier, List<Candidate> found)
    {
        int start = found.Count;
        Signal signal = Unbind(rest, carrier, negate: false);
        if (!(signal.Rms > 0))
        {
            return SearchEnd.RuledOut;
        }

        (SearchEnd end, double depth, double highest) = List(signal, new(carrier, [], 0, false), found);
        if (new NoiseLevel(plan.Status, signal).ShowsNegatedPoint(depth, highest))
        {
            // A negative point is fitted too, or its side lobes would pass for points.
            found.RemoveRange(start, found.Count - start);
            List(Unbind(rest, carrier, negate: true), new(carrier, [], 0, true), found);
        }

        return end;
    }

    private (SearchEnd End, double TroughDepth, double Highest) List(
        in Signal signal, Candidate kind, List<Candidate> found)
    {
        PeakList peaks = searcher.Peaks;
        peaks.Clear();
        if (searcher.Search.RunWithoutScan(signal, peaks, Meter.Spent + plan.Budget) is not { } end)
        {
            Extremes extremes = Scan(signal, kind, found);
            return (SearchEnd.RuledOut, searcher.Tiles.TrialPhases == 1 ? -extremes.Lowest : 0, extremes.Highest);
        }

        for (int rank = 0; rank < peaks.Count && peaks[rank].Height > plan.Status.Noise.Threshold * signal.Rms; rank++)
        {
            found.Add(kind with { Point = [.. peaks[rank].Point], Similarity = peaks[rank].Height / signal.Rms });
        }

        return (end, 0, peaks.Best.Height);
    }

    private Extremes Scan(in Signal signal, Candidate kind, List<Candidate> found)
    {
        CompleteScan scan = plan.Complete;
        var extremes = new Extremes(Lowest: 0, Highest: 0);
        for (long index = 0; index < scan.Tiling.Tiles; index++)
        {
            scan.Tiling.Centre(index, centre);
            Tile whole = searcher.Tiles.Scan(signal.Planes, centre);
            extremes = new(Math.Min(extremes.Lowest, whole.Lowest), Math.Max(extremes.Highest, whole.Highest));
            double least = Math.Max(level * signal.Rms, ShareOfHighest * extremes.Highest) * scan.WhiteAcross;
            for (int trial = 0; trial < searcher.Tiles.TrialPhases && whole.Highest > least * scan.SharpInside; trial++)
            {
                Tile tile = searcher.Tiles.At(0, trial);
                foreach (int crest in tile.Crests(plan.Objective.Kernel, least * scan.SharpInside, crests))
                {
                    double bound = tile.UpperBound(crest);
                    if (bound > least)
                    {
                        var point = new double[centre.Length];
                        tile.Top(crest, point);
                        plan.Objective.Bounds.Confine(point);
                        found.Add(kind with { Point = point, Similarity = bound / scan.WhiteAcross / signal.Rms });
                    }
                }
            }
        }

        return extremes;
    }
}
