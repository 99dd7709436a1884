using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// Bluestein's transform, for sizes with a large prime factor. With the chirp c[n] = exp(−iπn²/Size), bin k is
/// c[k]·Σ x[n]c[n]·conj(c[k − n]): a convolution, which real transforms of a more convenient size compute.
/// </summary>
internal sealed unsafe class BluesteinFourier : RealFourier
{
    private readonly RealFourier padded;
    private readonly PinnedBuffer<ComplexF> chirp;

    // The spectra of the real and the imaginary part of conj(c), divided by the padded size.
    private readonly PinnedBuffer<ComplexF> filter;

    // The floats from one scratch buffer to the next.
    private readonly int stride;

    public BluesteinFourier(int size, RealFourier padded)
        : base(size)
    {
        this.padded = padded;
        stride = Aligned(2 * padded.Bins);
        chirp = new PinnedBuffer<ComplexF>(size);
        for (int n = 0; n < size; n++)
        {
            chirp.Span[n] = Root((long)n * n, 2L * size);
        }

        filter = new PinnedBuffer<ComplexF>(2 * padded.Bins);
        PinnedBuffer<float> work = new(stride + padded.ScratchFloats);
        for (int part = 0; part < 2; part++)
        {
            for (int lag = 1 - size; lag < Bins; lag++)
            {
                ComplexF c = chirp.Span[Math.Abs(lag)];
                work.Span[lag < 0 ? lag + padded.Size : lag] = (part == 0 ? c.Real : -c.Imaginary) / padded.Size;
            }

            ComplexF* spectrum = filter.Pointer + (part * padded.Bins);
            padded.Forward(ManagedKernel.Instance, work.Pointer, work.Pointer + stride, spectrum);
        }

        GC.KeepAlive(work);
    }

    public override int ScratchFloats => (4 * stride) + padded.ScratchFloats;

    public override long Bytes => chirp.Bytes + filter.Bytes + padded.Bytes;

    /// <summary>The shortest cyclic convolution in which the lags that the bins need do not collide.</summary>
    public static int LeastPaddedSize(int size) => size + (size / 2);

    protected override void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        float* re = scratch;
        float* im = scratch + stride;
        var ofRe = (ComplexF*)(scratch + (2 * stride));
        var ofIm = (ComplexF*)(scratch + (3 * stride));
        float* rest = scratch + (4 * stride);

        new Span<float>(scratch, 2 * stride).Clear();
        new Span<float>(hrr, Size).CopyTo(new Span<float>(re, Size));
        kernel.Split(Size, chirp.Pointer, null, null, (float*)ofRe, (float*)ofIm);
        kernel.Twiddle(Size, (float*)ofRe, (float*)ofIm, re, im);
        padded.Forward(kernel, re, rest, ofRe);
        padded.Forward(kernel, im, rest, ofIm);

        Convolve(kernel, ofRe, ofIm, (ComplexF*)re, (ComplexF*)im);

        // Back from the spectra, which are now in re and ofIm.
        Hartley.PlaceAll((ComplexF*)re, padded.Size, im);
        padded.Forward(kernel, im, rest, ofRe);
        Hartley.PlaceAll(ofIm, padded.Size, im);
        padded.Forward(kernel, im, rest, ofIm);
        for (int k = 0; k < Bins; k++)
        {
            half[k] = new ComplexF(Hartley.At(ofRe[k]), Hartley.At(ofIm[k]));
        }

        kernel.Bind(Bins, half, chirp.Pointer, false, half);
    }

    // From the spectra of a signal's two parts, gives those of the filtered signal: the real part's in product, and
    // the imaginary part's in ofIm.
    private void Convolve(Kernel kernel, ComplexF* ofRe, ComplexF* ofIm, ComplexF* product, ComplexF* spare)
    {
        int bins = padded.Bins;
        ComplexF* filterRe = filter.Pointer;
        ComplexF* filterIm = filterRe + bins;
        kernel.Bind(bins, ofRe, filterRe, false, product);
        kernel.Bind(bins, ofIm, filterIm, false, spare);
        kernel.Accumulate(bins, -1, spare, product);
        kernel.Bind(bins, ofIm, filterRe, false, ofIm);
        kernel.Bind(bins, ofRe, filterIm, false, spare);
        kernel.Accumulate(bins, 1, spare, ofIm);
    }
}
