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
    private readonly Step[] steps;
    private readonly Waves lastWaves;
    private readonly int rows = 1;

    public unsafe TileTransform(TileShape shape, PhaseTable phases)
    {
        Shape = shape;
        WaveFit[] fits = [shape.Boxed.Fit(), .. shape.Banded.Select(axis => axis.Fit())];
        spreading = new(shape, phases, fits);
        tables =
        [
            shape.Boxed.Table(fits[0], 1.0 / phases.Rows), .. shape.Banded.Select((axis, i) => axis.Table(fits[i + 1])),
        ];
        BandedAxis[] banded = shape.Banded;
        steps = new Step[banded.Length];
        for (int i = 0; i < banded.Length; i++)
        {
            int outer = i + 1 < banded.Length ? banded[i + 1].Cells : 1;
            var waves = new Waves(tables[i + 1].Pointer, banded[i].Pairs, banded[i].Nodes);
            steps[i] = new(waves, outer, rows * shape.Boxed.Boxes);
            rows *= banded[i].Nodes;
        }

        lastWaves = new(tables[0].Pointer, shape.Boxed.Boxes * BoxedAxis.Modes, shape.Factors[0].Nodes);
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
        float* from = scratch.First.Pointer, to = scratch.Second.Pointer;
        spreading.Spread(kernel, terms, scratch.Terms.Pointer, from);
        foreach (Step step in steps)
        {
            kernel.Expand(step.Waves, step.Outer, step.Blocks, from, to);
            float* spent = from;
            from = to;
            to = spent;
        }

        fixed (float* nodes = values[..Shape.Nodes])
        {
            Extremes extremes = kernel.ExpandReal(lastWaves, rows, from, nodes);
            GC.KeepAlive(this);
            GC.KeepAlive(scratch);
            return extremes;
        }
    }

    /// <summary>The expansion of one banded axis.</summary>
    private readonly record struct Step(Waves Waves, int Outer, int Blocks);
}
