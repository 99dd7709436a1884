using FhrrNative.Kernels;
using FhrrNative.Primitives;

namespace FhrrNative.Decoding;

/// <summary>Evaluates an objective on a grid, a block of rows at a time, and hands out its highest nodes.</summary>
internal sealed unsafe class Scanner(Bench bench)
{
    public const int MostCandidates = 512;

    // A multiple of the product's tile height; this many rotated rows share one reading of the table.
    private const int BlockRows = 24;

    private readonly Kernel kernel = bench.Plan.Kernel;
    private readonly PinnedBuffer<float> values = new(BlockRows * Grid.MostColumns);
    private readonly PinnedBuffer<float> rotated = new(BlockRows * 2 * Grid.Depth);
    private readonly PinnedBuffer<float> points = new(BlockRows * Limits.MaxAxes);
    private readonly PriorityQueue<long, float> highest = new(MostCandidates + 1);
    private readonly (long Node, float Value)[] sorted = new (long, float)[MostCandidates];
    private Grid? scanned;
    private int left;

    /// <summary>Scans the grid and keeps its <paramref name="wanted"/> highest nodes for <see cref="Next"/>.</summary>
    public void Scan(Grid grid, float* planes, int wanted)
    {
        scanned = grid;
        bench.Work += grid.Cost;
        if (grid.Rows <= BlockRows)
        {
            Block(grid, planes, 0);
            left = wanted;
            return;
        }

        highest.Clear();
        float floor = float.NegativeInfinity;
        for (long row = 0; row < grid.Rows; row += BlockRows)
        {
            bench.Cancellation.ThrowIfCancellationRequested();
            int count = Block(grid, planes, row) * grid.Columns, best = kernel.ArgMax(count, values.Pointer);
            for (int i = best >= 0 && values.Pointer[best] > floor ? 0 : count; i < count; i++)
            {
                if (values.Pointer[i] > floor)
                {
                    highest.Enqueue((row * grid.Columns) + i, values.Pointer[i]);
                    if (highest.Count > wanted)
                    {
                        highest.TryDequeue(out _, out floor);
                    }
                }
            }
        }

        for (left = 0; highest.TryDequeue(out long node, out float value); left++)
        {
            sorted[left] = (node, value);
        }
    }

    /// <summary>
    /// The highest node not yet handed out and its sum, or NaN once as many as were wanted have been.
    /// </summary>
    /// <remarks>Minus infinity means that the grid has no more nodes.</remarks>
    public double Next(Span<double> point)
    {
        Grid grid = scanned!;
        if (left == 0)
        {
            return double.NaN;
        }

        (long node, float value) = sorted[--left];
        if (grid.Rows <= BlockRows)
        {
            node = kernel.ArgMax((int)grid.Rows * grid.Columns, values.Pointer);
            if (node < 0)
            {
                return double.NegativeInfinity;
            }

            (value, values.Pointer[node]) = (values.Pointer[node], float.NegativeInfinity);
        }

        grid.NodePoint(node, point);
        return value;
    }

    /// <summary>Writes every node's sum times <paramref name="scale"/>, with the first axis varying fastest.</summary>
    public void ScanAll(Grid grid, float* planes, float scale, Span<float> destination)
    {
        for (long row = 0; row < grid.Rows; row += BlockRows)
        {
            foreach (float value in values.Span[..(Block(grid, planes, row) * grid.Columns)])
            {
                if (!float.IsNegativeInfinity(value))
                {
                    destination[0] = value * scale;
                    destination = destination[1..];
                }
            }
        }
    }

    private int Block(Grid grid, float* planes, long firstRow)
    {
        int rows = (int)Math.Min(BlockRows, grid.Rows - firstRow), columns = grid.Columns, stride = grid.Set.Stride;
        for (int row = 0; row < rows; row++)
        {
            grid.RowPoint(firstRow + row, points.Pointer + (row * grid.Set.Axes));
        }

        Terms terms = grid.Set.Over(planes);
        float* table = grid.Table;
        for (int start = 0; start < stride; start += Grid.Depth)
        {
            int depth = 2 * Math.Min(Grid.Depth, stride - start);
            kernel.Rotate(terms.Slice(start, depth / 2), rows, points.Pointer, rotated.Pointer);
            Matrix phasors = new(table + (2 * start * columns), columns);
            kernel.MatMul(
                rows, columns, depth, new(rotated.Pointer, depth), phasors, start > 0, new(values.Pointer, columns));
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = grid.NodesIn(firstRow + row); column < columns; column++)
            {
                values.Pointer[(row * columns) + column] = float.NegativeInfinity;
            }
        }

        return rows;
    }
}
