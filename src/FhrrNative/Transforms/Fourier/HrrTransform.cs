using System.Buffers;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;
using static FhrrNative.Kernels.ManagedLanes;

namespace FhrrNative.Fourier;

/// <summary>
/// Between a real HRR vector and its FHRR, which have the same length. Thread-safe; it allocates only on the first
/// call for a size.
/// </summary>
internal static unsafe class HrrTransform
{
    private const int CacheLine = 64;

    /// <summary>The floats that a transform works in: two planes of bins, and the plan's scratch.</summary>
    public static int WorkFloats(RealFourier plan) => (2 * Planes.Pad(plan.Bins)) + plan.ScratchFloats;

    /// <summary>NumPy's <c>fft</c>, in the given order.</summary>
    public static void ToFhrr(Kernel kernel, ReadOnlySpan<float> hrr, SpectrumOrder order, Span<ComplexF> fhrr)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(fhrr.Length, hrr.Length);
        if (hrr.IsEmpty)
        {
            return;
        }

        RealFourier plan = FourierPlanner.For(hrr.Length);
        float[] rented = Rent(WorkFloats(plan));
        fixed (float* start = rented, values = hrr)
        fixed (ComplexF* result = fhrr)
        {
            ToFhrr(kernel, plan, values, order, OnCacheLine(start), result);
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    /// <summary>The same, in <see cref="WorkFloats"/> of the caller's memory.</summary>
    public static void ToFhrr(
        Kernel kernel, RealFourier plan, float* hrr, SpectrumOrder order, float* work, ComplexF* fhrr)
    {
        (RealBins real, Planes bins) = Forward(kernel, plan, hrr, work);
        var places = new SpectrumPlaces(plan.Size, order);

        // At an odd size, the place of size / 2 is that of a bin which is written later.
        fhrr[places.Nyquist] = new(real.Nyquist, 0);
        fhrr[places.Zero] = new(real.Zero, 0);
        float* re = bins.Re, im = bins.Im;
        foreach (int k in plan.Frequencies)
        {
            fhrr[places.Zero + k] = new(*re, *im);
            fhrr[places.End - k] = new(*re++, -*im++);
        }
    }

    /// <summary>The real part of NumPy's <c>ifft</c>, from the given order.</summary>
    /// <remarks>
    /// The forward transform serves as the inverse, by way of Hartley's. Adding the real and imaginary parts of a real
    /// vector's spectrum gives a real vector again, and doing so twice gives back the first vector times its size.
    /// </remarks>
    public static void ToHrr(Kernel kernel, ReadOnlySpan<ComplexF> fhrr, SpectrumOrder order, Span<float> hrr)
    {
        int size = hrr.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(fhrr.Length, size);
        if (size == 0)
        {
            return;
        }

        RealFourier plan = FourierPlanner.For(size);
        float[] rented = Rent(Planes.Pad(size) + WorkFloats(plan));
        fixed (float* start = rented, result = hrr)
        fixed (ComplexF* elements = fhrr)
        {
            float* values = OnCacheLine(start);
            AddParts(elements, new(size, order), size, values);
            (RealBins real, Planes bins) = Forward(kernel, plan, values, values + Planes.Pad(size));
            result[size / 2] = real.Nyquist;
            result[0] = real.Zero;
            float* re = bins.Re, im = bins.Im;
            foreach (int k in plan.Frequencies)
            {
                result[k] = *re + *im;
                result[size - k] = *re++ - *im++;
            }
        }

        ArrayPool<float>.Shared.Return(rented);
    }

    private static (RealBins Real, Planes Bins) Forward(Kernel kernel, RealFourier plan, float* hrr, float* work)
    {
        var bins = new Planes(work, Planes.Pad(plan.Bins));
        return (plan.Forward(kernel, hrr, work + (2 * bins.Stride), bins), bins);
    }

    /// <summary>
    /// Writes Re + Im over the size, for each frequency of the spectrum's conjugate-symmetric part. The real part of
    /// the inverse sees only that.
    /// </summary>
    private static void AddParts(ComplexF* fhrr, SpectrumPlaces places, int size, float* values)
    {
        float scale = 1f / size;
        values[size / 2] = fhrr[places.Nyquist].Real * scale;
        values[0] = fhrr[places.Zero].Real * scale;
        Vector256<float> half = All(scale / 2);

        // A whole vector of bins at a time, and then the last few one by one.
        for (int k = 1, bins = (size - 1) / 2, count; k <= bins; k += count)
        {
            count = k + Width - 1 <= bins ? Width : 1;
            int last = k + count - 1;
            LoadComplex(fhrr + places.Zero + k, count, out Vector256<float> re, out Vector256<float> im);
            LoadComplex(fhrr + places.End - last, count, out Vector256<float> mirrorRe, out Vector256<float> mirrorIm);
            re = (re * half) + (Backwards(mirrorRe, count) * half);
            im = (im * half) - (Backwards(mirrorIm, count) * half);
            Store(values + k, count, re + im);
            Store(values + size - last, count, Backwards(re - im, count));
        }

        static Vector256<float> Backwards(Vector256<float> lanes, int count) => count == 1 ? lanes : Reversed(lanes);
    }

    private static float[] Rent(int floats) => ArrayPool<float>.Shared.Rent(floats + (CacheLine / sizeof(float)));

    private static float* OnCacheLine(float* start) => (float*)(((nint)start + CacheLine - 1) & -CacheLine);
}
