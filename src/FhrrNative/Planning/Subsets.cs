using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// Chooses the smoother objectives that a basis offers. Slow and close are measured across the bounds.
/// </summary>
internal sealed class Subsets
{
    // Fewer terms than this save no time, since a call costs as much as they do. Pairs are noisier, and need more.
    private const int FewestTerms = 32, FewestPairs = 128;

    // A larger share of the terms is hardly smoother than all of them.
    private const double LargestShare = 0.6;

    // With Cauchy phases, leaving out a quarter as many of the fastest terms doubles the RMS phase.
    private const int RippleStep = 4;

    // Each term is offered this many partners; a quarter of that where there are many terms.
    private const int Neighbours = 32, NeighboursOfMany = 8, ManyTerms = 2048;

    // These keep planning quick and plans small at any size; more pairs add little that slow terms do not.
    private const int MostPairedTerms = 8192;
    private const int MostPairs = 32768;

    // A pair that turns by less than 0.01 radians across the bounds locates nothing.
    private const double LeastSquaredGap = 1e-4;

    private readonly PhaseTable phases, stretched;
    private readonly bool hasRipples;

    public Subsets(DirectObjective objective)
    {
        phases = objective.Phases;
        stretched = phases.Times(Array.ConvertAll(objective.Bounds.Half, half => Math.Max(half, 1)));
        hasRipples = objective.Grain < 1;
        BySpeed = Order(stretched);
    }

    /// <summary>The terms, slowest first.</summary>
    public int[] BySpeed { get; }

    /// <summary>
    /// The slowest 32, 64, 128, … terms. Where a few terms are far faster than the rest, also all but the fastest
    /// quarter, sixteenth, and so on, so that a chain can take in their ripples a scale at a time.
    /// </summary>
    public List<TermSet> Slowest()
    {
        var counts = new List<int>();
        for (int count = FewestTerms; count <= phases.Rows * LargestShare; count *= 2)
        {
            counts.Add(count);
        }

        for (int fastest = phases.Rows / RippleStep; fastest > 0 && hasRipples; fastest /= RippleStep)
        {
            counts.Add(phases.Rows - fastest);
        }

        return counts.ConvertAll(count => new TermSet(phases, BySpeed.Take(count).Order().ToArray()));
    }

    /// <summary>The closest 128, 256, 512, … pairs, as sums and differences.</summary>
    public List<TermSet> ClosestPairs()
    {
        int[] rows = BySpeed[..Math.Min(stretched.Rows, MostPairedTerms)];
        RowPair[] pairs = [.. NearPairs(stretched.Take(rows)).Take(MostPairs).Select(pair =>
            new RowPair(rows[pair.First], new(rows[pair.Second.Row], pair.Second.IsNegated)))];
        var sets = new List<TermSet>();
        if (pairs.Length < FewestTerms)
        {
            return sets;
        }

        for (int wanted = FewestPairs; wanted < 2 * pairs.Length; wanted *= 2)
        {
            sets.Add(new(phases, pairs[..Math.Min(wanted, pairs.Length)]));
        }

        return sets;
    }

    /// <summary>Each row with its nearest signed rows, closest first.</summary>
    private static RowPair[] NearPairs(PhaseTable rows)
    {
        var tree = new PhaseTree(rows, withNegatives: true);
        var found = new SignedRow[Math.Min(rows.Rows > ManyTerms ? NeighboursOfMany : Neighbours, 2 * rows.Rows)];
        var pairs = new RowPair[rows.Rows * found.Length];
        double[] gaps = new double[pairs.Length], target = new double[rows.Axes];
        int count = 0;
        for (int k = 0; k < rows.Rows; k++)
        {
            rows.CopyRow(k, target);
            foreach (SignedRow other in found.AsSpan(0, tree.Nearest(target, found)))
            {
                pairs[count] = new(k, other);
                gaps[count] = rows.SquaredLength(pairs[count]);

                // Each pair is met from both ends.
                if (other.Row > k && gaps[count] > LeastSquaredGap)
                {
                    count++;
                }
            }
        }

        Array.Sort(gaps, pairs, 0, count);
        return pairs[..count];
    }

    private static int[] Order(PhaseTable phases)
    {
        var speeds = new double[phases.Rows];
        for (int j = 0; j < phases.Axes; j++)
        {
            ReadOnlySpan<double> axis = phases.Axis(j);
            for (int k = 0; k < axis.Length; k++)
            {
                speeds[k] += axis[k] * axis[k];
            }
        }

        int[] order = [.. Enumerable.Range(0, phases.Rows)];
        Array.Sort(speeds, order);
        return order;
    }
}
