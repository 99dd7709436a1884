using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// The terms that share their phases, up to sign. Repeats average noise away, but they only echo each other when the
/// interference is another encoding, so a peak must then stand out among the distinct terms alone.
/// </summary>
internal sealed class RepeatedRows
{
    // Repeats echo each other when their means vary this many times as much as their own scatter explains.
    private const double EchoRatio = 2.5;

    // Phases are the same if they agree to nine places: well above the rounding of a double.
    private const double StepsPerRadian = 1e9;

    private readonly SignedRow[][] groups;
    private readonly int terms;
    private readonly double threshold;

    private RepeatedRows(SignedRow[][] groups, int terms, double threshold)
    {
        this.groups = groups;
        this.terms = terms;
        this.threshold = threshold;
    }

    /// <param name="phases">The terms' phases.</param>
    /// <param name="thresholdFor">The similarity that noise reaches in a number of independent terms.</param>
    /// <returns>Null if no two terms are the same.</returns>
    public static RepeatedRows? Find(PhaseTable phases, Func<int, double> thresholdFor)
    {
        var members = new Dictionary<ulong, List<SignedRow>>(phases.Rows);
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

            ulong hash = RowHash.Of(key);
            members.TryAdd(hash, []);
            members[hash].Add(new(k, isNegated: sign < 0));
        }

        return members.Count == phases.Rows
            ? null
            : new([.. members.Values.Select(group => group.ToArray())], phases.Rows, thresholdFor(members.Count));
    }

    /// <summary>
    /// Whether a peak of this height is above the noise only because terms are counted more than once.
    /// </summary>
    public bool Explain(double height, in Signal signal)
    {
        if (height > threshold * signal.Rms)
        {
            return false;
        }

        // The power that is left when each group is replaced by its mean.
        double merged = 0;
        foreach (SignedRow[] group in groups)
        {
            double re = 0, im = 0;
            foreach (SignedRow member in group)
            {
                re += signal.Planes.Real[member.Row];
                im += member.Sign * signal.Planes.Imaginary[member.Row];
            }

            merged += ((re * re) + (im * im)) / group.Length / terms;
        }

        double between = (merged - (height * height)) / groups.Length;
        double within = (signal.Power - merged) / (terms - groups.Length);
        return between > EchoRatio * within && height < threshold * Math.Sqrt(merged);
    }
}
