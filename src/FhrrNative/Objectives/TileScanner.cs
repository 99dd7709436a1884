using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Tiles;

namespace FhrrNative.Objectives;

/// <summary>One thread's scans of the tiles of a tiling. It can hold several at once, each in a slot.</summary>
internal sealed class TileScanner
{
    // The slots hold 512 KB in all, so that they stay in the level 2 cache.
    private const int MostHeldNodes = 1 << 17;

    private readonly Kernel kernel;
    private readonly Toolkit tools;
    private readonly TileTransform transform;
    private readonly TileScratch scratch;
    private readonly PinnedBuffer<float> values;
    private readonly Extremes[] extremes;
    private readonly double[][] centres;
    private readonly double cost;

    public TileScanner(DirectObjective objective, Tiling tiling, Toolkit tools)
    {
        kernel = objective.Kernel;
        this.tools = tools;
        transform = tiling.Transform;
        scratch = new(tiling.Shape, objective.Terms.Count);
        Slots = (int)Math.Clamp(MostHeldNodes / tiling.Shape.Nodes, 1, tiling.Tiles);
        values = new(Slots * tiling.Shape.Nodes);
        extremes = new Extremes[Slots];
        centres = [.. Enumerable.Range(0, Slots).Select(_ => new double[objective.Axes])];
        cost = tiling.TransformCost;
    }

    public int Slots { get; }

    /// <summary>The tile last scanned into a slot.</summary>
    public Tile this[int slot] => new(transform.Shape, centres[slot], Values(slot), extremes[slot]);

    /// <summary>The mean objective on a tile with any centre.</summary>
    public Tile Scan(Planes terms, ReadOnlySpan<double> centre, int slot = 0)
    {
        tools.Meter.ThrowIfCancelled();
        tools.Meter.Add(cost);
        SymmetricMatrix.Copy(centre, centres[slot]);
        tools.Prefetcher.Step();
        extremes[slot] = transform.Run(kernel, tools.Evaluator.Unwind(terms, centre), scratch, Values(slot));
        tools.Prefetcher.Step();
        return this[slot];
    }

    private Span<float> Values(int slot) => values.Span.Slice(slot * transform.Shape.Nodes, transform.Shape.Nodes);
}
