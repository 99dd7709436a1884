using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Scanning;

/// <summary>One thread's scans of the tiles of a tiling. It can hold several at once, each in a slot.</summary>
internal sealed class TileScanner
{
    // The slots hold 512 KB in all, so that they stay in the level 2 cache.
    private const int MostHeldNodes = 1 << 17;

    private readonly Kernel kernel;
    private readonly ObjectiveTools tools;
    private readonly TileTransform transform;
    private readonly TileScratch scratch;
    private readonly PinnedBuffer<float> values;
    private readonly Extremes[] extremes;
    private readonly double[][] centres;
    private readonly double cost;

    // If the common phase is unknown, a slot holds complex sums. These are for the terms times −i, which give their
    // imaginary parts, and for the sums at another phase.
    private readonly PlaneBuffer? quadrature;
    private readonly PinnedBuffer<float> rotated;
    private readonly int nodes, slotLength;

    public TileScanner(DirectObjective objective, Tiling tiling, ObjectiveTools tools)
    {
        kernel = objective.Kernel;
        this.tools = tools;
        transform = tiling.Transform;
        scratch = new(tiling.Shape, objective.Terms.Count);
        TrialPhases = objective.TrialPhases;
        nodes = tiling.Shape.Nodes;
        slotLength = TrialPhases > 1 ? 2 * nodes : nodes;
        quadrature = objective.CommonPhase == CommonPhase.Any ? new(objective.Terms.Count) : null;
        rotated = new(TrialPhases > 1 ? nodes : 0);
        Slots = (int)Math.Clamp(MostHeldNodes / slotLength, 1, tiling.Tiles);
        values = new(Slots * slotLength);
        extremes = new Extremes[Slots];
        centres = [.. Enumerable.Range(0, Slots).Select(_ => new double[objective.Axes])];
        cost = tiling.TransformCost;
    }

    public int Slots { get; }

    /// <inheritdoc cref="DirectObjective.TrialPhases"/>
    public int TrialPhases { get; }

    /// <summary>The tile in a slot, at a trial phase. Any but the first lasts until another is asked for.</summary>
    public Tile At(int slot, int trial = 0)
    {
        if (trial == 0)
        {
            return new(transform.Shape, centres[slot], Values(slot), extremes[slot]);
        }

        Extremes ofTrial = TileRotation.Rotate(Sums(slot), Math.Tau * trial / TrialPhases, rotated.Span);
        return new(transform.Shape, centres[slot], rotated.Span, ofTrial);
    }

    /// <summary>The mean objective on a tile with any centre, at the phase that gives its highest node.</summary>
    public Tile Scan(Planes terms, ReadOnlySpan<double> centre, int slot = 0)
    {
        tools.Meter.ThrowIfCancelled();
        tools.Meter.Add(cost);
        SymmetricMatrix.Copy(centre, centres[slot]);
        Planes demodulated = tools.Evaluator.Demodulate(terms, centre);
        extremes[slot] = transform.Run(kernel, demodulated, scratch, Values(slot));
        if (quadrature is not null)
        {
            demodulated.Multiply(-Complex.ImaginaryOne, quadrature.Planes);
            transform.Run(kernel, quadrature.Planes, scratch, Sums(slot).Imaginary);
        }

        if (TrialPhases > 1)
        {
            extremes[slot] = TileRotation.Align(Sums(slot));
        }

        return At(slot);
    }

    private Span<float> Values(int slot) => values.Span.Slice(slot * slotLength, nodes);

    private Planes Sums(int slot) => new(values, nodes, slot * slotLength);
}
