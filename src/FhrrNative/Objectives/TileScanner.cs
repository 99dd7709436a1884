using System.Numerics;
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

    // If the common phase is unknown, a slot holds complex sums. These are for the terms times −i, which give their
    // imaginary parts, and for the sums at another phase.
    private readonly PlaneBuffer? quadrature;
    private readonly PinnedBuffer<float> turned;
    private readonly int nodes, slotLength;

    public TileScanner(DirectObjective objective, Tiling tiling, Toolkit tools)
    {
        kernel = objective.Kernel;
        this.tools = tools;
        transform = tiling.Transform;
        scratch = new(tiling.Shape, objective.Terms.Count);
        Turns = objective.Turns;
        nodes = tiling.Shape.Nodes;
        slotLength = Turns > 1 ? 2 * nodes : nodes;
        quadrature = objective.CommonPhase == CommonPhase.Any ? new(objective.Terms.Count) : null;
        turned = new(Turns > 1 ? nodes : 0);
        Slots = (int)Math.Clamp(MostHeldNodes / slotLength, 1, tiling.Tiles);
        values = new(Slots * slotLength);
        extremes = new Extremes[Slots];
        centres = [.. Enumerable.Range(0, Slots).Select(_ => new double[objective.Axes])];
        cost = tiling.TransformCost;
    }

    public int Slots { get; }

    /// <inheritdoc cref="DirectObjective.Turns"/>
    public int Turns { get; }

    /// <summary>The tile last scanned into a slot. Any turn of it but the first lasts until another is made.</summary>
    public Tile At(int slot, int turn = 0)
    {
        if (turn == 0)
        {
            return new(transform.Shape, centres[slot], Values(slot), extremes[slot]);
        }

        Extremes ofTurn = TileTurner.Turn(Sums(slot), Math.Tau * turn / Turns, turned.Span);
        return new(transform.Shape, centres[slot], turned.Span, ofTurn);
    }

    /// <summary>The mean objective on a tile with any centre, at the phase that gives its highest node.</summary>
    public Tile Scan(Planes terms, ReadOnlySpan<double> centre, int slot = 0)
    {
        tools.Meter.ThrowIfCancelled();
        tools.Meter.Add(cost);
        SymmetricMatrix.Copy(centre, centres[slot]);
        Planes unwound = tools.Evaluator.Unwind(terms, centre);
        extremes[slot] = transform.Run(kernel, unwound, scratch, Values(slot));
        if (quadrature is not null)
        {
            unwound.Multiply(-Complex.ImaginaryOne, quadrature.Planes);
            transform.Run(kernel, quadrature.Planes, scratch, Sums(slot).Imaginary);
        }

        if (Turns > 1)
        {
            extremes[slot] = TileTurner.Align(Sums(slot));
        }

        return At(slot);
    }

    private Span<float> Values(int slot) => values.Span.Slice(slot * slotLength, nodes);

    private Planes Sums(int slot) => new(values, nodes, slot * slotLength);
}
