using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// Chooses the smoother objectives that a basis offers. Slow and close are measured across the bounds.
/// </summary>
internal static class Subsets
{
    // Fewer terms than this save no time, since a call costs as much as they do. Pairs are noisier, and need more.
    private const int FewestTerms = 32, FewestPairs = 128;

    // A larger share of the terms is hardly smoother than all of them.
    private const double LargestShare = 0.6;

    // Each term is offered this many partners; a quarter of that where there are many terms.
    private const int Neighbours = 32, NeighboursOfMany = 8, ManyTerms = 2048;

    // These keep planning quick and plans small at any size; more pairs add little that slow terms do not.
    private const int MostPairedTerms = 8192;
    private const int MostPairs = 32768;

    // A pair that turns by less than 0.01 radians across the bounds locates nothing.
    private const double LeastSquaredGap = 1e-4;

    /// <summary>The slowest 32, 64, 128, … terms.</summary>
    public static List<TermSet> Slowest(DirectObjective objective)
    {
        int[] order = BySpeed(Stretch(objective));
        var sets = new List<TermSet>();
        for (int count = FewestTerms; count <= order.Length * LargestShare; count *= 2)
        {
            int[] rows = order[..count];
            Array.Sort(rows);
            sets.Add(new(objective.Phases, rows));
        }

        return sets;
    }

    /// <summary>The closest 128, 256, 512, … pairs, as sums and differences.</summary>
    public static List<TermSet> ClosestPairs(DirectObjective objective)
    {
        PhaseTable stretched = Stretch(objective);
        int[] rows = BySpeed(stretched)[..Math.Min(stretched.Rows, MostPairedTerms)];
        RowPair[] pairs = [.. NearPairs(stretched.Take(rows)).Take(MostPairs).Select(pair =>
            new RowPair(rows[pair.First], new(rows[pair.Second.Row], pair.Second.IsNegated)))];
        var sets = new List<TermSet>();
        if (pairs.Length < FewestTerms)
        {
            return sets;
        }

        for (int wanted = FewestPairs; wanted < 2 * pairs.Length; wanted *= 2)
        {
            sets.Add(new(objective.Phases, pairs[..Math.Min(wanted, pairs.Length)]));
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
            for (int j = 0; j < target.Length; j++)
            {
                target[j] = rows[k, j];
            }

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

    private static PhaseTable Stretch(DirectObjective objective) =>
        objective.Phases.Times(Array.ConvertAll(objective.Bounds.Half, half => Math.Max(half, 1)));

    private static int[] BySpeed(PhaseTable phases)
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
