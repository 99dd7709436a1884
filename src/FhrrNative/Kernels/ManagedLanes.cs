using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

/// <summary>
/// The managed kernel's vocabulary, and the only place that names an instruction set. Each portable form is one that
/// the runtime splits into two <see cref="Vector128"/> operations where it has nothing wider.
/// </summary>
internal static unsafe class ManagedLanes
{
    public const int Width = 8;

    /// <summary>Whether <see cref="MulAdd"/> rounds only once.</summary>
    public static bool IsFused
    {
        [MethodImpl(AggressiveInlining)]
        get => Fma.IsSupported || AdvSimd.IsSupported;
    }

    [MethodImpl(AggressiveInlining)]
    public static Floats All(float value) => Vector256.Create(value);

    /// <summary>c + a b</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats MulAdd(Floats a, Floats b, Floats c)
    {
        if (Fma.IsSupported)
        {
            return Fma.MultiplyAdd(a, b, c);
        }

        if (AdvSimd.IsSupported)
        {
            return Vector256.Create(
                AdvSimd.FusedMultiplyAdd(c.GetLower(), a.GetLower(), b.GetLower()),
                AdvSimd.FusedMultiplyAdd(c.GetUpper(), a.GetUpper(), b.GetUpper()));
        }

        return c + (a * b);
    }

    /// <summary>c − a b, for where one rounding or two will both do.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats MulSub(Floats a, Floats b, Floats c)
    {
        if (Fma.IsSupported)
        {
            return Fma.MultiplyAddNegated(a, b, c);
        }

        return c - (a * b);
    }

    /// <summary>The greater of the two, or <paramref name="best"/> where <paramref name="value"/> is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats Greater(Floats value, Floats best)
    {
        if (Avx.IsSupported)
        {
            return Avx.Max(value, best);
        }

        return Vector256.ConditionalSelect(Vector256.GreaterThan(value, best), value, best);
    }

    /// <summary>The lesser of the two, or <paramref name="best"/> where <paramref name="value"/> is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats Lesser(Floats value, Floats best)
    {
        if (Avx.IsSupported)
        {
            return Avx.Min(value, best);
        }

        return Vector256.ConditionalSelect(Vector256.LessThan(value, best), value, best);
    }

    /// <summary>One complex number in every pair of lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats AllComplex(ComplexF* z) => Vector256.Create(*(double*)z).AsSingle();

    /// <summary>Loads four numbers, each into a pair of lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats LoadDoubled(float* source)
    {
        Vector128<float> four = Vector128.Load(source);
        if (Avx2.IsSupported)
        {
            return Avx2.PermuteVar8x32(four.ToVector256Unsafe(), Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3));
        }

