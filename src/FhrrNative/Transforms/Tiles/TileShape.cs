using System.Diagnostics;
using FhrrNative.Kernels;

namespace FhrrNative.Tiles;

/// <summary>
/// The nodes that one band-limited transform gives, on up to three axes with the first varying fastest, and how
/// finely it must cut the phases to give them within a tolerance.
/// </summary>
internal sealed class TileShape
{
    /// <summary>A term would reach 27 blocks with one more, which costs as much as a transform for each node.</summary>
    public const int MostAxes = 3;

    // The axes' errors add in quadrature. A second box doubles the work, so the first axis gets the most room.
    private const double BoxedShare = 0.8, BandedShare = 0.45;

    // Costs in evaluated terms, measured with AVX-512: of a call; of a term, and of each block that it reaches; of a
    // group, and of each block that it writes; of a block's multiply-add; and of storing and searching a node.
    private const double CallCost = 120, TermCost = 0.9, ReachCost = 0.5, GroupCost = 8, WriteCost = 1.2;
    private const double ProductCost = 0.55, NodeCost = 0.15;

    /// <param name="axes">The nodes on each axis.</param>
    /// <param name="columns">
    /// How many of the first axis's nodes lie along the lanes. If it is the only axis, the rest of it may be folded
    /// into rows, which are transformed as if they were a second axis.
    /// </param>
    /// <param name="tolerance">The RMS error of a term. 0 asks for single precision, on two axes at most.</param>
    public TileShape(TileAxis[] axes, int columns, double tolerance)
    {
        TileAxis first = axes[0];
        Debug.Assert(columns % BoxedAxis.NodeMultiple == 0 && first.Nodes % columns == 0, "Rows are whole.");
        Debug.Assert(axes.Length == 1 || columns == first.Nodes, "Only a single axis is folded.");
        Axes = axes;
        TileAxis rows = first with { Nodes = first.Nodes / columns, Step = first.Step * columns };
        Factors = rows.Nodes == 1 ? axes : [first with { Nodes = columns }, rows];
        Boxed = new(Factors[0], BoxedShare * tolerance);
        Banded = [.. Factors.Skip(1).Select(axis => new BandedAxis(axis, BandedShare * tolerance))];
        Nodes = axes.Aggregate(1, (all, axis) => all * axis.Nodes);
        Patch = Banded.Aggregate(1, (all, axis) => all * axis.Width);
        Blocks = Banded.Aggregate(Boxed.Boxes, (all, axis) => all * axis.Cells);
    }

    public TileAxis[] Axes { get; }

    /// <summary>
    /// The axes as the transform sees them: <see cref="Boxed"/>, and then each of <see cref="Banded"/>.
    /// </summary>
    public TileAxis[] Factors { get; }

    public BoxedAxis Boxed { get; }

    public BandedAxis[] Banded { get; }

    public int Nodes { get; }

    /// <summary>The blocks that one term reaches.</summary>
    public int Patch { get; }

    /// <summary>The size of the spectrum.</summary>
    public int Blocks { get; }

    /// <summary>Every term reaches the same block, so spreading is a dense product.</summary>
    public bool IsOneBlock => Blocks == 1;

    /// <summary>The most floats that the spectrum holds at any step of its expansion.</summary>
    public int Floats =>
        Kernel.Block * Banded.Aggregate(Boxed.Boxes, (all, axis) => all * Math.Max(axis.Cells, axis.Nodes));

    /// <summary>The work of one transform, in evaluated terms.</summary>
    public double Cost(int terms)
    {
        double groups = Math.Min(terms, Blocks) * (GroupCost + (WriteCost * Patch));
        double spreading = IsOneBlock ? terms * ReachCost : (terms * (TermCost + (ReachCost * Patch))) + groups;
        double blocks = Blocks, products = 0;
        foreach (BandedAxis axis in Banded)
        {
            products += blocks * axis.Nodes / 2;
            blocks *= (double)axis.Nodes / axis.Cells;
        }

        products += blocks * Factors[0].Nodes / 2;
        int calls = Factors.Length + 3;
        return (calls * CallCost) + spreading + (products * ProductCost) + (Nodes * NodeCost);
    }
}
