using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// From a spectrum to nodes, one axis at a time. A node and its mirror image share their even and odd sums.
internal sealed unsafe partial class ManagedKernel
{
    [MethodImpl(AggressiveOptimization)]
    public override void Expand(Waves waves, int outer, int blocks, float* cells, float* values)
    {
        nint width = (nint)blocks * Block;
        for (int slab = 0; slab < outer; slab++, cells += 2 * waves.Pairs * width, values += waves.Nodes * width)
        {
            for (nint first = 0; 2 * first < waves.Nodes; first += StripRows)
            {
                ExpandStrip(waves, first, width, cells, values);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override Extremes ExpandReal(Waves waves, int rows, float* modes, float* values)
    {
        var range = new LaneRange { Lowest = All(float.PositiveInfinity), Highest = All(float.NegativeInfinity) };
        for (nint first = 0; first < rows; first += StripRows)
        {
            float* top = modes + (2 * first * waves.Pairs);
            ExpandRealStrip(waves, rows - first, top, values + (first * waves.Nodes), ref range);
        }

        return new(-GreatestLane(-range.Lowest), GreatestLane(range.Highest));
    }

    /// <summary>Row i of a strip with this many rows left. One that would pass the last repeats it.</summary>
    [MethodImpl(AggressiveInlining)]
    private static float* RowOfStrip(float* top, nint i, nint left, nint pairs) =>
        top + (Math.Min(i, left - 1) * 2 * pairs);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ExpandStrip(in Waves waves, nint first, nint width, float* cells, float* values)
    {
        nint pairs = (nint)waves.Pairs, half = ((nint)waves.Nodes + 1) / 2, left = half - first;
        float* t0 = waves.Table + (2 * first * pairs), t1 = RowOfStrip(t0, 1, left, pairs);
        float* t2 = RowOfStrip(t0, 2, left, pairs), t3 = RowOfStrip(t0, 3, left, pairs);
        float* t4 = RowOfStrip(t0, 4, left, pairs), t5 = RowOfStrip(t0, 5, left, pairs);
        for (nint k = 0; k < width; k += Width)
        {
            EvenAndOdd s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            float* upper = cells + (pairs * width) + k, lower = upper - width;
            for (nint c = 0; c < 2 * pairs; c += 2, upper += width, lower -= width)
            {
                Floats even = Vector256.Load(upper) + Vector256.Load(lower);
                Floats odd = Vector256.Load(upper) - Vector256.Load(lower);
                s0.Add(t0 + c, even, odd);
                s1.Add(t1 + c, even, odd);
                s2.Add(t2 + c, even, odd);
                s3.Add(t3 + c, even, odd);
                s4.Add(t4 + c, even, odd);
                s5.Add(t5 + c, even, odd);
            }

            float* above = values + ((((nint)waves.Nodes / 2) + first) * width) + k;
            float* below = values + ((left - 1) * width) + k;
            s0.WriteComplex(true, above, below, 0);
            s1.WriteComplex(left > 1, above, below, width);
            s2.WriteComplex(left > 2, above, below, 2 * width);
            s3.WriteComplex(left > 3, above, below, 3 * width);
            s4.WriteComplex(left > 4, above, below, 4 * width);
            s5.WriteComplex(left > 5, above, below, 5 * width);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ExpandRealStrip(in Waves waves, nint left, float* m0, float* values, ref LaneRange range)
    {
        nint pairs = (nint)waves.Pairs, nodes = (nint)waves.Nodes, half = nodes / 2;
        float* m1 = RowOfStrip(m0, 1, left, pairs), m2 = RowOfStrip(m0, 2, left, pairs);
        float* m3 = RowOfStrip(m0, 3, left, pairs), m4 = RowOfStrip(m0, 4, left, pairs);
        float* m5 = RowOfStrip(m0, 5, left, pairs);
        for (nint k = 0; k < half; k += Width)
        {
            EvenAndOdd s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            float* wave = waves.Table + k;
            for (nint m = 0; m < 2 * pairs; m += 2, wave += nodes)
            {
                Floats even = Vector256.Load(wave), odd = Vector256.Load(wave + half);
                s0.Add(m0 + m, even, odd);
                s1.Add(m1 + m, even, odd);
                s2.Add(m2 + m, even, odd);
                s3.Add(m3 + m, even, odd);
                s4.Add(m4 + m, even, odd);
                s5.Add(m5 + m, even, odd);
            }

            float* above = values + half + k, below = values + half - k - Width;
            s0.WriteReal(true, above, below, 0, ref range);
            s1.WriteReal(left > 1, above, below, nodes, ref range);
            s2.WriteReal(left > 2, above, below, 2 * nodes, ref range);
            s3.WriteReal(left > 3, above, below, 3 * nodes, ref range);
            s4.WriteReal(left > 4, above, below, 4 * nodes, ref range);
            s5.WriteReal(left > 5, above, below, 5 * nodes, ref range);
        }
    }

    private struct LaneRange
    {
        public Floats Lowest, Highest;
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct EvenAndOdd(Floats even)
    {
        private Floats even = even, odd;

        public readonly Complexes Sums
        {
            [MethodImpl(AggressiveInlining)]
            get => new(even, odd);
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(float* factors, Floats toEven, Floats toOdd)
        {
            even = MulAdd(All(factors[0]), toEven, even);
            odd = MulAdd(All(factors[1]), toOdd, odd);
        }

        [MethodImpl(AggressiveInlining)]
        public void Add(bool used, float* factors, Floats toEven, Floats toOdd)
        {
            if (used)
            {
                Add(factors, toEven, toOdd);
            }
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void WriteComplex(bool used, float* above, float* below, nint outwards)
        {
            if (used)
            {
                Floats turned = TimesMinusI(odd);
                (even + turned).Store(above + outwards);
                (even - turned).Store(below - outwards);
            }
        }

        [MethodImpl(AggressiveInlining)]
        public readonly void WriteReal(bool used, float* above, float* below, nint row, ref LaneRange range)
        {
            if (used)
            {
                Floats sum = even + odd, difference = even - odd;
                sum.Store(above + row);
                Reversed(difference).Store(below + row);
                range.Lowest = Lesser(Lesser(sum, difference), range.Lowest);
                range.Highest = Greater(Greater(sum, difference), range.Highest);
            }
        }
    }
}
