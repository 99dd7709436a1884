using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// Element-wise products and sums of complex vectors.
internal sealed unsafe partial class ManagedKernel
{
    // Outside 2^-50..2^50 a square could underflow or overflow. Scaling by 2^100 or 2^-80 brings any float inside.
    private const float Huge = 1L << 50, Tiny = 1 / Huge, ScaleUp = Huge * Huge, ScaleDown = Tiny / (1 << 30);

    [MethodImpl(AggressiveOptimization)]
    public override void Bind(int n, ComplexF* a, ComplexF* b, bool conjugate, ComplexF* product)
    {
        Floats sign = All(conjugate ? -0f : 0f);
        for (nint k = 0; k < n; k += Width)
        {
            LoadComplex(a + k, n - k, out Floats re, out Floats im);
            LoadComplex(b + k, n - k, out Floats byRe, out Floats byIm);
            Complexes result = new Complexes(re, im) * new Complexes(byRe, byIm ^ sign);
            StoreComplex(product + k, n - k, result.Re, result.Im);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Accumulate(int n, float weight, ComplexF* z, ComplexF* sum)
    {
        Floats scale = All(weight);
        for (nint k = 0; k < n; k += Width / 2)
        {
            nint left = 2 * (n - k);
            Store((float*)(sum + k), left, MulAdd(scale, Load((float*)(z + k), left), Load((float*)(sum + k), left)));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Normalize(int n, ComplexF* z, float forZero, ComplexF* unit)
    {
        for (nint k = 0; k < n; k += Width)
        {
            LoadComplex(z + k, n - k, out Floats re, out Floats im);
            Floats size = Vector256.Abs(re) + Vector256.Abs(im), zero = Vector256.Equals(size, Floats.Zero);
            Floats scale = Vector256.ConditionalSelect(Vector256.LessThan(size, All(Tiny)), All(ScaleUp), All(1));
            scale = Vector256.ConditionalSelect(Vector256.GreaterThan(size, All(Huge)), All(ScaleDown), scale);
            re *= scale;
            im *= scale;
            Floats modulus = Vector256.Sqrt(MulAdd(re, re, im * im));
            re = Vector256.ConditionalSelect(zero, All(forZero), re / modulus);
            StoreComplex(unit + k, n - k, re, Vector256.AndNot(im / modulus, zero));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Dot(int n, ComplexF* a, ComplexF* b, double* sums)
    {
        Vector256<double>.Zero.Store(sums);
        for (nint k = 0; k < n;)
        {
            Floats re = default, im = default, aa = default, bb = default;
            for (nint end = k + Math.Min(n - k, FlushEvery); k < end; k += Width)
            {
                LoadComplex(a + k, n - k, out Floats aRe, out Floats aIm);
                LoadComplex(b + k, n - k, out Floats bRe, out Floats bIm);
                re += MulAdd(aRe, bRe, aIm * bIm);
                im += MulSub(aRe, bIm, aIm * bRe);
                aa += MulAdd(aRe, aRe, aIm * aIm);
                bb += MulAdd(bRe, bRe, bIm * bIm);
            }

            AddTotals(sums, 4, re, im, aa, bb);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Split(int n, ComplexF* z, float* byRe, float* byIm, float* re, float* im)
    {
        double energy = 0;
        nint k = 0, whole = WholePart(n);
        while (k < whole)
        {
            nint end = k + Math.Min(whole - k, FlushEvery);
            energy += SplitRange<Whole>(k, end, z, byRe, byIm, re, im);
            k = end;
        }

        return k < n ? energy + SplitRange<Tail>(k, n, z, byRe, byIm, re, im) : energy;
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Couple(int n, ComplexF* z, int* first, int* second, float* signs, float* re, float* im)
    {
        nint k = 0;
        for (nint whole = WholePart(n); k < whole; k += Width)
        {
            Gather(z, first + k, out Floats x, out Floats y);
            Gather(z, second + k, out Floats byRe, out Floats byIm);
            (new Complexes(x, y) * new Complexes(byRe, byIm * Vector256.Load(signs + k))).Store(re + k, im + k);
        }

        for (; k < n; k++)
        {
            float* a = (float*)(z + first[k]), b = (float*)(z + second[k]);
            float byIm = b[1] * signs[k];
            re[k] = (a[0] * b[0]) - (a[1] * byIm);
            im[k] = (a[1] * b[0]) + (a[0] * byIm);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static float SplitRange<TExtent>(
        nint start, nint end, ComplexF* z, float* byRe, float* byIm, float* re, float* im)
        where TExtent : struct, IExtent
    {
        Floats energy = default;
        for (nint k = start; k < end; k += Width)
        {
            nint lanes = TExtent.Lanes(end - k);
            LoadComplex(z + k, lanes, out Floats x, out Floats y);
            energy += MulAdd(x, x, y * y);
            Complexes value = new(x, y);
            if (byRe != null)
            {
                value *= Complexes.Load(byRe + k, byIm + k, lanes);
            }

            value.Store(re + k, im + k, lanes);
        }

        return Vector256.Sum(energy);
    }
}
