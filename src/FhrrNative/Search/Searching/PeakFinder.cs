using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>Climbs from the places that a search proposes, and adds what it finds to a list of peaks.</summary>
internal sealed class PeakFinder(Plan plan, ObjectiveTools tools)
{
    // A side lobe may be higher than its origin and have side lobes of its own, but seldom this often in a row.
    private const int MostHops = 4;

    // Noise moves a side lobe from its surveyed place, where it then shows at least this share of its height.
    private const double ShareAtOffset = 0.85;

    private readonly double[] start = new double[plan.Objective.Axes];

    /// <summary>Climbs from a point, unless its peak is seen to be below the least height that matters.</summary>
    /// <returns>The peak in the list, if it is a new one.</returns>
    public Peak? Climb(
        in Signal signal, ReadOnlySpan<double> from, PeakList peaks, double least = double.NegativeInfinity)
    {
        var wanted = new Climber.Wanted(least, Known: peaks.Count > 0 ? peaks.Best : null);
        bool arrived = tools.Climber.TryClimb(signal, from, Constraint.Bounds, wanted, peaks.Next);
        return arrived ? peaks.Keep(signal.Rms) : null;
    }

    /// <summary>Starts the list afresh with the peak above a point, and those of its side lobes that matter.</summary>
    public void ClimbAround(in Signal signal, ReadOnlySpan<double> from, PeakList peaks)
    {
        peaks.Clear();
        Climb(signal, from, peaks);
        VisitSideLobes(signal, peaks);
    }

    /// <summary>Climbs each side lobe of the best peak, from the lowest up, that may be its rival or source.</summary>
    public void VisitSideLobes(in Signal signal, PeakList peaks, double lowest = 0)
    {
        var noise = new NoiseLevel(plan.Status, signal);
        for (int hops = 0; hops < MostHops && peaks.Best.Height > noise.Height; hops++)
        {
            bool hasMoved = FindsHigherLobe(signal, noise, peaks, lowest);
            if (!hasMoved)
            {
                return;
            }
        }
    }

    private bool FindsHigherLobe(in Signal signal, in NoiseLevel noise, PeakList peaks, double lowest)
    {
        Peak origin = peaks.Best;
        double rest = noise.RestWithout(origin.Height * origin.Height), rival = noise.RivalHeight(origin.Height);
        foreach (SideLobe lobe in plan.NearLobes)
        {
            if (lobe.Height < lowest)
            {
                return false;
            }

            // A point at similarity K to the best can reach at most K × its height + √(1 − K²) × the rest.
            double similarity = Math.Min(lobe.Height, 1);
            double reach = (similarity * origin.Height) + (Math.Sqrt(1 - (similarity * similarity)) * rest);
            if (reach < rival || (similarity < SideLobe.High && similarity * signal.Rms < rival))
            {
                return false;
            }

            for (int sign = -1; sign <= 1; sign += 2)
            {
                bool isInReach = TryShift(origin.Point, sign, lobe.Offset, start);
                bool isHigh = isInReach && tools.Evaluator.HeightAt(signal.Planes, start) > ShareAtOffset * rival;
                Peak? peak = isHigh ? Climb(signal, start, peaks) : null;
                if (peak == peaks.Best)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <returns>False if the shifted point is well outside the bounds.</returns>
    private bool TryShift(double[] point, int sign, double[] offset, Span<double> shifted)
    {
        ScaledBounds bounds = plan.Objective.Bounds;
        for (int j = 0; j < offset.Length; j++)
        {
            double y = point[j] + (sign * offset[j]);
            if (Math.Abs(y) >= bounds.Half[j] + Plan.EdgeReach && !bounds.Wraps[j])
            {
                return false;
            }

            shifted[j] = y;
        }

        bounds.Confine(shifted);
        return true;
    }
}
