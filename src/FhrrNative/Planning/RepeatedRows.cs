using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// The terms that share their phases, up to sign. Repeats average noise away, but they only echo each other when the
/// interference is another encoding, so a peak must then stand out among the distinct terms alone.
/// </summary>
internal sealed class RepeatedRows
{
    // Repeats echo each other when their means vary more than their own scatter explains: by this many standard
    // deviations of the ratio's logarithm, or by this ratio if they are too few to tell.
    private const double EchoDeviations = 2, EchoRatio = 2.5;

    // Phases are the same if they agree to nine places: well above the rounding of a double.
    private const double StepsPerRadian = 1e9;

    // The terms group by group, and where each group ends.
    private readonly SignedRow[] members;
    private readonly int[] ends;
    private readonly double threshold;

    private RepeatedRows(SignedRow[] members, int[] ends, double threshold)
    {
        this.members = members;
        this.ends = ends;
        this.threshold = threshold;
    }

    /// <param name="phases">The terms' phases.</param>
    /// <param name="thresholdFor">The similarity that noise reaches in a number of independent terms.</param>
    /// <returns>Null if no two terms are the same.</returns>
    public static RepeatedRows? Find(PhaseTable phases, Func<int, double> thresholdFor)
    {
        var hashes = new ulong[phases.Rows];
        var rows = new SignedRow[phases.Rows];
        var key = new long[phases.Axes];
        for (int k = 0; k < phases.Rows; k++)
        {
            // A row is negated if need be, so that its first phase that is not zero is positive.
            int sign = 0;
            for (int j = 0; j < key.Length; j++)
            {
                long rounded = (long)Math.Round(phases[k, j] * StepsPerRadian);
                sign = sign == 0 ? Math.Sign(rounded) : sign;
                key[j] = sign * rounded;
            }

            hashes[k] = RowHash.Of(key);
            rows[k] = new(k, isNegated: sign < 0);
        }

        Array.Sort(hashes, rows);
        int[] ends =
            [.. Enumerable.Range(1, rows.Length).Where(end => end == rows.Length || hashes[end] != hashes[end - 1])];
        return ends.Length == rows.Length ? null : new(rows, ends, thresholdFor(ends.Length));
    }

    /// <summary>Whether a peak is above the noise only because terms are counted more than once.</summary>
    public bool Explain(Peak peak, in Signal signal, Evaluator evaluator)
    {
        double height = peak.Height;
        if (height > threshold * signal.Rms)
        {
            return false;
        }

        // The power that is left when each group is replaced by its mean.
        Planes turned = evaluator.Align(signal.Planes, peak);
        double merged = 0;
        int terms = members.Length, start = 0;
        foreach (int end in ends)
        {
            ReadOnlySpan<SignedRow> group = members.AsSpan(start..end);
            start = end;
            double re = 0, im = 0;
            foreach (SignedRow member in group)
            {
                re += turned.Real[member.Row];
                im += member.Sign * turned.Imaginary[member.Row];
            }

            merged += ((re * re) + (im * im)) / group.Length / terms;
        }

        double between = (merged - (height * height)) / ends.Length;
        double within = (signal.Power - merged) / (terms - ends.Length);
        double scatter = Math.Sqrt((1.0 / ends.Length) + (1.0 / (terms - ends.Length)));
        double ratio = Math.Min(Math.Exp(EchoDeviations * scatter), EchoRatio);
        return between > ratio * within && height < threshold * Math.Sqrt(merged);
    }
}
