using FhrrNative.Objectives;
using FhrrNative.Planning;
using FhrrNative.Tiles;

namespace FhrrNative.Searching;

/// <summary>
/// Goes from a peak to the highest one around it, bounds or no bounds. Side lobes rise towards their source.
/// </summary>
internal sealed class LobeAscent(Plan plan, Climber climber, TileScanner tiles)
{
    // A tile spans several side lobes, so a few moves reach their source.
    private const int MostMoves = 6;

    // A peak must be this much higher, or it is an alias.
    private const double Higher = 1.001;

    // More crests than this that may all be higher are aliases or ripples.
    private const int MostClimbs = 32;

    private readonly Peak climbed = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];
    private readonly int[] crests = new int[plan.Complete.Tiling.Shape.Nodes / 2];

    /// <summary>Writes the highest peak found, and says whether it is another one.</summary>
    public bool FindsHigher(in Signal signal, Peak peak, Peak highest)
    {
        highest.CopyFrom(peak);
        int moves = 0;
        while (moves < MostMoves && Moves(signal, highest))
        {
            moves++;
        }

        return moves > 0;
    }

    private bool Moves(in Signal signal, Peak highest)
    {
        Tile tile = tiles.Scan(signal.Planes, highest.Point);
        double before = highest.Height, floor = plan.Complete.SharpInside * Math.Max(before, tile.Highest);
        int climbs = 0;
        foreach (int crest in tile.Crests(plan.Objective.Kernel, floor, crests))
        {
            double least = Higher * highest.Height;
            if (tile.Ceiling(crest) < least || climbs++ >= MostClimbs)
            {
                continue;
            }

            tile.Top(crest, start);
            if (climber.TryClimb(signal, start, Roam.Anywhere, new(least, highest), climbed) && climbed.Height > least)
            {
                highest.CopyFrom(climbed);
            }
        }

        return highest.Height > before;
    }
}
