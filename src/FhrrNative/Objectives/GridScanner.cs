using System.Diagnostics;
using FhrrNative.Kernels;

namespace FhrrNative.Objectives;

/// <summary>Evaluates an objective on a grid, a block of rows at a time, and hands out its highest nodes.</summary>
internal sealed class GridScanner(DirectObjective objective, WorkMeter meter)
{
    /// <summary>More nodes than any caller can afford to climb from.</summary>
    public const int MostCandidates = 512;

    // A multiple of the product's tile height; this many rotated rows share one reading of the table.
    private const int BlockRows = 24;

    private readonly Kernel kernel = objective.Kernel;
    private readonly PinnedBuffer<float> sums = new(BlockRows * Grid.MostColumns);
    private readonly PinnedBuffer<float> rotated = new(BlockRows * 2 * Grid.Depth);
    private readonly PinnedBuffer<float> points = new(BlockRows * objective.Axes);
    private readonly double[] rowPoint = new double[objective.Axes];
    private readonly PriorityQueue<long, float> highest = new(MostCandidates + 1);
    private readonly (long Node, float Sum)[] lowestFirst = new (long, float)[MostCandidates];
    private Grid? scanned;
    private int left;

    /// <summary>Scans the grid, and keeps the highest nodes for <see cref="TryNext"/>.</summary>
    public void Scan(Grid grid, Planes values, int wanted)
    {
        Debug.Assert(wanted is > 0 and <= MostCandidates, "The list of nodes has a fixed size.");
        scanned = grid;
        meter.Add(grid.Cost);
        if (grid.Rows <= BlockRows)
        {
            // The sums stay where they are, and the highest is picked on demand.
            SumBlock(grid, values, 0);
            left = wanted;
            return;
        }

        highest.Clear();
        float floor = float.NegativeInfinity;
        for (long row = 0; row < grid.Rows; row += BlockRows)
        {
            meter.ThrowIfCancelled();
            floor = KeepHighest(SumBlock(grid, values, row), row * grid.Columns, wanted, floor);
        }

        left = 0;
        while (highest.TryDequeue(out long node, out float sum))
        {
            lowestFirst[left++] = (node, sum);
        }
    }

    /// <summary>The highest node not yet handed out, and the objective's sum there.</summary>
    /// <returns>False once as many as were wanted have been handed out, or the grid has no more.</returns>
    public bool TryNext(Span<double> point, out double sum)
    {
        Grid grid = scanned!;
        sum = 0;
        if (left == 0)
        {
            return false;
        }

        left--;
        long node;
        if (grid.Rows > BlockRows)
        {
            (node, sum) = lowestFirst[left];
        }
        else
        {
            node = HighestOf((int)grid.Rows * grid.Columns);
            if (node < 0)
            {
                return false;
            }

            sum = sums.Span[(int)node];
            sums.Span[(int)node] = float.NegativeInfinity;
        }

        grid.NodePoint(node, point);
        return true;
    }

    /// <summary>Writes every node's sum, with the first axis varying fastest.</summary>
    public void ScanAll(Grid grid, Planes values, Span<float> destination)
    {
        for (long first = 0; first < grid.Rows; first += BlockRows)
        {
            ReadOnlySpan<float> block = SumBlock(grid, values, first);
            for (int row = 0; row * grid.Columns < block.Length; row++)
            {
                int nodes = grid.NodesIn(first + row);
                block.Slice(row * grid.Columns, nodes).CopyTo(destination);
                destination = destination[nodes..];
            }
        }
    }

    /// <returns>The sum that a node must now pass to be kept.</returns>
    private float KeepHighest(ReadOnlySpan<float> block, long firstNode, int wanted, float floor)
    {
        int best = HighestOf(block.Length);
        if (best < 0 || block[best] <= floor)
        {
            return floor;
        }

        for (int i = 0; i < block.Length; i++)
        {
            if (block[i] > floor)
            {
                highest.Enqueue(firstNode + i, block[i]);
                if (highest.Count > wanted)
                {
                    highest.TryDequeue(out _, out floor);
                }
            }
        }

        return floor;
    }

    private unsafe int HighestOf(int count) => kernel.ArgMax(count, sums.Pointer);

    /// <returns>The sums of a block of rows. Columns that are only padding hold minus infinity.</returns>
    private unsafe Span<float> SumBlock(Grid grid, Planes values, long firstRow)
    {
        int rows = (int)Math.Min(BlockRows, grid.Rows - firstRow), columns = grid.Columns, stride = grid.Set.Stride;
        for (int row = 0; row < rows; row++)
        {
            grid.NodePoint((firstRow + row) * columns, rowPoint);
            for (int j = 0; j < rowPoint.Length; j++)
            {
                points.Pointer[(row * rowPoint.Length) + j] = (float)rowPoint[j];
            }
        }

        Terms terms = grid.Set.Over(values);
        float* table = grid.Table;
        for (int start = 0; start < stride; start += Grid.Depth)
        {
            int depth = 2 * Math.Min(Grid.Depth, stride - start);
            kernel.Rotate(terms.Slice(start, depth / 2), rows, points.Pointer, rotated.Pointer);
            Matrix phasors = new(table + (2 * start * columns), columns);
            kernel.MatMul(
                rows, columns, depth, new(rotated.Pointer, depth), phasors, start > 0, new(sums.Pointer, columns));
        }

        Span<float> block = sums.Span[..(rows * columns)];
        for (int row = 0; row < rows; row++)
        {
            for (int column = grid.NodesIn(firstRow + row); column < columns; column++)
            {
                block[(row * columns) + column] = float.NegativeInfinity;
            }
        }

        return block;
    }
}
