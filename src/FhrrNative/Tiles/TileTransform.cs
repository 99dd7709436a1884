using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Tiles;

/// <summary>
/// The mean of Re z·exp(−i a·x) at every node x of a tile, for about terms + nodes operations. Immutable.
/// </summary>
internal sealed class TileTransform
{
    private readonly SpreadingTable spreading;
    private readonly PinnedBuffer<float>[] tables;

    public TileTransform(TileShape shape, PhaseTable phases)
    {
        Shape = shape;
        WaveFit[] fits = [shape.Boxed.Fit(), .. shape.Banded.Select(axis => axis.Fit())];
        spreading = new(shape, phases, fits);
        tables =
        [
            shape.Boxed.Table(fits[0], 1.0 / phases.Rows), .. shape.Banded.Select((axis, i) => axis.Table(fits[i + 1])),
        ];
    }

    public TileShape Shape { get; }

    /// <summary>
    /// By Cauchy–Schwarz, a node is out by at most this times the RMS of |z|. The axes' errors are added in quadrature,
    /// so a vector made to match them all could be out by up to √3 times that, at a corner.
    /// </summary>
    public double Error => spreading.Error;

    /// <summary>Writes the nodes' values.</summary>
    public unsafe Extremes Run(Kernel kernel, Planes terms, TileScratch scratch, Span<float> values)
    {
        BandedAxis[] banded = Shape.Banded;
        float* from = scratch.First.Pointer, to = scratch.Second.Pointer;
        spreading.Spread(kernel, terms, scratch.Terms.Pointer, from);
        int boxes = Shape.Boxed.Boxes, rows = 1;
        for (int i = 0; i < banded.Length; i++)
        {
            int outer = i + 1 < banded.Length ? banded[i + 1].Cells : 1;
            kernel.Expand(new(tables[i + 1].Pointer, banded[i].Pairs, banded[i].Nodes), outer, rows * boxes, from, to);
            rows *= banded[i].Nodes;
            float* spent = from;
            from = to;
            to = spent;
        }

        var waves = new Waves(tables[0].Pointer, boxes * BoxedAxis.Modes, Shape.Factors[0].Nodes);
        fixed (float* nodes = values[..Shape.Nodes])
        {
            Extremes extremes = kernel.ExpandReal(waves, rows, from, nodes);
            GC.KeepAlive(this);
            GC.KeepAlive(scratch);
            return extremes;
        }
    }
}
