using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Scanning;

/// <summary>
/// A grid on which to scan an objective. Each node is a row point plus a column offset, so its phasors factor and
/// the scan is a matrix product: the terms rotated to each row point, times a table of the columns' phasors.
/// Columns run over the first axes and part of the next; rows run over the rest. A lone row's point is the origin,
/// so that its terms need no rotation.
/// </summary>
internal sealed unsafe class Grid
{
    /// <summary>Terms per product: this many rows of the table stay in the level 2 cache.</summary>
    public const int TermsPerProduct = 256;

    /// <summary>Two register tiles of the widest matrix product.</summary>
    public const int MostColumns = 128;

    // Multiplying one term into one node costs about this share of evaluating a term of few axes.
    private const double NodeProductCost = 0.11;

    // Reading the table costs about as much as this many more rows; picking the best, as this many more terms.
    private const int TableCostInRows = 2, PickingCostInTerms = 6;

    // One table holds at most 4 MB, unless a single vector of columns needs more.
    private const int MostTableFloats = 1 << 20;

    // More rows than any budget allows, yet a number that a long can hold.
    private const double MostRows = 1e16;

    private readonly Split split;
    private readonly Lazy<PinnedBuffer<float>> table;

    public Grid(TermSet set, Ticks[] ticks, DirectObjective objective)
    {
        Set = set;
        Axes = ticks;
        table = new(() => BuildTable(objective.Kernel));
        Nodes = ticks.Aggregate(1.0, (product, axis) => product * axis.Count);
        split = Splits().MinBy(CostOf);
        Cost = objective.PartsOf(set) * CostOf(split);
        Rows = (long)Math.Min(RowsOf(split), MostRows);
        Columns = Planes.Pad(split.Columns);
    }

    public TermSet Set { get; }

    public Ticks[] Axes { get; }

    public double Nodes { get; }

    public long Rows { get; }

    /// <summary>The length of a row, with its padding. Node numbers are row × this + column.</summary>
    public int Columns { get; }

    /// <summary>The work of one scan, in evaluated terms.</summary>
    public double Cost { get; }

    /// <summary>For each product's terms, a row of cosines per term and then a row of sines.</summary>
    public float* Table => table.Value.Pointer;

    /// <summary>The least work that each node of a set's grid adds, in evaluated terms.</summary>
    public static double NodeCost(TermSet set) => set.Stride * NodeProductCost / set.Slowness;

    public void Prepare() => _ = table.Value;

    /// <summary>How many of a row's columns are nodes of the grid.</summary>
    public int NodesIn(long row) =>
        split.Inner * (int)Math.Min(split.Part, Axes[split.Axis].Count - (row % split.Parts * split.Part));

    public void NodePoint(long node, Span<double> point)
    {
        // Division is slow, and most grids that are scanned often have a single row.
        (long row, long column) = node < Columns ? (0, node) : Math.DivRem(node, Columns);
        for (int j = 0; j < Axes.Length; j++)
        {
            long index;
            if (j < split.Axis)
            {
                (column, index) = Math.DivRem((uint)column, (uint)Axes[j].Count);
            }
            else if (j == split.Axis)
            {
                (row, long part) = row < split.Parts ? (0, row) : Math.DivRem(row, split.Parts);
                index = (part * split.Part) + column;
            }
            else
            {
                (row, index) = row < Axes[j].Count ? (0, row) : Math.DivRem(row, Axes[j].Count);
            }

            point[j] = Axes[j].At(index);
        }
    }

    /// <summary>Every way to divide the axes between columns and rows that keeps the table small.</summary>
    private IEnumerable<Split> Splits()
    {
        int most = Math.Clamp(MostTableFloats / (2 * Set.Stride), Planes.Lanes, MostColumns);
        long inner = 1;
        for (int axis = 0; axis < Axes.Length && inner <= most; axis++)
        {
            long count = Axes[axis].Count;
            for (int part = 1; part <= Math.Min(count, most / inner); part++)
            {
                yield return new(axis, (int)inner, part, Parts: ((count - 1) / part) + 1);
            }

            inner *= Math.Min(count, most + 1);
        }
    }

    private double RowsOf(Split way) => Nodes / way.Inner / Axes[way.Axis].Count * way.Parts;

    private double CostOf(Split way)
    {
        double rows = RowsOf(way), rotations = Set.Stride * rows;
        double products = (Set.Stride + PickingCostInTerms) * (rows + TableCostInRows) * Planes.Pad(way.Columns);
        return rotations + (products * NodeProductCost / Set.Slowness);
    }

    private PinnedBuffer<float> BuildTable(Kernel kernel)
    {
        var result = new PinnedBuffer<float>(2 * Set.Stride * Columns);
        PlaneBuffer ones = new(Set.Stride), phasors = new(Set.Stride);
        ones.Planes.Real.Fill(1);
        Span<double> node = stackalloc double[Axes.Length];
        float* back = stackalloc float[Axes.Length];
        for (int column = 0; column < split.Columns; column++)
        {
            NodePoint(column, node);
            for (int j = 0; j < Axes.Length; j++)
            {
                back[j] = (float)((Rows > 1 ? Axes[j].Start : 0) - node[j]);
            }

            kernel.Rotate(Set.Over(ones.Planes), 1, back, phasors.Planes.Re);
            for (int k = 0; k < Set.Stride; k++)
            {
                int start = k / TermsPerProduct * TermsPerProduct;
                int depth = Math.Min(TermsPerProduct, Set.Stride - start);
                result.Pointer[((start + k) * Columns) + column] = phasors.Planes.Re[k];
                result.Pointer[((start + k + depth) * Columns) + column] = phasors.Planes.Im[k];
            }
        }

        GC.KeepAlive(ones);
        GC.KeepAlive(phasors);
        return result;
    }

    /// <summary>Where the columns end and the rows begin.</summary>
    /// <param name="Axis">The axis that they share.</param>
    /// <param name="Inner">The number of nodes on the axes before it.</param>
    /// <param name="Part">How many of its ticks one row covers.</param>
    /// <param name="Parts">How many rows it takes to cover it.</param>
    private readonly record struct Split(int Axis, int Inner, int Part, long Parts)
    {
        public int Columns => Inner * Part;
    }
}
