using FhrrNative.Climbing;
using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Status;

/// <summary>
/// Goes from a peak to the highest one around it, bounds or no bounds. Side lobes rise towards their source.
/// </summary>
internal sealed class LobeAscent(StatusPlan plan, Climber climber, TileScanner tiles)
{
    // A tile spans several side lobes, so a few moves reach their source.
    private const int MostAscentMoves = 6;

    // A peak must be this much higher, or it is an alias.
    private const double Higher = 1.001;

    // More crests than this that may all be higher are aliases or ripples.
    private const int MostCrests = 32;

    // A band-pass vector is a carrier under an envelope, whose own side lobes lie far from its top. So the tiles
    // around are searched too, on each axis where one tile does not reach that far.
    private readonly TileAxis[] narrowAxes =
        Array.FindAll(plan.Scan.Tiling.Shape.Axes, axis => axis.HalfSteps * axis.Step < SideLobe.Reach);

    private readonly double[] middle = new double[plan.Objective.Axes], centre = new double[plan.Objective.Axes];
    private readonly Peak climbed = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];
    private readonly int[] crests = new int[plan.Scan.Tiling.Shape.Nodes / 2];

    /// <summary>Writes the highest peak found, and says whether it is another one.</summary>
    /// <param name="signal">The vector.</param>
    /// <param name="peak">Where to start.</param>
    /// <param name="widely">Whether to search the tiles around too, where one shows nothing higher.</param>
    /// <param name="highest">The result.</param>
    public bool FindsHigher(in Signal signal, Peak peak, bool widely, Peak highest)
    {
        highest.CopyFrom(peak);
        int moves = 0;
        while (moves < MostAscentMoves
            && (RisesInTile(signal, highest.Point, highest) || (widely && RisesInTilesAround(signal, highest))))
        {
            moves++;
        }

        return moves > 0;
    }

    private bool RisesInTilesAround(in Signal signal, Peak highest)
    {
        highest.Point.CopyTo(middle, 0);
        int count = (int)Math.Pow(3, narrowAxes.Length);
        bool rose = false;
        for (int index = 1; index < count; index++)
        {
            // Each digit of the index, in base 3, keeps to the middle tile or steps to one side of it.
            middle.CopyTo(centre, 0);
            int digits = index;
            foreach (TileAxis axis in narrowAxes)
            {
                (digits, int side) = Math.DivRem(digits, 3);
                centre[axis.Axis] += (side == 2 ? -1 : side) * 2 * axis.HalfSteps * axis.Step;
            }

            rose |= RisesInTile(signal, centre, highest);
        }

        return rose;
    }

    private bool RisesInTile(in Signal signal, ReadOnlySpan<double> around, Peak highest)
    {
        Tile tile = tiles.Scan(signal.Planes, around);
        double before = highest.Height, floor = plan.Scan.SharpInside * Math.Max(before, tile.Highest);
        int climbs = 0;
        foreach (int crest in tile.Crests(plan.Objective.Kernel, floor, crests))
        {
            double least = Higher * highest.Height;
            if (tile.UpperBound(crest) < least || climbs >= MostCrests)
            {
                continue;
            }

            climbs++;
            tile.Top(crest, start);
            bool arrived = climber.TryClimb(signal, start, Constraint.None, new(least, highest), climbed);
            if (arrived && climbed.Height > least)
            {
                highest.CopyFrom(climbed);
            }
        }

        return highest.Height > before;
    }
}
