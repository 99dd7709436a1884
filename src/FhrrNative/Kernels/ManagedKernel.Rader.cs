using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// Rader's transform of a short real vector. native/src/rader.h explains its order. Each block of bins is a
// row of one strip.
internal sealed unsafe partial class ManagedKernel
{
    [MethodImpl(AggressiveOptimization)]
    public override float Rader(int n, RaderTables tables, float* x, Planes bins)
    {
        int half = n / 2, padded = Planes.Pad(half);
        float* ordered = stackalloc float[4 * MostRaderBins];
        for (nint t = 0; t < half + padded - Block; t++)
        {
            float value = x[tables.Sources[t]], mirror = x[n - tables.Sources[t]];
            ordered[2 * t] = value + mirror;
            ordered[(2 * t) + 1] = value - mirror;
        }

        switch (padded / Block)
        {
            case 1: RaderStrip<One>(half, tables, x[0], ordered, bins); break;
            case 2: RaderStrip<Two>(half, tables, x[0], ordered, bins); break;
            case 3: RaderStrip<Three>(half, tables, x[0], ordered, bins); break;
            case 4: RaderStrip<Four>(half, tables, x[0], ordered, bins); break;
            case 5: RaderStrip<Five>(half, tables, x[0], ordered, bins); break;
            default: RaderStrip<Six>(half, tables, x[0], ordered, bins); break;
        }

        Floats total = default;
        for (int j = 0; j < n; j += Width)
        {
            total += Load(x + j, n - j);
        }

        return Vector256.Sum(total);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void RaderStrip<THeight>(nint half, in RaderTables tables, float x0, float* ordered, Planes bins)
        where THeight : struct, IConstant
    {
        const int Row = 2 * Block;
        for (nint k = 0; k < Block; k += Width)
        {
            StripSums<THeight> strip = new(All(x0));
            float* factors = ordered, roots = tables.Roots + k;
            for (nint t = 0; t < half; t++, factors += 2, roots += Row)
            {
                strip.Add(factors, Row, Vector256.Load(roots), Vector256.Load(roots + Block));
            }

            StripResults sums = strip.Results();
            for (nint i = 0, q = k; i < THeight.Value && q < half; i++, q += Block)
            {
                Complexes bin = new(sums[(int)i].Re, sums[(int)i].Im * Load(tables.Signs + q, half - q));
                bin.Store(bins.Re + q, bins.Im + q, half - q);
            }
        }
    }
}
