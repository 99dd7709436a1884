using System.Buffers;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// Between a real HRR vector and its FHRR, which have the same length. Thread-safe; it allocates only on the first
/// call for a size.
/// </summary>
internal static unsafe class HrrTransform
{
    private const int CacheLine = 64;

    /// <summary>NumPy's <c>fft</c>, in the given order.</summary>
    public static void ToFhrr(Kernel kernel, ReadOnlySpan<float> hrr, SpectrumOrder order, Span<ComplexF> fhrr)
    {
        int size = hrr.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(fhrr.Length, size);
        if (size == 0)
        {
            return;
        }

        RealFourier plan = RealFourier.For(size);
        float[] rented = Rent(plan, out int stride);
        fixed (float* start = rented, values = hrr)
        {
            float* work = OnCacheLine(start);
            var half = (ComplexF*)work;
            plan.Forward(kernel, values, work + stride, half);
            int origin = Origin(size, order);
            for (int k = 0; k < plan.Bins; k++)
            {
                fhrr[Negative(origin, k, size)] = new ComplexF(half[k].Real, -half[k].Imaginary);
                fhrr[Positive(origin, k, size)] = half[k];
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>The real part of NumPy's <c>ifft</c>, from the given order.</summary>
    public static void ToHrr(Kernel kernel, ReadOnlySpan<ComplexF> fhrr, SpectrumOrder order, Span<float> hrr)
    {
        int size = hrr.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(fhrr.Length, size);
        if (size == 0)
        {
            return;
        }

        RealFourier plan = RealFourier.For(size);
        float[] rented = Rent(plan, out int stride);
        fixed (float* start = rented, result = hrr)
        {
            float* values = OnCacheLine(start);
            var half = (ComplexF*)(values + stride);
            int origin = Origin(size, order);
            float scale = 0.5f / size;
            for (int k = 0; k < plan.Bins; k++)
            {
                // The real part of the inverse sees only the conjugate-symmetric part of the spectrum.
                ComplexF a = fhrr[Positive(origin, k, size)];
                ComplexF b = fhrr[Negative(origin, k, size)];
                ComplexF bin = new((a.Real * scale) + (b.Real * scale), (a.Imaginary * scale) - (b.Imaginary * scale));
                Hartley.Place(bin, k, size, values);
            }

            plan.Forward(kernel, values, values + (2 * stride), half);
            Hartley.PlaceAll(half, size, result);
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    // Room for two buffers, a stride apart, and then the plan's scratch.
    private static float[] Rent(RealFourier plan, out int stride)
    {
        stride = Planes.Pad(2 * plan.Bins);
        return ArrayPool<float>.Shared.Rent((2 * stride) + plan.ScratchFloats + (CacheLine / sizeof(float)));
    }

    private static float* OnCacheLine(float* start) => (float*)(((nint)start + CacheLine - 1) & -CacheLine);

    private static int Origin(int size, SpectrumOrder order) => order == SpectrumOrder.Centered ? size / 2 : 0;

    private static int Positive(int origin, int k, int size) => origin + k < size ? origin + k : origin + k - size;

    private static int Negative(int origin, int k, int size) => origin >= k ? origin - k : origin - k + size;
}
