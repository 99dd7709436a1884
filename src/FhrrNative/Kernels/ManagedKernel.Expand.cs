using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// From a spectrum to nodes, one axis at a time. A node and its mirror image share their even and odd sums. The last
// strip is moved back to end with the rows, and fewer rows than a strip go one by one.
internal sealed unsafe partial class ManagedKernel
{
    [MethodImpl(AggressiveOptimization)]
    public override void Expand(Waves waves, int outer, int blocks, float* cells, float* values)
    {
        nint width = (nint)blocks * Block;
        for (int slab = 0; slab < outer; slab++, cells += 2 * waves.Pairs * width, values += waves.Nodes * width)
        {
            if ((waves.Nodes + 1) / 2 < StripRows)
            {
                ExpandStrips<One>(waves, width, cells, values);
            }
            else
            {
                ExpandStrips<Six>(waves, width, cells, values);
            }
        }
    }

    public override Extremes ExpandReal(Waves waves, int rows, float* modes, float* values) => rows < StripRows
        ? ExpandRealStrips<One>(waves, rows, modes, values)
        : ExpandRealStrips<Six>(waves, rows, modes, values);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ExpandStrips<THeight>(in Waves waves, nint width, float* cells, float* values)
        where THeight : struct, IConstant
    {
        nint pairs = (nint)waves.Pairs, nodes = (nint)waves.Nodes, half = (nodes + 1) / 2;
        for (nint next = 0; next < half; next += THeight.Value)
        {
            nint first = Math.Min(next, half - THeight.Value);
            for (nint k = 0; k < width; k += Width)
            {
                StripSums<THeight> strip = default;
                float* factors = waves.Table + (2 * first * pairs), upper = cells + (pairs * width) + k;
                for (float* lower = upper - width; lower >= cells; factors += 2, upper += width, lower -= width)
                {
                    Floats even = Vector256.Load(upper) + Vector256.Load(lower);
                    strip.Add(factors, 2 * pairs, even, Vector256.Load(upper) - Vector256.Load(lower));
                }

                StripResults sums = strip.Results();
                float* above = values + (((nodes / 2) + first) * width) + k;
                float* below = values + ((half - 1 - first) * width) + k;
                for (int i = 0; i < THeight.Value; i++, above += width, below -= width)
                {
                    Floats odd = TimesMinusI(sums[i].Im);
                    (sums[i].Re + odd).Store(above);
                    (sums[i].Re - odd).Store(below);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static Extremes ExpandRealStrips<THeight>(in Waves waves, nint rows, float* modes, float* values)
        where THeight : struct, IConstant
    {
        nint pairs = (nint)waves.Pairs, nodes = (nint)waves.Nodes, half = nodes / 2;
        Floats lowest = All(float.PositiveInfinity), highest = All(float.NegativeInfinity);
        for (nint next = 0; next < rows; next += THeight.Value)
        {
            nint first = Math.Min(next, rows - THeight.Value);
            for (nint k = 0; k < half; k += Width)
            {
                StripSums<THeight> strip = default;
                float* factors = modes + (2 * first * pairs), wave = waves.Table + k;
                for (nint m = 0; m < pairs; m++, factors += 2, wave += nodes)
                {
                    strip.Add(factors, 2 * pairs, Vector256.Load(wave), Vector256.Load(wave + half));
                }

                StripResults sums = strip.Results();
                float* middle = values + (first * nodes) + half;
                for (int i = 0; i < THeight.Value; i++, middle += nodes)
                {
                    Floats above = sums[i].Re + sums[i].Im, below = sums[i].Re - sums[i].Im;
                    above.Store(middle + k);
                    Reversed(below).Store(middle - k - Width);
                    lowest = Lesser(Lesser(above, below), lowest);
                    highest = Greater(Greater(above, below), highest);
                }
            }
        }

        return new(-GreatestLane(-lowest), GreatestLane(highest));
    }
}
