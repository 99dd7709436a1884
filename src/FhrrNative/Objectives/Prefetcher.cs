using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FhrrNative.Objectives;

/// <summary>Fetches the next vector of a batch from memory, a little before each pass over the present one.</summary>
internal sealed unsafe class Prefetcher
{
    private const int CacheLine = 64;

    // Few enough lines that they all load while one pass computes.
    private const int LinesPerStep = 44;

    private byte* next, end;

    /// <summary>Names the memory to fetch. It is never read, so it does no harm if it moves.</summary>
    public void Expect(VectorView vector)
    {
        next = (byte*)Unsafe.AsPointer(ref vector.Start);
        end = next + ((long)vector.Length * vector.ElementBytes);
    }

    public void Step()
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        byte* line = next;
        byte* stop = line + Math.Min(end - line, LinesPerStep * CacheLine);
        for (; line < stop; line += CacheLine)
        {
            Sse.Prefetch1(line);
        }

        next = line;
    }
}
