using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Scanning;

/// <summary>
/// A grid cut into equal tiles, each of which is one non-uniform Fourier transform of the terms demodulated to its
/// centre. On an axis that the tiles lack, each centre is a node. Immutable.
/// </summary>
internal sealed class Tiling
{
    // Rotating a node to a trial phase and searching it costs this share of evaluating a term.
    private const double TrialPhaseCost = 0.4;

    private readonly Lazy<TileTransform> transform;

    /// <summary>The transform may be that of another tiling with this shape.</summary>
    public Tiling(DirectObjective objective, TileShape shape, Ticks[] centres, Lazy<TileTransform>? transform = null)
    {
        Shape = shape;
        Centres = centres;
        Tiles = centres.Aggregate(1.0, (all, axis) => all * axis.Count);
        double transforms = objective.PartsOf(objective.Terms) * shape.Cost(objective.Terms.Count);
        double trials = objective.TrialPhases > 1 ? objective.TrialPhases * shape.Nodes * TrialPhaseCost : 0;
        TransformCost = (transforms + trials) / objective.Terms.Slowness;
        TileCost = TransformCost + (Tiles > 1 ? objective.Terms.Count : 0);
        this.transform = transform ?? new(() => new(shape, objective.Phases));
    }

    public TileShape Shape { get; }

    public Ticks[] Centres { get; }

    public double Tiles { get; }

    /// <summary>The work of one transform, in evaluated terms.</summary>
    public double TransformCost { get; }

    /// <summary>That and demodulating the terms: the work of one tile, in evaluated terms.</summary>
    public double TileCost { get; }

    public double Cost => Tiles * TileCost;

    /// <summary>Its tables are built on first use.</summary>
    public TileTransform Transform => transform.Value;

    /// <summary>The same tiles, with the same tables, laid over at least the box with these half-widths.</summary>
    public Tiling Over(DirectObjective objective, double[] box)
    {
        Ticks[] centres = [.. Centres.Select((ticks, j) =>
        {
            // On an axis that the tiles lack, the centres must reach the ends themselves.
            long count = (long)Math.Ceiling(2 * box[j] / ticks.Step);
            count += Array.Exists(Shape.Axes, axis => axis.Axis == j) ? 0 : 1;
            return new Ticks(-ticks.Step * (count - 1) / 2, ticks.Step, count);
        })];
        return new(objective, Shape, centres, transform);
    }

    /// <summary>The centre of a tile. They are numbered with the first axis varying fastest.</summary>
    public void Centre(long tile, Span<double> centre)
    {
        for (int j = 0; j < Centres.Length; j++)
        {
            (tile, long index) = tile == 0 ? (0, 0) : Math.DivRem(tile, Centres[j].Count);
            centre[j] = Centres[j].At(index);
        }
    }
}
