using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// The terms that share their phases, up to sign. Repeats average independent noise away, but not the encoding of a far
/// point, which is the same in each. If they agree, a peak must stand out among the distinct terms alone.
/// </summary>
/// <remarks>The members are the terms, group by group, and the ends say where each group ends.</remarks>
internal sealed class RepeatedRows(SignedRow[] members, int[] ends, double threshold)
{
    // Repeats agree if F, the variance between groups over that within them, has a logarithm of this many standard
    // deviations, or is above this ratio where the groups are too few for that.
    private const double AgreementDeviations = 2, AgreementRatio = 2.5;

    // Phases are the same if they agree to nine places: well above the rounding of a double.
    private const double StepsPerRadian = 1e9;

    private readonly Repeat[] repeats =
    [
        .. ends.Prepend(0).Zip(ends).SelectMany(group =>
            members[(group.First + 1)..group.Second].Select(member => new Repeat(members[group.First], member))),
    ];

    /// <summary>By chance, pooling seldom raises a variance by more than this factor.</summary>
    public double ChanceRatio { get; } =
        Math.Min(Math.Exp(AgreementDeviations * 2 / Math.Sqrt(ends.Length)), AgreementRatio);

    /// <summary>The noise threshold for as many terms as there are groups.</summary>
    public double Threshold => threshold;

    /// <summary>The terms of each distinct row.</summary>
    public IEnumerable<SignedRow[]> Groups => ends.Prepend(0).Zip(ends, (start, end) => members[start..end]);

    /// <returns>Null if no two terms are the same.</returns>
    public static RepeatedRows? Find(PhaseTable phases, NoiseModel noise)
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
        return ends.Length == rows.Length ? null : new(rows, ends, noise.ThresholdFor(ends.Length));
    }

    /// <summary>Moves the sum of each group's imaginary parts into its first term, and leaves the others 0.</summary>
    public void Pool(Span<float> imaginary)
    {
        foreach (Repeat repeat in repeats)
        {
            imaginary[repeat.First] += repeat.Sign * imaginary[repeat.Term];
            imaginary[repeat.Term] = 0;
        }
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
        Planes aligned = evaluator.Align(signal.Planes, peak.Point);
        double merged = 0;
        int terms = members.Length, start = 0;
        foreach (int end in ends)
        {
            ReadOnlySpan<SignedRow> group = members.AsSpan(start..end);
            start = end;
            double re = 0, im = 0;
            foreach (SignedRow member in group)
            {
                re += aligned.Real[member.Row];
                im += member.Sign * aligned.Imaginary[member.Row];
            }

            merged += ((re * re) + (im * im)) / group.Length / terms;
        }

        double between = (merged - (height * height)) / ends.Length;
        double within = (signal.Power - merged) / (terms - ends.Length);
        double scatter = Math.Sqrt((1.0 / ends.Length) + (1.0 / (terms - ends.Length)));
        double ratio = Math.Min(Math.Exp(AgreementDeviations * scatter), AgreementRatio);
        return between > ratio * within && height < threshold * Math.Sqrt(merged);
    }

    /// <summary>A term that is not the first of its group. Its phases are the first one's times the sign.</summary>
    private readonly struct Repeat(SignedRow first, SignedRow member)
    {
        public int First { get; } = first.Row;

        public int Term { get; } = member.Row;

        public float Sign { get; } = first.Sign * member.Sign;
    }
}
