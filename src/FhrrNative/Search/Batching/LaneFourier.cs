using FhrrNative.Fourier;
using FhrrNative.Kernels;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Batching;

/// <summary>Cooley and Tukey's complex transform, in place, with a vector in each lane. Immutable.</summary>
internal sealed unsafe class LaneFourier
{
    // Blocks of up to this many floats stay in the level 1 cache from one pass to the next.
    private const int CachedFloats = 6 << 10;

    // The last pass has no roots to multiply by, which saves most with the largest radix.
    private static readonly int[] Radices = [4, 2, 3, 5, 7];

    private readonly fhrr_isa isa;
    private readonly int width;
    private readonly List<Pass> passes = [];

    public LaneFourier(fhrr_isa isa, int width, int length)
    {
        (this.isa, this.width) = (isa, width);
        foreach (int radix in Factors(length))
        {
            int whole = length;
            IEnumerable<ComplexF> roots = Enumerable.Range(0, whole)
                .Select(i => (ComplexF)ComplexFourier.Root(i / radix * (i % radix), whole));
            length /= radix;
            passes.Add(new(radix, Piece: length, new([.. roots])));
        }
    }

    public static bool Takes(int length) => Factors(length).Aggregate(1, (all, radix) => all * radix) == length;

    /// <summary>Where <see cref="Forward(float*)"/> leaves a frequency, which may not be negative.</summary>
    public int PlaceOf(int frequency)
    {
        int place = 0;
        foreach (Pass pass in passes)
        {
            place += frequency % pass.Radix * pass.Piece;
            frequency /= pass.Radix;
        }

        return place;
    }

    public void Forward(float* z) => Forward(first: 0, z);

    private static IEnumerable<int> Factors(int length)
    {
        foreach (int radix in Radices)
        {
            for (; length % radix == 0; length /= radix)
            {
                yield return radix;
            }
        }
    }

    /// <summary>Makes the passes from this one on. The pieces of a long block are finished one at a time.</summary>
    private void Forward(int first, float* z)
    {
        for (int next = first, blocks = 1; next < passes.Count; blocks *= passes[next++].Radix)
        {
            (int radix, int piece, PinnedBuffer<ComplexF> roots) = passes[next];
            fhrr_lane_butterflies(isa, radix, blocks, piece, (float*)roots.Pointer, z);
            int pieceFloats = 2 * piece * width;
            if (radix * pieceFloats > CachedFloats)
            {
                for (int part = 0; part < radix; part++)
                {
                    Forward(next + 1, z + (part * pieceFloats));
                }

                return;
            }
        }
    }

    private readonly record struct Pass(int Radix, int Piece, PinnedBuffer<ComplexF> Roots);
}
