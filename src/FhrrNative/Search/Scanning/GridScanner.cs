using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Scanning;

/// <summary>Evaluates an objective on a grid, a block of rows at a time, and hands out its highest nodes.</summary>
internal sealed class GridScanner(DirectObjective objective, WorkMeter meter)
{
    /// <summary>More nodes than any caller can afford to climb from.</summary>
    public const int MostCandidates = 512;

    // A multiple of the product's tile height; this many rotated rows share one reading of the table.
    private const int RowsPerBlock = 24;

    private readonly Kernel kernel = objective.Kernel;
    private readonly PinnedBuffer<float> sums = new(RowsPerBlock * Grid.MostColumns);
    private readonly PinnedBuffer<float> rotated = new(RowsPerBlock * 2 * Grid.TermsPerProduct);
    private readonly PinnedBuffer<float> points = new(RowsPerBlock * objective.Axes);
    private readonly double[] rowPoint = new double[objective.Axes];
    private readonly PriorityQueue<long, float> highest = new(MostCandidates + 1);
    private readonly (long Node, float Sum)[] lowestFirst = new (long, float)[MostCandidates];

    // If the common phase is unknown: the terms times −i, and their sums. For a sign, those stay 0.
    private readonly PlaneBuffer? quadrature =
        objective.CommonPhase == CommonPhase.Any ? new(objective.Terms.Count) : null;

    private readonly PinnedBuffer<float>? imaginary =
        objective.CommonPhase == CommonPhase.Known ? null : new(RowsPerBlock * Grid.MostColumns);

    // A small grid that is scanned for every vector keeps its rows' points.
    private (Grid? Grid, long FirstRow) pointsHeld;
    private Grid? scanned;
    private int left;
    private float lowest;

    /// <summary>The lowest sum of the last scan, or 0 if that is lower.</summary>
    public double Lowest =>
        scanned!.Rows > RowsPerBlock ? lowest : LowestOf(sums.Span[..((int)scanned.Rows * scanned.Columns)]);

    /// <summary>Scans the grid, and keeps the highest nodes for <see cref="TryNext"/>.</summary>
    public void Scan(Grid grid, Planes values, int wanted)
    {
        Debug.Assert(wanted is > 0 and <= MostCandidates, "The list of nodes has a fixed size.");
        scanned = grid;
        lowest = 0;
        meter.Add(grid.Cost);
        if (quadrature is not null && grid.Set.Level == 0)
        {
            values.Multiply(-Complex.ImaginaryOne, quadrature.WithStride(values.Stride));
        }

        if (grid.Rows <= RowsPerBlock)
        {
            // The sums stay where they are, and the highest is picked on demand.
            SumBlock(grid, values, 0);
            left = wanted;
            return;
        }

        highest.Clear();
        float floor = float.NegativeInfinity;
        for (long row = 0; row < grid.Rows; row += RowsPerBlock)
        {
            meter.ThrowIfCancelled();
            ReadOnlySpan<float> block = SumBlock(grid, values, row);
            floor = KeepHighest(block, row * grid.Columns, wanted, floor);
            lowest = Math.Min(lowest, LowestOf(block));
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
        if (grid.Rows > RowsPerBlock)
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

    /// <summary>It passes over padding and nodes handed out, which hold minus infinity.</summary>
    private static float LowestOf(ReadOnlySpan<float> block)
    {
        Vector128<float> least = Vector128<float>.Zero, unused = Vector128.Create(float.NegativeInfinity);
        foreach (Vector128<float> four in MemoryMarshal.Cast<float, Vector128<float>>(block))
        {
            Vector128<float> lower = Vector128.LessThan(four, least) & Vector128.GreaterThan(four, unused);
            least = Vector128.ConditionalSelect(lower, four, least);
        }

        return Math.Min(Math.Min(least[0], least[1]), Math.Min(least[2], least[3]));
    }

    private static void ToModuli(Span<float> real, Span<float> imaginary)
    {
        Span<Vector<float>> re = real.AsVectors();
        Span<Vector<float>> im = imaginary.AsVectors();
        for (int i = 0; i < re.Length; i++)
        {
            re[i] = Vector.SquareRoot((re[i] * re[i]) + (im[i] * im[i]));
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
    private Span<float> SumBlock(Grid grid, Planes values, long firstRow)
    {
        int rows = (int)Math.Min(RowsPerBlock, grid.Rows - firstRow), columns = grid.Columns;
        if (grid.Rows > 1 && (pointsHeld.Grid != grid || pointsHeld.FirstRow != firstRow))
        {
            SetRowPoints(grid, firstRow, rows);
        }

        Span<float> block = Sum(grid, values, rows, sums);
        if (imaginary is not null && grid.Set.Level == 0)
        {
            Planes? rotatedTerms = quadrature?.WithStride(values.Stride);
            ToModuli(block, rotatedTerms is { } planes ? Sum(grid, planes, rows, imaginary) : imaginary.Span);
        }

        for (int row = 0; row < rows; row++)
        {
            for (int column = grid.NodesIn(firstRow + row); column < columns; column++)
            {
                block[(row * columns) + column] = float.NegativeInfinity;
            }
        }

        return block;
    }

    private void SetRowPoints(Grid grid, long firstRow, int rows)
    {
        pointsHeld = (grid, firstRow);
        Span<float> floats = points.Span;
        for (int row = 0; row < rows; row++)
        {
            grid.NodePoint((firstRow + row) * grid.Columns, rowPoint);
            for (int j = 0; j < rowPoint.Length; j++)
            {
                floats[(row * rowPoint.Length) + j] = (float)rowPoint[j];
            }
        }
    }

    /// <summary>The real parts of the sums on the rows whose points have been set.</summary>
    private unsafe Span<float> Sum(Grid grid, Planes values, int rows, PinnedBuffer<float> destination)
    {
        KernelTerms terms = grid.Set.Over(values);
        int columns = grid.Columns, stride = grid.Set.Stride;
        float* table = grid.Table;
        for (int start = 0; start < stride; start += Grid.TermsPerProduct)
        {
            int depth = 2 * Math.Min(Grid.TermsPerProduct, stride - start);
            float* rotatedRows = Rotate(grid, terms.Slice(start, depth / 2), rows);
            Matrix phasors = new(table + (2 * start * columns), columns), result = new(destination.Pointer, columns);
            kernel.MatMul(rows, columns, depth, new(rotatedRows, depth), phasors, start > 0, result);
        }

        return destination.Span[..(rows * columns)];
    }

    /// <returns>For each row, the real and then the imaginary parts of the terms quadrature to its point.</returns>
    private unsafe float* Rotate(Grid grid, in KernelTerms terms, int rows)
    {
        int count = (int)terms.Count;
        if (grid.Rows > 1)
        {
            kernel.Rotate(terms, rows, points.Pointer, rotated.Pointer);
        }
        else if (terms.Im == terms.Re + count)
        {
            return terms.Re;
        }
        else
        {
            new Span<float>(terms.Re, count).CopyTo(rotated.Span);
            new Span<float>(terms.Im, count).CopyTo(rotated.Span[count..]);
        }

        return rotated.Pointer;
    }
}
