using FhrrNative.Kernels;

namespace FhrrNative.Objectives;

/// <summary>Forms the values of a set's terms from those of the direct objective.</summary>
/// <param name="objective">The direct objective.</param>
/// <param name="largest">The most terms in any set that will be gathered.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class Gatherer(DirectObjective objective, int largest, WorkMeter meter)
{
    private readonly PlaneBuffer gathered = new(largest);
    private readonly PinnedBuffer<ComplexF> joined = new(objective.Terms.Count);

    /// <returns>The set's values, which last until the next call.</returns>
    public Planes Gather(TermSet set, Planes direct)
    {
        if (set.Rows is null && set.Pairs is null)
        {
            return direct;
        }

        Planes values = gathered.WithStride(set.Stride);
        if (set.Rows is { } rows)
        {
            Select(rows, direct, values);
        }
        else
        {
            Join(direct);
            set.Pairs!.Multiply(objective.Kernel, joined, values);
        }

        if (set.Count < set.Stride)
        {
            values.Real[set.Count..].Clear();
            values.Imaginary[set.Count..].Clear();
        }

        meter.Add(set.Count);
        return values;
    }

    private static unsafe void Select(int[] rows, Planes source, Planes destination)
    {
        float* re = source.Re, im = source.Im, toRe = destination.Re, toIm = destination.Im;
        for (int k = 0; k < rows.Length; k++)
        {
            toRe[k] = re[rows[k]];
            toIm[k] = im[rows[k]];
        }
    }

    private unsafe void Join(Planes direct) =>
        objective.Kernel.Join(joined.Length, direct.Re, direct.Im, null, joined.Pointer);
}
