using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Scanning;

/// <summary>
/// Cuts a grid into the tiles that cost least. A larger tile spreads the terms for more nodes at once, but each of
/// its nodes sums over more cells.
/// </summary>
internal static class TilingPlanner
{
    // A complete scan has four nodes in each period of the fastest term, on each axis.
    private const double RadiansPerStep = Math.PI / 2;

    // If no term's angle changes by more than this along an axis, one node shows 99% of any peak.
    private const double NegligibleSpan = 0.14;

    // The error allowed is one standard deviation of a noise vector's similarity, within these limits.
    private const double LeastTolerance = 2e-3, MostTolerance = 2.5e-2;

    // A scan this many times as accurate leaves fewer crests in doubt, which is worth this much more work.
    private const double Tighter = 6, TighterCost = 1.15;

    // No buffer of a tile then holds more than 512 KB, so it stays in the level 2 cache.
    private const int MostFloats = 1 << 17;

    // A crest needs three nodes for its parabola.
    private const int FewestNodes = 3;

    // The numbers of nodes to try along the lanes and along the other axes, in steps of about 1.4.
    private static readonly int[] ColumnCounts = [32, 64, 96, 128, 192, 256, 384];
    private static readonly int[] RowCounts = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];

    /// <summary>Covers an axis with tiles of at most this many nodes, and a multiple of that many.</summary>
    private delegate (TileAxis Nodes, Ticks Centres) Cover(int axis, int most, int multiple);

    /// <summary>
    /// A scan that no peak can slip through, of the box with these half-widths. Tiles share the nodes on their faces.
    /// </summary>
    public static Tiling Complete(DirectObjective objective, double[] box)
    {
        long[] steps = Steps(objective, box);
        (TileAxis, Ticks) Cover(int axis, int most, int multiple)
        {
            long tiles = Math.Max(DivideUp(steps[axis], most - 1), 1);
            int nodes = (int)DivideUp(Math.Max(DivideUp(steps[axis], tiles) + 1, FewestNodes), multiple) * multiple;
            double step = 2 * box[axis] / tiles / (nodes - 1);
            return (new(axis, nodes, step, objective.Fastest[axis]), Ticks.Cells(box[axis], tiles));
        }

        Ticks[] grid = [.. box.Select((half, j) => Ticks.Ends(half, steps[j] + 1))];
        double tolerance = Math.Clamp(1 / Math.Sqrt(2.0 * objective.Terms.Count), LeastTolerance, MostTolerance);
        if (objective.RippleScale < 1)
        {
            // Ripples differ by little, and each one within the error of the highest must be climbed.
            return Cheapest(objective, grid, Cover, LeastTolerance);
        }

        Tiling loose = Cheapest(objective, grid, Cover, tolerance);
        Tiling tight = Cheapest(objective, grid, Cover, tolerance / Tighter);
        return tight.Cost <= TighterCost * loose.Cost ? tight : loose;
    }

    /// <summary>
    /// A grid that varies on one or two axes, to single precision. The last tiles may run past its end.
    /// </summary>
    public static Tiling Exact(DirectObjective objective, Ticks[] grid)
    {
        (TileAxis, Ticks) Cover(int axis, int most, int multiple)
        {
            Ticks ticks = grid[axis];
            long tiles = DivideUp(ticks.Count, most);
            int nodes = (int)DivideUp(DivideUp(ticks.Count, tiles), multiple) * multiple;
            var tile = new TileAxis(axis, nodes, ticks.Step, objective.Fastest[axis]);
            return (tile, new(ticks.Start - tile.Offset(0), nodes * ticks.Step, tiles));
        }

        return Cheapest(objective, grid, Cover, 0);
    }

    /// <summary>The fewest nodes that a complete scan can have.</summary>
    public static double LeastNodes(DirectObjective objective, double[] box) =>
        Steps(objective, box).Aggregate(1.0, (all, steps) => all * (steps + 1));

    private static long[] Steps(DirectObjective objective, double[] box) =>
    [
        .. box.Select((half, j) => half * objective.Fastest[j])
            .Select(span => span < NegligibleSpan ? 0 : (long)Math.Ceiling(2 * span / RadiansPerStep)),
    ];

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    private static Tiling Cheapest(DirectObjective objective, Ticks[] grid, Cover cover, double tolerance)
    {
        // The longest axes go into the tile. Every axis that varies must, if there is room: only there does a crest
        // have neighbours.
        int inside = Math.Clamp(grid.Count(axis => axis.Count > 1), 1, TileShape.MostAxes);
        int[] axes = [.. Enumerable.Range(0, grid.Length).OrderByDescending(j => grid[j].Count).Take(inside)];
        Tiling? best = null;
        foreach (int columns in ColumnCounts)
        {
            foreach (int rows in inside == 1 ? [1, .. RowCounts] : RowCounts)
            {
                (TileAxis Nodes, Ticks Centres)[] covers = inside == 1 && rows > 1
                    ? [cover(axes[0], columns * rows, columns)]
                    : [cover(axes[0], columns, BoxedAxis.NodeMultiple), .. axes.Skip(1).Select(j => cover(j, rows, 1))];
                TileAxis[] tile = Array.ConvertAll(covers, axis => axis.Nodes);
                var shape = new TileShape(tile, Math.Min(columns, tile[0].Nodes), tolerance);
                Ticks[] centres = [.. grid];
                foreach ((TileAxis nodes, Ticks ticks) in covers)
                {
                    centres[nodes.Axis] = ticks;
                }

                var tiling = new Tiling(objective, shape, centres);
                if (best is null || (Math.Max(shape.Floats, shape.Nodes) <= MostFloats && tiling.Cost < best.Cost))
                {
                    best = tiling;
                }
            }
        }

        return best!;
    }
}
