using System.Buffers;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Algebra;

/// <summary>Converts between real HRR vectors and whole FHRR vectors, on pooled scratch. Checks nothing.</summary>
internal static unsafe class HrrTransform
{
    public static void ToFhrr(Kernel kernel, ReadOnlySpan<float> hrr, SpectrumOrder order, Span<ComplexF> fhrr)
    {
        int n = hrr.Length;
        ComplexF[] half = HalfSpectrum(kernel, hrr);
        for (int f = 0; 2 * f <= n; f++)
        {
            fhrr[Element(n - f, n, order)] = half[f] with { Imaginary = -half[f].Imaginary };
            fhrr[Element(f, n, order)] = half[f];
        }

        ArrayPool<ComplexF>.Shared.Return(half);
    }

    // Re − Im of a real vector's spectrum is its Hartley transform, which is its own inverse but for a factor of n.
    // So the forward transform serves for the way back too.
    public static void ToHrr(Kernel kernel, ReadOnlySpan<ComplexF> fhrr, SpectrumOrder order, Span<float> hrr)
    {
        int n = hrr.Length;
        float scale = 0.5f / n;
        for (int f = 0; f < n; f++)
        {
            ComplexF z = fhrr[Element(f, n, order)], mirror = fhrr[Element(n - f, n, order)];
            hrr[f] = scale * (z.Real + mirror.Real - (z.Imaginary - mirror.Imaginary));
        }

        ComplexF[] half = HalfSpectrum(kernel, hrr);
        for (int t = 0; 2 * t <= n; t++)
        {
            hrr[t == 0 ? 0 : n - t] = half[t].Real + half[t].Imaginary;
            hrr[t] = half[t].Real - half[t].Imaginary;
        }

        ArrayPool<ComplexF>.Shared.Return(half);
    }

    /// <summary>Where a frequency from 0 to n lies in a vector.</summary>
    private static int Element(int frequency, int n, SpectrumOrder order)
    {
        int index = frequency + (order == SpectrumOrder.Centered ? n / 2 : 0);
        return index < n ? index : index - n;
    }

    /// <returns>An array that the caller returns to the shared pool.</returns>
    private static ComplexF[] HalfSpectrum(Kernel kernel, ReadOnlySpan<float> values)
    {
        var fourier = RealFourier.For(values.Length);
        ComplexF[] half = ArrayPool<ComplexF>.Shared.Rent(fourier.Bins);
        float[] scratch = ArrayPool<float>.Shared.Rent(fourier.ScratchFloats);
        fixed (float* input = values, work = scratch)
        fixed (ComplexF* output = half)
        {
            fourier.Forward(kernel, input, work, output);
        }

        ArrayPool<float>.Shared.Return(scratch);
        return half;
    }
}