        return Vector256.Create(
            Vector128.Shuffle(four, Vector128.Create(0, 0, 1, 1)),
            Vector128.Shuffle(four, Vector128.Create(2, 2, 3, 3)));
    }

    /// <summary>−i z, for interleaved complex numbers.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats TimesMinusI(Floats z)
    {
        Floats swapped = Avx.IsSupported
            ? Avx.Permute(z, 0xB1)
            : ((z.AsUInt64() << 32) | (z.AsUInt64() >>> 32)).AsSingle();
        return swapped * Vector256.Create(1f, -1, 1, -1, 1, -1, 1, -1);
    }

    [MethodImpl(AggressiveInlining)]
    public static Floats Reversed(Floats value)
    {
        if (Avx2.IsSupported)
        {
            return Avx2.PermuteVar8x32(value, Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0));
        }

        return Vector256.Create(
            Vector128.Shuffle(value.GetUpper(), Vector128.Create(3, 2, 1, 0)),
            Vector128.Shuffle(value.GetLower(), Vector128.Create(3, 2, 1, 0)));
    }

    [MethodImpl(AggressiveInlining)]
    public static float GreatestLane(Floats value)
    {
        value = Greater(value, Vector256.Create(value.GetUpper(), value.GetLower()));
        value = Greater(value, Vector128.Shuffle(value.GetLower(), Vector128.Create(2, 3, 0, 1)).ToVector256());
        return Greater(value, (value.AsUInt64() >>> 32).AsSingle()).ToScalar();
    }

    /// <summary>Loads up to <paramref name="count"/> lanes, and zeroes the rest without reading them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Floats Load(float* source, nint count)
    {
        if (count >= Width)
        {
            return Vector256.Load(source);
        }

        if (Avx2.IsSupported)
        {
            return Avx.MaskLoad(source, FirstLanes(count));
        }

        return LoadEach(source, count);
    }

    /// <summary>Stores up to <paramref name="count"/> lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(float* destination, nint count, Floats value)
    {
        if (count >= Width)
        {
            value.Store(destination);
        }
        else if (Avx2.IsSupported)
        {
            Avx.MaskStore(destination, FirstLanes(count), value);
        }
        else
        {
            StoreEach(destination, count, value);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void LoadComplex(ComplexF* source, nint count, out Floats re, out Floats im) => Deinterleave(
        Load((float*)source, 2 * count), Load((float*)source + Width, (2 * count) - Width), out re, out im);

    [MethodImpl(AggressiveInlining)]
    public static void StoreComplex(ComplexF* destination, nint count, Floats re, Floats im)
    {
        Interleave(re, im, out Floats low, out Floats high);
        Store((float*)destination, 2 * count, low);
        Store((float*)destination + Width, (2 * count) - Width, high);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Interleave(Floats re, Floats im, out Floats low, out Floats high)
    {
        if (Avx2.IsSupported)
        {
            Floats even = Avx.UnpackLow(re, im), odd = Avx.UnpackHigh(re, im);
            low = Avx.Permute2x128(even, odd, 0x20);
            high = Avx.Permute2x128(even, odd, 0x31);
        }
        else
        {
            low = (Vector256.WidenLower(re.AsUInt32()) | (Vector256.WidenLower(im.AsUInt32()) << 32)).AsSingle();
            high = (Vector256.WidenUpper(re.AsUInt32()) | (Vector256.WidenUpper(im.AsUInt32()) << 32)).AsSingle();
        }
    }

    /// <summary>Loads the eight elements of <paramref name="z"/> that <paramref name="at"/> lists.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Gather(ComplexF* z, int* at, out Floats re, out Floats im)
    {
        // Whole elements are moved as doubles: plain loads beat the gather instructions on most processors.
        if (Avx2.IsSupported)
        {
            Floats low = Four((double*)z, at, at + 4), high = Four((double*)z, at + 2, at + 6);
            re = Avx.Shuffle(low, high, 0x88);
            im = Avx.Shuffle(low, high, 0xDD);
        }
        else
        {
            Deinterleave(Four((double*)z, at, at + 2), Four((double*)z, at + 4, at + 6), out re, out im);
        }
    }

    /// <summary>Adds the totals of the first <paramref name="count"/> vectors to as many sums.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void AddTotals(double* sums, int count, Floats a, Floats b, Floats c, Floats d)
    {
        Vector128<float> totals;
        if (Avx.IsSupported)
        {
            Floats halves = Avx.HorizontalAdd(Avx.HorizontalAdd(a, b), Avx.HorizontalAdd(c, d));
            totals = halves.GetLower() + halves.GetUpper();
        }
        else
        {
            totals = Vector128.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d));
        }

        Vector256<double> wide = Vector256.WidenLower(totals.ToVector256Unsafe());
        if (count >= 4)
        {
            (Vector256.Load(sums) + wide).Store(sums);
        }
        else if (count == 1)
        {
            sums[0] += wide.ToScalar();
        }
        else
        {
            (Vector128.Load(sums) + wide.GetLower()).Store(sums);
            if (count == 3)
            {
                sums[2] += wide.GetUpper().ToScalar();
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static void Deinterleave(Floats low, Floats high, out Floats re, out Floats im)
    {
        if (Avx2.IsSupported)
        {
            re = Avx2.Permute4x64(Avx.Shuffle(low, high, 0x88).AsDouble(), 0xD8).AsSingle();
            im = Avx2.Permute4x64(Avx.Shuffle(low, high, 0xDD).AsDouble(), 0xD8).AsSingle();
        }
        else
        {
            re = Vector256.Narrow(low.AsUInt64(), high.AsUInt64()).AsSingle();
            im = Vector256.Narrow(low.AsUInt64() >>> 32, high.AsUInt64() >>> 32).AsSingle();
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats Four(double* z, int* low, int* high) =>
        Vector256.Create(Two(z, low), Two(z, high)).AsSingle();

    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> Two(double* z, int* at)
    {
        if (Sse2.IsSupported)
        {
            return Sse2.LoadHigh(Sse2.LoadScalarVector128(z + (uint)at[0]), z + (uint)at[1]);
        }

        return Vector128.Create(Unsafe.ReadUnaligned<double>(z + at[0]), Unsafe.ReadUnaligned<double>(z + at[1]));
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats FirstLanes(nint count) =>
        Vector256.GreaterThan(Vector256.Create((int)count), Vector256.Create(0, 1, 2, 3, 4, 5, 6, 7)).AsSingle();

    private static Floats LoadEach(float* source, nint count)
    {
        Floats value = default;
        for (int i = 0; i < count; i++)
        {
            ((float*)&value)[i] = source[i];
        }

        return value;
    }

    private static void StoreEach(float* destination, nint count, Floats value)
    {
        for (int i = 0; i < count; i++)
        {
            destination[i] = ((float*)&value)[i];
        }
    }
}
