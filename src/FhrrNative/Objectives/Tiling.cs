using FhrrNative.Tiles;

namespace FhrrNative.Objectives;

/// <summary>
/// A grid cut into equal tiles, each of which is one band-limited transform of the terms turned to its centre. On an
/// axis that the tiles lack, each centre is a node. Immutable.
/// </summary>
internal sealed class Tiling
{
    private readonly Lazy<TileTransform> transform;

    public Tiling(DirectObjective objective, TileShape shape, Ticks[] centres)
    {
        Shape = shape;
        Centres = centres;
        Tiles = centres.Aggregate(1.0, (all, axis) => all * axis.Count);
        TileCost = shape.Cost(objective.Terms.Count) + (Tiles > 1 ? objective.Terms.Count : 0);
        transform = new(() => new(shape, objective.Phases));
    }

    public TileShape Shape { get; }

    public Ticks[] Centres { get; }

    public double Tiles { get; }

    /// <summary>The work of one tile, in evaluated terms.</summary>
    public double TileCost { get; }

    public double Cost => Tiles * TileCost;

    /// <summary>Its tables are built on first use.</summary>
    public TileTransform Transform => transform.Value;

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
