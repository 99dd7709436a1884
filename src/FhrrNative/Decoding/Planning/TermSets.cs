using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>
/// Chooses the smoother objectives that a basis offers. Slow and close are measured across the bounds.
/// </summary>
internal static class TermSets
{
    // Fewer terms than this save no time, since a call costs as much as they do.
    private const int Fewest = 32;

    private const int NeighboursPerTerm = 32;

    // These keep planning quick and plans small at any size; more pairs add little that slow terms do not.
    private const int MostPairedTerms = 8192;
    private const int MostPairs = 32768;

    /// <summary>The slowest 32, 64, 128, … terms.</summary>
    public static List<TermSet> Slowest(double[] phases, Domain domain)
    {
        int d = domain.Axes, n = phases.Length / d;
        int[] order = BySpeed(Stretch(phases, domain), d);
        var sets = new List<TermSet>();
        for (int m = Fewest; m <= n * 0.6; m *= 2)
        {
            int[] rows = order[..m];
            Array.Sort(rows);
            sets.Add(new(Take(phases, d, rows), d, rows));
        }

        return sets;
    }

    /// <summary>The closest 128, 256, 512, … pairs, as sums and differences.</summary>
    public static List<TermSet> ClosestPairs(double[] phases, Domain domain)
    {
        int d = domain.Axes, n = phases.Length / d;
        double[] stretched = Stretch(phases, domain);
        int[] rows = BySpeed(stretched, d)[..Math.Min(n, MostPairedTerms)];
        int m = rows.Length;
        double[] points = Take(stretched, d, rows), target = new double[d];
        var tree = new PhaseTree(points, m, d, withNegatives: true);
        var found = new int[Math.Min(m > 2048 ? NeighboursPerTerm / 4 : NeighboursPerTerm, 2 * m)];
        var (codes, gaps) = (new int[m * found.Length], new double[m * found.Length]);
        int count = 0;
        for (int k = 0; k < m; k++)
        {
            for (int j = 0; j < d; j++)
            {
                target[j] = points[(j * m) + k];
            }

            foreach (int code in found.AsSpan(0, tree.Nearest(target, found)))
            {
                int other = code < 0 ? ~code : code;
                double gap = 0;
                for (int j = 0; j < d; j++)
                {
                    double difference = target[j] + (code < 0 ? points[(j * m) + other] : -points[(j * m) + other]);
                    gap += difference * difference;
                }

                // Each pair is met from both ends. One that barely turns across the bounds locates nothing.
                if (other > k && gap > 1e-4)
                {
                    (codes[count], gaps[count]) = ((((k * m) + other) * 2) + (code < 0 ? 1 : 0), gap);
                    count++;
                }
            }
        }

        Array.Sort(gaps, codes, 0, count);
        count = Math.Min(count, MostPairs);
        var sets = new List<TermSet>();
        for (int wanted = 4 * Fewest; count >= Fewest && wanted < 2 * count; wanted *= 2)
        {
            int size = Math.Min(wanted, count);
            var (first, second, signs, sums) = (new int[size], new int[size], new float[size], new double[size * d]);
            for (int k = 0; k < size; k++)
            {
                (first[k], second[k], signs[k]) =
                    (rows[codes[k] / 2 / m], rows[codes[k] / 2 % m], (codes[k] % 2 * 2) - 1);
                for (int j = 0; j < d; j++)
                {
                    sums[(j * size) + k] = phases[(j * n) + first[k]] + (signs[k] * phases[(j * n) + second[k]]);
                }
            }

            sets.Add(new(sums, d, first, second, signs));
        }

        return sets;
    }

    private static double[] Stretch(double[] phases, Domain domain)
    {
        int n = phases.Length / domain.Axes;
        var stretched = new double[phases.Length];
        for (int i = 0; i < phases.Length; i++)
        {
            stretched[i] = phases[i] * Math.Max(domain.Half[i / n], 1);
        }

        return stretched;
    }

    private static int[] BySpeed(double[] phases, int axes)
    {
        int n = phases.Length / axes;
        var speeds = new double[n];
        for (int i = 0; i < phases.Length; i++)
        {
            speeds[i % n] += phases[i] * phases[i];
        }

        int[] order = [.. Enumerable.Range(0, n)];
        Array.Sort(speeds, order);
        return order;
    }

    private static double[] Take(double[] phases, int axes, int[] rows)
    {
        int n = phases.Length / axes;
        var taken = new double[rows.Length * axes];
        for (int i = 0; i < taken.Length; i++)
        {
            taken[i] = phases[(i / rows.Length * n) + rows[i % rows.Length]];
        }

        return taken;
    }
}
