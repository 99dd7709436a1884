using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Planning;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Batching;

/// <summary>Whether a batch is worth a lane for each vector, and the tables for that. Immutable.</summary>
internal sealed unsafe class LanePlan
{
    private const int MostAxes = 2;

    // The fastest term turns by at most this many radians from node to node: a little under a quarter of a cycle.
    private const double CoarseTurn = 1.45;

    // The fine grid has this many times the nodes on each axis.
    private const double Refinement = 1.5;

    // A pass takes this many vector instructions for each term. Loading and spreading a term take as many again.
    private const double PassInstructions = 34;

    // A node takes this many, and one for each of its row's cells.
    private const double NodeInstructions = 4;

    // Besides its first scan, the search of a strong point takes about this many passes, and its C# as long as this
    // many instructions.
    private const double SearchPasses = 1.8, SearchInstructions = 1200;

    // With more, the terms of all lanes and the vectors that are fetched ahead would crowd the level 2 cache.
    private const int MostTerms = 2048;

    // A climb that would go on from further than this, in squared radians, did not start on a plain peak.
    private const double FurthestStepSquared = 0.25;

    // A step of this squared length is as good as none, unless coordinates are rounded by more.
    private const double ShortestStepSquared = 1e-10;

    // At the scan's summit, a peak shows at least this share of its height.
    private const double ShareAtSummit = 0.9;

    private readonly PinnedBuffer<float> metric;

    private LanePlan(Plan search, NativeKernel kernel, int width, TileAxis[] coarse)
    {
        DirectObjective objective = search.Objective;
        Search = search;
        Isa = kernel.Isa;
        Width = width;
        Terms = new(search.Status, coarse);
        Spectrum = LaneSpectrum.For(this);
        Coarse = new(objective, coarse);
        Fine = new(objective, Array.ConvertAll(coarse, Refined));
        Rules = new(search.Status, Terms.Places);
        Passes = (objective.Terms.Count + (ScanInstructions(coarse) / PassInstructions)) / objective.Space.Size;
        metric = new(LaneMatrix.Entries(objective.Terms.Moments));
        double rounding = 2 * objective.Resolution(objective.Bounds.Half.Max());
        Stop = new()
        {
            metric = metric.Pointer,
            shortest = (float)Math.Max(ShortestStepSquared, rounding * rounding),
            longest = (float)Climber.QuadraticStepSquared,
            noise_share = (float)StandardErrors.MostStepShare,
            error_share = (float)(Climber.TenthOfAnError * objective.Terms.PerTerm),
            furthest = (float)FurthestStepSquared,
            least_share = (float)Math.Pow(ShareAtSummit * search.Status.Noise.Threshold, 2),
        };
    }

    public Plan Search { get; }

    public fhrr_isa Isa { get; }

    /// <summary>The number of lanes.</summary>
    public int Width { get; }

    public LaneTerms Terms { get; }

    /// <summary>Without it, real vectors are transformed one at a time.</summary>
    public LaneSpectrum? Spectrum { get; }

    public LaneGrid Coarse { get; }

    /// <summary>For a vector whose rivals the coarse grid leaves in doubt.</summary>
    public LaneGrid Fine { get; }

    public LaneRules Rules { get; }

    public fhrr_lane_stop Stop { get; }

    /// <summary>The work before the climb, in passes.</summary>
    public double Passes { get; }

    /// <returns>Null if the lanes do not serve this problem, or would not pay.</returns>
    public static LanePlan? For(Plan search)
    {
        DirectObjective objective = search.Objective;
        if (objective.Kernel is not NativeKernel kernel || !Serves(search))
        {
            return null;
        }

        int width = 0;
        fhrr_lane_count(kernel.Isa, &width);
        TileAxis[] coarse = [.. Enumerable.Range(0, objective.Axes).Select(j => CoarseAxis(objective, j))];
        int terms = objective.Terms.Count;
        double evaluated = search.LeastCost + (SearchPasses * terms);
        double searching = (PassInstructions * evaluated) + (SearchInstructions * width);

        // The scan counts twice, since one on the fine grid may follow.
        double inLanes = 2 * ((PassInstructions * terms) + ScanInstructions(coarse));
        bool pays = width > 1 && terms <= MostTerms && inLanes < searching;
        return pays ? new(search, kernel, width, coarse) : null;
    }

    /// <summary>The search must be a complete scan of plain peaks, and only the terms may move.</summary>
    private static bool Serves(Plan search)
    {
        DirectObjective objective = search.Objective;
        SspSpace space = objective.Space;
        bool IsStill(int row) =>
            Enumerable.Range(0, space.Axes).All(j => space.ScaledPhases[(j * space.Size) + row] == 0);

        return objective.Axes <= MostAxes && objective.CommonPhase == CommonPhase.Known
            && search.CanScanCompletely && search.Rungs.Length == 0 && !search.IsMultiScale
            && !search.Complete.HasRidges && !search.Status.Errors.HasRipples && objective.Terms.Exact is null
            && Array.TrueForAll(objective.Layout.Leftovers, IsStill);
    }

    /// <summary>The nodes reach half a step past the bounds, so that any peak inside has one on each side.</summary>
    private static TileAxis CoarseAxis(DirectObjective objective, int axis)
    {
        double width = 2 * objective.Bounds.Half[axis], fastest = objective.Fastest[axis];
        int nodes = WholeStrips((width * fastest / CoarseTurn) + 2);
        return new(axis, nodes, width / (nodes - 2), fastest);
    }

    private static TileAxis Refined(TileAxis axis)
    {
        int nodes = WholeStrips(Refinement * axis.Nodes);
        TileAxis fine = axis with { Nodes = nodes, Step = axis.Step * (axis.Nodes - 1) / (nodes - 1) };

        // Both end on the same node, and so share their cells, unless rounding tips the count of those.
        return LaneTerms.Band(fine).Pairs == LaneTerms.Band(axis).Pairs ? fine : axis;
    }

    private static int WholeStrips(double nodes) =>
        LaneGrid.NodeMultiple * (int)Math.Ceiling(nodes / LaneGrid.NodeMultiple);

    private static double ScanInstructions(TileAxis[] axes)
    {
        double pairs = LaneTerms.Band(axes[0]).Pairs, rows = axes.Length == 1 ? 1 : axes[1].Nodes;
        double across = axes.Length == 1 ? 0 : 2 * pairs * LaneTerms.Band(axes[1]).Pairs;
        return rows * (across + (axes[0].Nodes * (pairs + NodeInstructions)));
    }
}
