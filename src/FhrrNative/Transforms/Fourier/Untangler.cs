using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// Gives a real vector's spectrum from that of its pairs y[j] = x[2j] + i·x[2j + 1]. With W = exp(−2πi/size) and
/// Y(k) = Σ y[j]·W^(2jk), bin k is (1 − iWᵏ)·Y(k)/2 + (1 + iWᵏ)·conj(Y(−k))/2.
/// </summary>
internal sealed unsafe class Untangler
{
    private const int Rows = 4;

    private readonly PinnedBuffer<float> weights;
    private readonly int stride;

    /// <param name="size">The real vector's size.</param>
    /// <param name="frequencies">The frequency of each bin.</param>
    /// <param name="factor">What the value that stands for Y(k) must be multiplied by, for k of either sign.</param>
    public Untangler(int size, int[] frequencies, Func<int, Complex> factor)
    {
        stride = Planes.Pad(frequencies.Length);
        weights = new(Rows * stride);
        for (int bin = 0; bin < frequencies.Length; bin++)
        {
            int k = frequencies[bin];
            Complex rotation = Complex.ImaginaryOne * ComplexFourier.Root(k, size);
            var own = (ComplexF)((1 - rotation) / 2 * factor(k));
            var mirror = (ComplexF)((1 + rotation) / 2 * Complex.Conjugate(factor(-k)));
            (weights.Span[bin], weights.Span[stride + bin]) = own;
            (weights.Span[(2 * stride) + bin], weights.Span[(3 * stride) + bin]) = mirror;
        }
    }

    public long Bytes => weights.Bytes;

    /// <summary>The real bins, from Y(0): the sums of the even and of the odd values.</summary>
    public static RealBins FromZero(float even, float odd) => new(even + odd, even - odd);

    /// <summary>
    /// Writes a run of bins. The planes hold their Y(−k) backwards from the start, and their Y(k) from
    /// <paramref name="first"/> on. A block before each plane may be read.
    /// </summary>
    public void Run(Kernel kernel, float* re, float* im, int first, Planes bins, int start, int count) =>
        kernel.Untangle(count, first, re, im, new(weights.Pointer + start, stride), bins.Re + start, bins.Im + start);
}
