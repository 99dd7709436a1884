using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>
/// For a basis whose rows range widely in speed: ever larger sets of its slowest terms, which lead a climb from a broad
/// peak to the sharp one. Immutable.
/// </summary>
internal sealed class Prefixes
{
    /// <summary>The Fisher steps that a point takes on each set.</summary>
    public const int StepsOnEach = 4;

    /// <summary>Past this many terms the sets take an even sample of them, which bounds their memory.</summary>
    public const int MostSampled = 1 << 15;

    // The first set has this share of the terms. Each further one goes this many times as fast, in up to this many.
    private const double FirstShare = 1.0 / 8, Quickening = 1.25;
    private const int MostStages = 128;

    // A basis ranges widely if its RMS phase is this many times that of the first set. On four axes, a uniform one's is
    // 1.9 times, and a Gaussian one's 2.3. On fewer it may be 8 times, and tiles serve any basis that can be scanned.
    private const double WideRange = 2.5, WideRangeOnFewAxes = 12;
    private const int FewAxes = 3;

    // A copy of a point is moved, on each axis, by this many radians of the set's fastest row: about to its next peak.
    private const double JitterRadians = 0.9;

    private Prefixes(DirectObjective objective, int[] bySpeed)
    {
        int skip = ((bySpeed.Length - 1) / MostSampled) + 1;
        int[] sample = [.. bySpeed.Where((_, rank) => rank % skip == 0)];
        double[] speeds = Array.ConvertAll(sample, row => Speed(objective.Phases, row));
        Array.Sort(speeds, sample);
        int[] counts = Counts(speeds);
        double[] box = objective.Bounds.Half;
        Sets = Array.ConvertAll(counts, count => new TermSet(objective.Phases, [.. sample.Take(count).Order()], box));
        Jitters = Array.ConvertAll(counts, count => JitterRadians / speeds[count - 1]);
        CostOfEach = StepsOnEach * Sets.Sum(set => set.Count + ChainPlanner.StepCost);
    }

    public TermSet[] Sets { get; }

    /// <summary>For each set, the standard deviation by which to move a copy of a point on each axis.</summary>
    public double[] Jitters { get; }

    /// <summary>The work of taking one point through all the sets, in evaluated terms.</summary>
    public double CostOfEach { get; }

    /// <returns>Null if the rows' speeds are too alike for the slow ones to lead anywhere.</returns>
    public static Prefixes? Plan(DirectObjective objective, int[] bySpeed, bool canScan)
    {
        int[] slowest = bySpeed[..(int)Math.Ceiling(FirstShare * bySpeed.Length)];
        double slowSquare = slowest.Average(row => Math.Pow(Speed(objective.Phases, row), 2));
        double range = Math.Sqrt(objective.Axes / slowSquare);
        bool isWide = objective.Axes > FewAxes ? range > WideRange : range > WideRangeOnFewAxes && !canScan;
        return isWide && double.IsFinite(range) ? new(objective, bySpeed) : null;
    }

    /// <summary>How many of some rising speeds each set takes.</summary>
    private static int[] Counts(double[] speeds)
    {
        double first = speeds[(int)(FirstShare * speeds.Length)], range = speeds[^1] / first;
        int steps = (int)Math.Clamp(Math.Ceiling(Math.Log(range, Quickening)), 1, MostStages - 1);
        IEnumerable<int> counts = Enumerable.Range(0, steps)
            .Select(step => first * Math.Pow(range, (double)step / steps))
            .Select(fastest => speeds.Count(speed => speed <= fastest));
        return [.. counts.Append(speeds.Length).Distinct()];
    }

    private static double Speed(PhaseTable phases, int row)
    {
        Span<double> values = stackalloc double[phases.Axes];
        phases.CopyRow(row, values);
        return Math.Sqrt(SymmetricMatrix.Dot(values, values));
    }
}
