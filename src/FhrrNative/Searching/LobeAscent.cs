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

    // A band of phases gives a carrier under an envelope, whose own side lobes stand apart from it. The tiles around
    // are searched on each axis that one covers for less than this many radians (some 20 lobes) each way.
    private const double EnvelopeReach = 36;

    private readonly TileAxis[] narrowAxes =
        Array.FindAll(plan.Complete.Tiling.Shape.Axes, axis => axis.HalfSteps * axis.Step < EnvelopeReach);

    private readonly double[] middle = new double[plan.Objective.Axes], centre = new double[plan.Objective.Axes];
    private readonly Peak climbed = new(plan.Objective.Axes);
    private readonly double[] start = new double[plan.Objective.Axes];
    private readonly int[] crests = new int[plan.Complete.Tiling.Shape.Nodes / 2];

    /// <summary>Writes the highest peak found, and says whether it is another one.</summary>
    /// <param name="signal">The vector.</param>
    /// <param name="peak">Where to start.</param>
    /// <param name="widely">Whether to search the tiles around too, where one shows nothing higher.</param>
    /// <param name="highest">The result.</param>
    public bool FindsHigher(in Signal signal, Peak peak, bool widely, Peak highest)
    {
        highest.CopyFrom(peak);
        int moves = 0;
        while (moves < MostMoves && (Moves(signal, highest.Point, highest) || (widely && Leaps(signal, highest))))
        {
            moves++;
        }

        return moves > 0;
    }

    private bool Leaps(in Signal signal, Peak highest)
    {
        highest.Point.CopyTo(middle, 0);
        int count = (int)Math.Pow(3, narrowAxes.Length);
        bool leapt = false;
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

            leapt |= Moves(signal, centre, highest);
        }

        return leapt;
    }

    private bool Moves(in Signal signal, ReadOnlySpan<double> around, Peak highest)
    {
        Tile tile = tiles.Scan(signal.Planes, around);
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
