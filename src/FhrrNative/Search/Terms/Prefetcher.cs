using System.Runtime.CompilerServices;
using FhrrNative.Kernels;

namespace FhrrNative.Terms;

/// <summary>Deals the next vector of a batch out to the passes over the present one, for them to fetch.</summary>
internal sealed unsafe class Prefetcher
{
    private byte* next, end;

    /// <summary>Names the memory to fetch. It is never read, so it does no harm if it moves.</summary>
    public void Expect(VectorView vector)
    {
        next = (byte*)Unsafe.AsPointer(ref vector.Start);
        end = next + ((long)vector.Length * vector.ElementBytes);
    }

    /// <returns>Where a pass over this many terms should fetch from, or null if nothing is left.</returns>
    public byte* Take(int terms)
    {
        byte* start = next < end ? next : null;
        next += start is null ? 0 : (long)terms * Kernel.FetchedPerTerm;
        return start;
    }
}
