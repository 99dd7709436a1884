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

    // The place of Y(0), and its factor.
    private readonly int zeroAt;
    private readonly Complex zeroFactor;

    public BluesteinFourier(int size)
        : base(size)
    {
        int pairs = (size + 1) / 2, places = Places(size);
        long shift = (places - pairs) / 2;
        zeroAt = size % 2 == 0 ? 0 : Bins;
        Complex Power(long exponent) => ComplexFourier.Root(exponent, size);

        padded = new(PaddedLength(size));
        chirp = new(pairs);
        for (int j = 0; j < pairs; j++)
        {
            (chirp.Planes.Re[j], chirp.Planes.Im[j]) = (ComplexF)Power(((j + shift) * (j + shift)) - (2L * j * zeroAt));
        }

        filter = padded.Filter(element =>
        {
            long lag = (element < places ? element : element - padded.Length) - shift;
            return Power(-lag * lag);
        });
        Complex Factor(int k)
        {
            long place = k < 0 ? (size / 2) + k : zeroAt + k;
            return Power(place * (place - (2 * shift)));
        }

        Frequencies = [.. Enumerable.Range(1, Bins)];
        untangler = new(size, Frequencies, Factor);
        zeroFactor = Factor(0);
    }

    public override int[] Frequencies { get; }

    // The untangler reads a block before each plane.
    public override int ScratchFloats => Kernel.Block + (2 * padded.Stride);

    public override long Bytes => padded.Bytes + chirp.Bytes + filter.Bytes + untangler.Bytes;

    public static double Cycles(int size)
    {
        // Measured with AVX-512: for the calls, and for each element of the convolution and each bit of its length.
        const double CallCycles = 220, StageCycles = 0.34;

        int length = PaddedLength(size);
        return CallCycles + (StageCycles * length * Math.Log2(length));
    }

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins)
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

        // At an even size the first place holds Y(0), which is no bin's mirror image.
        int mirrorsAt = (Size / 2) - Bins;
        untangler.Run(kernel, re + mirrorsAt, im + mirrorsAt, zeroAt + 1 - mirrorsAt, bins, 0, Bins);
        var zero = (ComplexF)(new Complex(re[zeroAt], im[zeroAt]) * zeroFactor);
        return Untangler.FromZero(zero.Real, zero.Imaginary);
    }

    // For an odd size the places run from Y(−size/2) to Y(size/2). For an even one Y has the period size/2, so they
    // run from Y(0).
    private static int Places(int size) => size % 2 == 0 ? (size / 2) + 1 : size;

    private static int PaddedLength(int size)
    {
        int lags = ((size + 1) / 2) + Places(size) - 1;
        return ComplexFourier.LengthFrom(lags - (lags % 2));
    }

    // Clears both planes from the start of the block that holds an element.
    private void ClearFrom(int element, float* re, float* im)
    {
        int start = element - (element % Kernel.Block);
        new Span<float>(re + start, padded.Length - start).Clear();
        new Span<float>(im + start, padded.Length - start).Clear();
    }
}
