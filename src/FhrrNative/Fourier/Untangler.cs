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
    private readonly int bins, zeroAt, stride;

    /// <param name="size">The real vector's size.</param>
    /// <param name="factor">What the value at each place must be multiplied by to give Y.</param>
    public Untangler(int size, Func<int, Complex> factor)
    {
        bins = (size / 2) + 1;
        zeroAt = ZeroAt(size);
        stride = Planes.Pad(bins);
        weights = new(Rows * stride);
        for (int k = 0; k < bins; k++)
        {
            Complex rotation = Complex.ImaginaryOne * ComplexFourier.Root(k, size);
            var own = (ComplexF)((1 - rotation) / 2 * factor(zeroAt + k));
            var mirror = (ComplexF)((1 + rotation) / 2 * Complex.Conjugate(factor(bins - 1 - k)));
            (weights.Span[k], weights.Span[stride + k]) = own;
            (weights.Span[(2 * stride) + k], weights.Span[(3 * stride) + k]) = mirror;
        }
    }

    public long Bytes => weights.Bytes;

    /// <summary>
    /// The place of Y(0). For an odd size the places run from Y(−size/2) to Y(size/2). For an even one Y has the period
    /// size/2, so they run from Y(0).
    /// </summary>
    public static int ZeroAt(int size) => size % 2 == 0 ? 0 : size / 2;

    /// <summary>How many places it reads.</summary>
    public static int Places(int size) => ZeroAt(size) + (size / 2) + 1;

    public void Run(Kernel kernel, float* re, float* im, ComplexF* half) =>
        kernel.Untangle(bins, zeroAt, re, im, new(weights.Pointer, stride), half);
}
