using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// What a vector says about a sum, counted once: a value for each term, and the weight that it has in a fit. A missing
/// element has no weight. Terms with equal rows all take their mean, and share the weight of one. One thread's.
/// </summary>
internal sealed class Evidence
{
    /// <summary>An element with under this share of the mean power is 0, or a real vector's rounding of it.</summary>
    public const double MissingPower = 1e-11;

    /// <summary>The power to give <see cref="Load"/> if a zero is a value like any other.</summary>
    public const float NoneMissing = -1;

    private readonly TermLayout layout;
    private readonly int terms;
    private readonly PlaneBuffer values, weights, copies;

    // The groups of equal rows. Symbols make their values differ, so a scene merges none, and has a redundancy instead.
    private readonly SignedRow[][] merged;
    private readonly Redundancy? redundancy;

    public Evidence(StatusPlan plan, Carriers carriers, WorkMeter meter)
    {
        DirectObjective objective = plan.Objective;
        layout = objective.Layout;
        terms = objective.Terms.Count;
        (values, weights, copies) = (new(terms), new(terms), new(terms));

        // With an unknown phase, a row and its negative hold different things.
        IEnumerable<SignedRow[]> groups = plan.Repeats?.Groups ?? [];
        if (objective.CommonPhase == CommonPhase.Any)
        {
            groups = groups.SelectMany(group => group.GroupBy(row => row.IsNegated, (_, same) => same.ToArray()));
        }

        SignedRow[][] repeats = [.. groups.Where(group => group.Length > 1)];
        bool isScene = carriers != Carriers.None;
        merged = isScene ? [] : repeats;
        redundancy = isScene && repeats.Length > 0 ? new(plan, repeats, carriers, meter) : null;
        DistinctRows = terms - merged.Sum(group => group.Length - 1);
        objective.Origin.Planes.CopyTo(Copies);
        foreach (SignedRow[] group in merged)
        {
            Array.ForEach(group, member => Copies.Real[member.Row] = group.Length);
        }
    }

    /// <summary>The terms, on the scale of the sum. A missing one is 0.</summary>
    public Planes Values => values.Planes;

    /// <summary>They are real, and their mean is 1.</summary>
    public Planes Weights => weights.Planes;

    /// <summary>For each term, how many hold its value.</summary>
    public Planes Copies => copies.Planes;

    /// <summary>The number of terms that differ, missing or not.</summary>
    public int DistinctRows { get; }

    /// <summary>ν: the real numbers that the values hold.</summary>
    public double Freedom { get; private set; }

    /// <summary>The number of terms that have a value.</summary>
    public int Present { get; private set; }

    /// <summary>How many of those hold each value, on average.</summary>
    public double CopiesPerTerm => 2 * Present / Freedom;

    public bool HasGaps => Present < terms;

    /// <param name="vector">The vector's terms.</param>
    /// <param name="elements">All its elements, over its scale.</param>
    /// <param name="zeroPower">An element with no greater squared modulus is missing.</param>
    public void Load(in Signal vector, ReadOnlySpan<ComplexF> elements, float zeroPower)
    {
        vector.Planes.CopyTo(Values);
        Span<float> re = Values.Real, im = Values.Imaginary, weight = Weights.Real;
        int[] rows = layout.Rows;
        int[]? mirrors = layout.Mirrors;
        for (int k = 0; k < rows.Length; k++)
        {
            // A folded term is half of an element plus half of its mirror image, if it has one.
            bool hasFirst = !IsMissing(elements[rows[k]], zeroPower);
            bool hasSecond = mirrors is null
                ? hasFirst
                : k < layout.Paired && !IsMissing(elements[mirrors[k]], zeroPower);
            weight[k] = 1;
            if (!hasFirst || !hasSecond)
            {
                (float share, float factor) = hasFirst || hasSecond ? (0.5f, 2f) : (0f, 0f);
                (weight[k], re[k], im[k]) = (share, factor * re[k], factor * im[k]);
            }
        }

        Array.ForEach(merged, Merge);
        CountAndNormalize();
        if (redundancy is not null && Present > 0)
        {
            Freedom /= redundancy.Of(Values);
        }
    }

    public static bool IsMissing(ComplexF z, float zeroPower) =>
        (z.Real * z.Real) + (z.Imaginary * z.Imaginary) <= zeroPower;

    private void Merge(SignedRow[] group)
    {
        Span<float> re = Values.Real, im = Values.Imaginary, weight = Weights.Real;
        float sumRe = 0, sumIm = 0, total = 0;
        foreach (SignedRow member in group)
        {
            sumRe += weight[member.Row] * re[member.Row];
            sumIm += weight[member.Row] * member.Sign * im[member.Row];
            total += weight[member.Row];
        }

        if (total == 0)
        {
            return;
        }

        foreach (SignedRow member in group)
        {
            re[member.Row] = sumRe / total;
            im[member.Row] = member.Sign * sumIm / total;
            weight[member.Row] = 1f / group.Length;
        }
    }

    private void CountAndNormalize()
    {
        ReadOnlySpan<float> weight = Weights.Real[..terms];
        double total = 0;
        foreach (float each in weight)
        {
            total += each;
        }

        int present = terms - weight.Count(0f);
        int repeated = merged.Sum(group => Weights.Real[group[0].Row] > 0 ? group.Length - 1 : 0);
        (Present, Freedom) = (present, 2.0 * (present - repeated));
        Weights.Multiply(total > 0 ? terms / total : 0, Weights);
    }
}
