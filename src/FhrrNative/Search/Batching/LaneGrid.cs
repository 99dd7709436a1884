using FhrrNative.Kernels;
using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tiles;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Batching;

/// <summary>The nodes that the lanes scan, and the share of a peak that its nearest node shows. Immutable.</summary>
internal sealed unsafe class LaneGrid
{
    /// <summary>Each axis has a multiple of this many nodes: a strip and its mirror image.</summary>
    public const int NodeMultiple = 2 * Kernel.StripRows;

    // Within this many RMS radians of a peak on each axis, a node that is no crest is on the peak's own lobe.
    private const double OwnLobe = 1.25;

    private readonly PinnedBuffer<float>[] tables;
    private readonly PinnedBuffer<fhrr_lane_axis> axes;

    public LaneGrid(DirectObjective objective, TileAxis[] nodes)
    {
        BandedAxis[] bands = Array.ConvertAll(nodes, LaneTerms.Band);
        tables = Array.ConvertAll(bands, band => band.Table(band.Fit()));
        axes = new([.. nodes.Select((axis, j) => new fhrr_lane_axis
        {
            waves = new() { table = tables[j].Pointer, pairs = bands[j].Pairs, nodes = axis.Nodes },
            step = (float)axis.Step,
            reach = (float)Math.Max(OwnLobe / axis.Step, 1),
        })]);
        (Worst, Sharp) = ScanPlan.SharesInside(objective, nodes);
        int columns = bands[0].Pairs + 1, rows = nodes.Length == 1 ? 1 : nodes[1].Nodes;
        Scratch = nodes[0].Nodes + (rows * (1 + (2 * columns)));
    }

    public fhrr_lane_axis* Axes => axes.Pointer;

    /// <summary>For any vector.</summary>
    public double Worst { get; }

    /// <summary>For a peak twice as sharp as a white vector's.</summary>
    public double Sharp { get; }

    /// <summary>The numbers that a scan needs room for, in each lane.</summary>
    public int Scratch { get; }
}
