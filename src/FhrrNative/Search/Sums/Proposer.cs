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
/// <param name="workspace">That thread's.</param>
/// <param name="carriers">What the points may be bound to.</param>
internal sealed class Proposer(SearchWorkspace workspace, Carriers carriers)
{
    // Side lobes are under a quarter of their peak in most bases, and a close neighbour raises them.
    private const double UsualShare = 0.4;

    // However high they are, points of about equal weight are taken together.
    private const double MostShare = 0.9;

    // Without a level, the peaks within this share of the highest are listed.
    private const double RunnerUpShare = 0.7;

    private readonly Plan plan = workspace.Plan;
    private readonly PlaneBuffer unbound = new(workspace.Plan.Objective.Terms.Count);
    private readonly double[] centre = new double[workspace.Plan.Objective.Axes];
    private readonly int[] crests = new int[workspace.Plan.Complete.Tiling.Shape.Nodes / 2];

    /// <summary>A peak under this share of the highest may be its side lobe, and waits for the next round.</summary>
    public double ShareOfHighest { get; } =
        Math.Clamp(workspace.Plan.Status.SideLobes.Coherence, UsualShare, MostShare);

    public WorkMeter Meter => workspace.Tools.Meter;

    /// <returns>The rest as one carrier sees it, negated if asked. It lasts until the next call.</returns>
    public Signal Unbind(Planes rest, int carrier, bool negate)
    {
        Planes values = carriers.Multiply(rest, carrier, conjugate: true, unbound.Planes);
        if (negate)
        {
            workspace.Tools.Evaluator.Multiply(values, -1, unbound.Planes);
        }

        return workspace.Tools.Evaluator.Measure(negate ? unbound.Planes : values);
    }

    /// <summary>Adds one carrier's candidates: all above the level, unless the shortcut settles the matter.</summary>
    /// <returns>What can be said of peaks that are not listed.</returns>
    public SearchEnd Propose(in Request request, int carrier, List<Candidate> found)
    {
        int start = found.Count;
        Signal signal = Unbind(request.Rest, carrier, negate: false);
        if (!(signal.Rms > 0))
        {
            return SearchEnd.RuledOut;
        }

        (SearchEnd end, Extremes extremes) = List(signal, request, new(carrier, [], 0, false), found);
        if (new NoiseLevel(plan.Status, signal).ShowsNegatedPoint(-extremes.Lowest, extremes.Highest))
        {
            // A negative point is fitted too, or its side lobes would pass for points.
            found.RemoveRange(start, found.Count - start);
            List(Unbind(request.Rest, carrier, negate: true), request, new(carrier, [], 0, true), found);
        }

        return end;
    }

    /// <summary>Adds the candidates of one tile around an atom.</summary>
    public void ProposeAround(Planes rest, Atom atom, double level, List<Candidate> found)
    {
        Signal signal = Unbind(rest, atom.Carrier, negate: false);
        atom.Point.CopyTo(centre, 0);
        ScanTile(signal, level, new(atom.Carrier, [], 0, false), new(Lowest: 0, Highest: 0), found);
    }

    private (SearchEnd End, Extremes Extremes) List(
        in Signal signal, in Request request, Candidate kind, List<Candidate> found)
    {
        PeakList peaks = workspace.Peaks;
        peaks.Clear();
        double limit = Meter.Spent + request.Allowance;
        SearchEnd? end = request.Level is null ? null : workspace.Search.RunWithoutScan(signal, peaks, limit);
        bool isAffordable = plan.Rungs.Length == 0 || plan.Complete.Tiling.Cost <= request.Allowance;
        if (request.Level is null || (end is null && isAffordable))
        {
            return (SearchEnd.RuledOut, Scan(signal, request.Level, kind, found));
        }

        for (int rank = 0; rank < peaks.Count && peaks[rank].Height > plan.Status.Noise.Threshold * signal.Rms; rank++)
        {
            found.Add(kind with { Point = [.. peaks[rank].Point], Similarity = peaks[rank].Height / signal.Rms });
        }

        return (end ?? SearchEnd.BudgetExhausted, default);
    }

    /// <returns>The highest node and, unless the objective is a modulus, the lowest.</returns>
    private Extremes Scan(in Signal signal, double? level, Candidate kind, List<Candidate> found)
    {
        var extremes = new Extremes(Lowest: 0, Highest: 0);
        for (long index = 0; index < plan.Complete.Tiling.Tiles; index++)
        {
            plan.Complete.Tiling.Centre(index, centre);
            extremes = ScanTile(signal, level, kind, extremes, found);
        }

        return workspace.Tiles.TrialPhases == 1 ? extremes : extremes with { Lowest = 0 };
    }

    /// <summary>Scans the tile at the centre, and widens the extremes of those before it.</summary>
    private Extremes ScanTile(in Signal signal, double? level, Candidate kind, Extremes extremes, List<Candidate> found)
    {
        ScanPlan scan = plan.Complete;
        Tile whole = workspace.Tiles.Scan(signal.Planes, centre);
        extremes = new(Math.Min(extremes.Lowest, whole.Lowest), Math.Max(extremes.Highest, whole.Highest));
        double height = level is double similarity
            ? Math.Max(similarity * signal.Rms, ShareOfHighest * extremes.Highest)
            : RunnerUpShare * extremes.Highest;
        double least = height * scan.WhiteAcross;
        for (int trial = 0; trial < workspace.Tiles.TrialPhases && whole.Highest > least * scan.SharpInside; trial++)
        {
            Tile tile = workspace.Tiles.At(0, trial);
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

        return extremes;
    }

    /// <summary>One search of the rest of a sum.</summary>
    /// <param name="Rest">What the model leaves.</param>
    /// <param name="Level">The least similarity that a scan lists; or null to scan for the highest few peaks.</param>
    /// <param name="Allowance">The work for each carrier. A scan that is too cheap for rungs is made anyway.</param>
    public readonly record struct Request(Planes Rest, double? Level, double Allowance);
}
