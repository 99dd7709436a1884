using FhrrNative.Kernels;

namespace FhrrNative.Terms;

/// <summary>Forms the values of a set's terms from those of the direct objective.</summary>
/// <param name="largest">The most terms in any set that will be gathered.</param>
/// <param name="levels">The levels of coupling, which must have been loaded with the same terms.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class Gatherer(int largest, CouplingLevels levels, WorkMeter meter)
{
    private readonly PlaneBuffer gathered = new(largest);

    /// <returns>Planes that start with the set's values, and last until the next call.</returns>
    public Planes Gather(TermSet set, Planes direct)
    {
        if (set.Rows is not { } rows)
        {
            return set.Level > 0 ? levels.Values(set) : direct;
        }

        Planes values = gathered.WithStride(set.Stride);
        direct.Select(rows, values);
        if (set.Count < set.Stride)
        {
            values.Real[set.Count..].Clear();
            values.Imaginary[set.Count..].Clear();
        }

        meter.Add(set.Count);
        return values;
    }
}
