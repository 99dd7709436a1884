using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The register tile of a folded product. native/src/strips.h explains it.
internal sealed unsafe partial class ManagedKernel
{
    /// <summary>Each row's even and odd sum, as a real and an imaginary part.</summary>
    [InlineArray(StripRows)]
    private struct StripResults
    {
        private Complexes row;
    }

    [method: MethodImpl(AggressiveInlining)]
    private struct StripSums<THeight>(Floats even)
        where THeight : struct, IConstant
    {
        private EvenAndOdd s0 = new(even), s1 = new(even), s2 = new(even), s3 = new(even), s4 = new(even);
        private EvenAndOdd s5 = new(even);

        /// <summary>Adds two vectors, times a pair of factors for each row. The pairs are a stride apart.</summary>
        [MethodImpl(AggressiveInlining)]
        public void Add(float* factors, nint stride, Floats toEven, Floats toOdd)
        {
            s0.Add(true, factors, toEven, toOdd);
            s1.Add(THeight.Value > 1, factors + stride, toEven, toOdd);
            s2.Add(THeight.Value > 2, factors + (2 * stride), toEven, toOdd);
            s3.Add(THeight.Value > 3, factors + (3 * stride), toEven, toOdd);
            s4.Add(THeight.Value > 4, factors + (4 * stride), toEven, toOdd);
            s5.Add(THeight.Value > 5, factors + (5 * stride), toEven, toOdd);
        }

        [MethodImpl(AggressiveInlining)]
        public readonly StripResults Results()
        {
            Unsafe.SkipInit(out StripResults results);
            results[0] = s0.Sums;
            results[1] = s1.Sums;
            results[2] = s2.Sums;
            results[3] = s3.Sums;
            results[4] = s4.Sums;
            results[5] = s5.Sums;
            return results;
        }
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
        public void Add(bool used, float* factors, Floats toEven, Floats toOdd)
        {
            if (used)
            {
                even = MulAdd(All(factors[0]), toEven, even);
                odd = MulAdd(All(factors[1]), toOdd, odd);
            }
        }
    }
}
