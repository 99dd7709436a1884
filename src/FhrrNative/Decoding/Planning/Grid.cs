using FhrrNative.Kernels;

namespace FhrrNative.Decoding;

/// <summary>
/// A grid on which to scan an objective. Each node is a row point plus a column offset, so its phasors factor and
/// the scan is a matrix product: the terms rotated to each row point, times a table of the columns' phasors.
/// Columns run over the first axes and part of the next; rows run over the rest.
/// </summary>
internal sealed unsafe class Grid
{
    /// <summary>Terms per product: this many rows of the table stay in the level 2 cache.</summary>
    public const int Depth = 256;

    public const int MostColumns = 128;

    // Multiplying one term into one node costs about this share of evaluating the term.
    private const double NodeCost = 0.11;

    // One table holds at most 4 MB, unless a single vector of columns needs more.
    private const int MostTableFloats = 1 << 20;

    private readonly int splitAxis, splitCount, inner, coarseCount;
    private readonly Lazy<PinnedBuffer<float>> table;

    public Grid(TermSet set, Ticks[] ticks, Kernel kernel)
    {
        (Set, Axes) = (set, ticks);
        table = new(() => BuildTable(kernel));
        Nodes = ticks.Aggregate(1.0, (product, axis) => product * axis.Count);
        int most = Math.Clamp(MostTableFloats / (2 * set.Stride), TermSet.Lanes, MostColumns);
        Cost = double.PositiveInfinity;
        for (long axis = 0, whole = 1; axis < ticks.Length && whole <= most; whole *= ticks[axis++].Count)
        {
            int count = ticks[axis].Count;
            for (int part = 1; part <= count && whole * part <= most; part++)
            {
                int coarse = ((count - 1) / part) + 1, padded = TermSet.Pad((int)whole * part);
                double rows = Nodes / whole / count * coarse;

                // Reading the table costs about as much as two more rows; picking the best, as six more terms.
                double cost = (set.Stride * rows) + ((set.Stride + 6) * (rows + 2) * padded * NodeCost);
                if (cost < Cost)
                {
                    (Cost, splitAxis, splitCount, inner, coarseCount) = (cost, (int)axis, part, (int)whole, coarse);
                    (Rows, Columns) = ((long)Math.Min(rows, 1e16), padded);
                }
            }
        }
    }

    public TermSet Set { get; }

    public Ticks[] Axes { get; }

    public double Nodes { get; }

    public long Rows { get; }

    /// <summary>The length of a row, with its padding. Node numbers are row × this + column.</summary>
    public int Columns { get; }

    /// <summary>The work of one scan, in evaluated terms.</summary>
    public double Cost { get; }

    /// <summary>For each run of <see cref="Depth"/> terms, a row of cosines per term and then a row of sines.</summary>
    public float* Table => table.Value.Pointer;

    public void Prepare() => _ = table.Value;

    /// <summary>How many of a row's columns are nodes of the grid.</summary>
    public int NodesIn(long row) =>
        inner * Math.Min(splitCount, Axes[splitAxis].Count - ((int)(row % coarseCount) * splitCount));

    public void RowPoint(long row, float* point)
    {
        for (int j = 0; j < Axes.Length; j++)
        {
            long index = 0;
            if (j >= splitAxis)
            {
                (row, index) = Math.DivRem(row, j == splitAxis ? coarseCount : Axes[j].Count);
            }

            point[j] = (float)(Axes[j].Start + (Axes[j].Step * index * (j == splitAxis ? splitCount : 1)));
        }
    }

    public void NodePoint(long node, Span<double> point)
    {
        (long row, long column) = Math.DivRem(node, Columns);
        for (int j = 0; j < Axes.Length; j++)
        {
            long index;
            if (j < splitAxis)
            {
                (column, index) = Math.DivRem(column, Axes[j].Count);
            }
            else
            {
                (row, index) = Math.DivRem(row, j == splitAxis ? coarseCount : Axes[j].Count);
                index = j == splitAxis ? (index * splitCount) + column : index;
            }

            point[j] = Axes[j].Start + (Axes[j].Step * index);
        }
    }

    private PinnedBuffer<float> BuildTable(Kernel kernel)
    {
        var result = new PinnedBuffer<float>(2 * Set.Stride * Columns);
        var (ones, turned) = (new float[2 * Set.Stride], new float[2 * Set.Stride]);
        ones.AsSpan(0, Set.Stride).Fill(1);
        Span<double> node = stackalloc double[Axes.Length];
        float* back = stackalloc float[Axes.Length];
        fixed (float* planes = ones, w = turned)
        {
            for (int column = 0; column < inner * splitCount; column++)
            {
                NodePoint(column, node);
                for (int j = 0; j < Axes.Length; j++)
                {
                    back[j] = (float)(Axes[j].Start - node[j]);
                }

                kernel.Rotate(Set.Over(planes), 1, back, w);
                for (int k = 0; k < Set.Stride; k++)
                {
                    int start = k / Depth * Depth, depth = Math.Min(Depth, Set.Stride - start);
                    result.Pointer[((start + k) * Columns) + column] = w[k];
                    result.Pointer[((start + k + depth) * Columns) + column] = w[Set.Stride + k];
                }
            }
        }

        return result;
    }
}
