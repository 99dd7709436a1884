using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>
/// The terms that share their phases, up to sign. Repeats average noise away, but they only echo each other when the
/// interference is another encoding, so a peak must then stand out among the distinct terms alone.
/// </summary>
internal sealed unsafe class Repeats
{
    // Repeats echo each other when their means vary this many times as much as their own scatter explains.
    private const double EchoRatio = 2.5;

    private readonly int[][] groups;
    private readonly double threshold;

    private Repeats(int[][] groups, double threshold) => (this.groups, this.threshold) = (groups, threshold);

    /// <returns>Null if no two terms are the same.</returns>
    public static Repeats? Find(double[] phases, int axes, Func<int, double> thresholdFor)
    {
        int count = phases.Length / axes;
        var members = new Dictionary<ulong, List<int>>(count);
        for (int k = 0; k < count; k++)
        {
            (ulong hash, int sign) = (0, 0);
            for (int j = 0; j < axes; j++)
            {
                long rounded = (long)Math.Round(phases[(j * count) + k] * 1e9);
                sign = sign == 0 ? Math.Sign(rounded) : sign;
                hash = new SeededRandom((long)hash ^ (sign * rounded)).NextBits();
            }

            members.TryAdd(hash, []);
            members[hash].Add(sign < 0 ? ~k : k);
        }

        return members.Count == count
            ? null
            : new([.. members.Values.Select(group => group.ToArray())], thresholdFor(members.Count));
    }

    /// <summary>
    /// Whether a peak of this height is above the noise only because terms are counted more than once.
    /// </summary>
    public bool Explain(double height, Bench bench)
    {
        if (height > threshold * bench.Rms)
        {
            return false;
        }

        TermSet direct = bench.Plan.Direct;
        double merged = 0;
        foreach (int[] group in groups)
        {
            (double re, double im) = (0, 0);
            foreach (int code in group)
            {
                re += bench.Vector[code < 0 ? ~code : code];
                im += code < 0 ? -bench.Vector[direct.Stride + ~code] : bench.Vector[direct.Stride + code];
            }

            merged += ((re * re) + (im * im)) / group.Length / direct.Count;
        }

        double between = (merged - (height * height)) / groups.Length;
        double within = ((bench.Rms * bench.Rms) - merged) / (direct.Count - groups.Length);
        return between > EchoRatio * within && height < threshold * Math.Sqrt(merged);
    }
}
