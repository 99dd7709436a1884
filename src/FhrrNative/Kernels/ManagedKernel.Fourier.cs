using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The fast Fourier transform and cyclic convolution. native/src/fourier.h explains the steps.
internal sealed unsafe partial class ManagedKernel
{
    private const float SineOfThird = 0.8660254f;

    /// <summary>Whether a pass cuts a transform into pieces, or joins them again.</summary>
    private interface IDirection
    {
        static abstract bool RootsFirst { get; }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Convolve(int n, float* roots, float* filter, float* re, float* im)
    {
        int radix = Radix(n), piece = n / radix;
        float* innerRoots = roots + (2 * (n - piece));
        RadixPass<Cut>(radix, piece, roots, re, im);
        if (piece == Leaf)
        {
            ConvolveLeaves(n, innerRoots, filter, re, im);
        }
        else
        {
            for (int start = 0; start < n; start += piece)
            {
                Convolve(piece, innerRoots, filter is null ? null : filter + (2 * start), re + start, im + start);
            }
        }

        if (filter is not null)
        {
            RadixPass<Rejoin>(radix, piece, roots, re: im, im: re);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Untangle(int n, int first, float* re, float* im, Matrix weights, float* zRe, float* zIm)
    {
        nint stride = (nint)weights.Stride;
        for (nint k = 0; k < n; k += Width)
        {
            nint lanes = n - k;
            float* row = weights.Data + k;
            Complexes a = Complexes.Load(row, row + stride, lanes);
            Complexes b = Complexes.Load(row + (2 * stride), row + (3 * stride), lanes);
            Complexes own = Complexes.Load(re + first + k, im + first + k, lanes);
            Complexes backwards = Complexes.Load(re + lanes - Width, im + lanes - Width);
            Complexes sum = (a * own) + b.TimesConjugate(new(Reversed(backwards.Re), Reversed(backwards.Im)));
            sum.Store(zRe + k, zIm + k, lanes);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void RadixPass<TDirection>(int radix, nint piece, float* roots, float* re, float* im)
        where TDirection : struct, IDirection
    {
        switch (radix)
        {
            case 2:
                RadixPass<Two, TDirection>(piece, roots, re, im);
                break;
            case 3:
                RadixPass<Three, TDirection>(piece, roots, re, im);
                break;
            default:
                RadixPass<Four, TDirection>(piece, roots, re, im);
                break;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void RadixPass<TRadix, TDirection>(nint piece, float* roots, float* re, float* im)
        where TRadix : struct, IConstant
        where TDirection : struct, IDirection
    {
        for (nint k = 0; k < piece; k += Width)
        {
            float* row = roots + ((k & -Block) * 2 * (TRadix.Value - 1)) + (k & (Block - 1));
            Complexes a = Complexes.Load(re + k, im + k);
            Complexes b = Enter<TDirection>(re + k + piece, im + k + piece, row);
            Complexes c = default, d = default;
            if (TRadix.Value > 2)
            {
                c = Enter<TDirection>(re + k + (2 * piece), im + k + (2 * piece), row + Leaf);
            }

            if (TRadix.Value > 3)
            {
                d = Enter<TDirection>(re + k + (3 * piece), im + k + (3 * piece), row + (2 * Leaf));
            }

            Butterfly<TRadix>(ref a, ref b, ref c, ref d);
            a.Store(re + k, im + k);
            Leave<TDirection>(b, re + k + piece, im + k + piece, row);
            if (TRadix.Value > 2)
            {
                Leave<TDirection>(c, re + k + (2 * piece), im + k + (2 * piece), row + Leaf);
            }

            if (TRadix.Value > 3)
            {
                Leave<TDirection>(d, re + k + (3 * piece), im + k + (3 * piece), row + (2 * Leaf));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Complexes Enter<TDirection>(float* re, float* im, float* row)
        where TDirection : struct, IDirection =>
        TDirection.RootsFirst ? Complexes.Load(re, im) * Roots(row) : Complexes.Load(re, im);

    [MethodImpl(AggressiveInlining)]
    private static void Leave<TDirection>(Complexes z, float* re, float* im, float* row)
        where TDirection : struct, IDirection => (TDirection.RootsFirst ? z : z * Roots(row)).Store(re, im);

    [MethodImpl(AggressiveInlining)]
    private static Complexes Roots(float* row) => Complexes.Load(row, row + Block);

    [MethodImpl(AggressiveInlining)]
    private static void Butterfly<TRadix>(ref Complexes a, ref Complexes b, ref Complexes c, ref Complexes d)
        where TRadix : struct, IConstant
    {
        if (TRadix.Value == 2)
        {
            SumAndDifference(ref a, ref b);
        }
        else if (TRadix.Value == 3)
        {
            Floats half = All(0.5f), sine = All(SineOfThird);
            Complexes sum = b + c, odd = b - c;
            Complexes even = new(MulSub(half, sum.Re, a.Re), MulSub(half, sum.Im, a.Im));
            a += sum;
            b = new(MulAdd(sine, odd.Im, even.Re), MulSub(sine, odd.Re, even.Im));
            c = new(MulSub(sine, odd.Im, even.Re), MulAdd(sine, odd.Re, even.Im));
        }
        else
        {
            Complexes evenSum = a + c, oddSum = b + d, even = a - c, odd = b - d;
            a = evenSum + oddSum;
            b = new(even.Re + odd.Im, even.Im - odd.Re);
            c = evenSum - oddSum;
            d = new(even.Re - odd.Im, even.Im + odd.Re);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void SumAndDifference(ref Complexes a, ref Complexes b)
    {
        Complexes difference = a - b;
        a += b;
        b = difference;
    }

    // A leaf is four vectors: a and b meet c and d.
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ConvolveLeaves(nint n, float* roots, float* filter, float* re, float* im)
    {
        for (nint start = 0; start < n; start += Leaf, re += Leaf, im += Leaf)
        {
            Complexes a = Complexes.Load(re, im), b = Complexes.Load(re + Width, im + Width);
            Complexes c = Complexes.Load(re + (2 * Width), im + (2 * Width));
            Complexes d = Complexes.Load(re + (3 * Width), im + (3 * Width));
            for (float* row = roots; row < roots + (LeafRows * Leaf); row += Leaf)
            {
                Complexes lower = b;
                Complexes.Interleave(a + c, (a - c) * Roots(row), out a, out b);
                Complexes.Interleave(lower + d, (lower - d) * Roots(row + Width), out c, out d);
            }

            SumAndDifference(ref a, ref c);
            SumAndDifference(ref b, ref d);
            if (filter is not null)
            {
                float* gains = filter + (2 * start);
                a *= Complexes.Load(gains, gains + Leaf);
                b *= Complexes.Load(gains + Width, gains + Leaf + Width);
                c *= Complexes.Load(gains + (2 * Width), gains + Leaf + (2 * Width));
                d *= Complexes.Load(gains + (3 * Width), gains + Leaf + (3 * Width));
                SumAndDifference(ref a, ref c);
                SumAndDifference(ref b, ref d);
                for (float* row = roots + ((LeafRows - 1) * Leaf); row >= roots; row -= Leaf)
                {
                    Complexes.Deinterleave(a, b, out a, out Complexes first);
                    Complexes.Deinterleave(c, d, out b, out Complexes second);
                    c = first.TimesConjugate(Roots(row));
                    d = second.TimesConjugate(Roots(row + Width));
                    SumAndDifference(ref a, ref c);
                    SumAndDifference(ref b, ref d);
                }
            }

            a.Store(re, im);
            b.Store(re + Width, im + Width);
            c.Store(re + (2 * Width), im + (2 * Width));
            d.Store(re + (3 * Width), im + (3 * Width));
        }
    }

    private readonly struct Cut : IDirection
    {
        public static bool RootsFirst => false;
    }

    private readonly struct Rejoin : IDirection
    {
        public static bool RootsFirst => true;
    }
}
