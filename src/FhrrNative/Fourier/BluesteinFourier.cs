using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>Bluestein's transform, which makes any size a convolution of a length that the kernel takes.</summary>
/// <remarks>
/// The <see cref="Untangler"/> wants Σ y[j]·W^(2j(t − c)) at each place t, where y are the pairs and c is the place of
/// frequency 0. For any shift s, that exponent is [(j + s)² − 2jc] − (t − j − s)² + [t² − 2st]: a factor for each pair,
/// a filter, and a factor for each place. The shift centres the filter's lags on 0, so that its two ends are equal and
/// can share an element.
/// </remarks>
internal sealed unsafe class BluesteinFourier : RealFourier
{
    private readonly ComplexFourier padded;
    private readonly PlaneBuffer chirp;
    private readonly PinnedBuffer<float> filter;
    private readonly Untangler untangler;

    public BluesteinFourier(int size)
        : base(size)
    {
        int pairs = (size + 1) / 2, places = Untangler.Places(size), lags = pairs + places - 1;
        long shift = (places - pairs) / 2, zeroAt = Untangler.ZeroAt(size);
        Complex Power(long exponent) => ComplexFourier.Root(exponent, size);

        padded = new(ComplexFourier.LengthFrom(lags - (lags % 2)));
        chirp = new(pairs);
        for (int j = 0; j < pairs; j++)
        {
            (chirp.Planes.Re[j], chirp.Planes.Im[j]) = (ComplexF)Power(((j + shift) * (j + shift)) - (2 * j * zeroAt));
        }

        filter = padded.Filter(element =>
        {
            long lag = (element < places ? element : element - padded.Length) - shift;
            return Power(-lag * lag);
        });
        untangler = new(size, place => Power(place * (place - (2 * shift))));
    }

    // The untangler reads a block before each plane.
    public override int ScratchFloats => Kernel.Block + (2 * padded.Stride);

    public override long Bytes => padded.Bytes + chirp.Bytes + filter.Bytes + untangler.Bytes;

    protected override void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        int whole = Size / 2;
        float* re = scratch + Kernel.Block, im = re + padded.Stride;
        Planes factors = chirp.Planes;
        ClearFrom(whole, re, im);
        if (Size % 2 != 0)
        {
            re[whole] = hrr[Size - 1] * factors.Re[whole];
            im[whole] = hrr[Size - 1] * factors.Im[whole];
        }

        kernel.Split(whole, (ComplexF*)hrr, factors.Re, factors.Im, re, im);
        padded.Convolve(kernel, filter.Pointer, re);
        untangler.Run(kernel, re, im, half);
    }

    // Clears both planes from the start of the block that holds an element.
    private void ClearFrom(int element, float* re, float* im)
    {
        int start = element - (element % Kernel.Block);
        new Span<float>(re + start, padded.Length - start).Clear();
        new Span<float>(im + start, padded.Length - start).Clear();
    }
}
