using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The transform of a short real vector, straight from its Fourier matrix. native/src/direct.h explains the steps.
internal sealed unsafe partial class ManagedKernel
{
    // The sums of this many blocks of bins, with their operands, fill sixteen registers.
    private const int SweptBlocks = 3;

    [MethodImpl(AggressiveOptimization)]
    public override float Transform(int n, FourierRows rows, float* x, float* re, float* im)
    {
        float total = 0;
        for (int first = 0; first < n / 2; first += SweptBlocks * Block)
        {
            total = ((n / 2) - first) switch
            {
                <= Block => SweepRows<One>(first, n, rows, x, re, im),
                <= 2 * Block => SweepRows<Two>(first, n, rows, x, re, im),
                _ => SweepRows<Three>(first, n, rows, x, re, im),
            };
        }

        return total;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static float SweepRows<TBlocks>(nint first, nint n, in FourierRows rows, float* x, float* re, float* im)
        where TBlocks : struct, IConstant
    {
        Floats total = All(x[0]);
        BlockOfBins a = new(total), b = new(total), c = new(total);
        int* sources = rows.Sources, starts = rows.Starts;
        float* cosines = rows.Cosines + first, sines = rows.Sines + first;
        nint half = n / 2;
        for (nint p = 0; p < half; p++)
        {
            Floats value = All(x[sources[p]]), mirror = All(x[n - sources[p]]);
            Floats sum = value + mirror, difference = value - mirror;
            float* cos = cosines + starts[p], sin = sines + starts[p];
            total += sum;
            a.Add(true, sum, difference, cos, sin);
            b.Add(TBlocks.Value > 1, sum, difference, cos + Block, sin + Block);
            c.Add(TBlocks.Value > 2, sum, difference, cos + (2 * Block), sin + (2 * Block));
        }

        a.Write(first, half, rows.Signs, re, im);
        b.Write(first + Block, half, rows.Signs, re, im);
        c.Write(first + (2 * Block), half, rows.Signs, re, im);
        return total.ToScalar();
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct BlockOfBins(Floats start)
    {
        private Floats lowRe = start, highRe = start, lowIm, highIm;

        [MethodImpl(AggressiveInlining)]
        public void Add(bool used, Floats sum, Floats difference, float* cos, float* sin)
        {
            if (used)
            {
                lowRe = MulAdd(sum, Vector256.Load(cos), lowRe);
                highRe = MulAdd(sum, Vector256.Load(cos + Width), highRe);
                lowIm = MulAdd(difference, Vector256.Load(sin), lowIm);
                highIm = MulAdd(difference, Vector256.Load(sin + Width), highIm);
            }
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void Write(nint k, nint end, float* signs, float* re, float* im)
        {
            WriteBins(new(lowRe, lowIm), k, end, signs, re, im);
            WriteBins(new(highRe, highIm), k + Width, end, signs, re, im);
        }

        [MethodImpl(AggressiveInlining)]
        private static void WriteBins(Complexes bins, nint k, nint end, float* signs, float* re, float* im)
        {
            if (k < end)
            {
                new Complexes(bins.Re, bins.Im * Load(signs + k, end - k)).Store(re + k, im + k, end - k);
            }
        }
    }
}
