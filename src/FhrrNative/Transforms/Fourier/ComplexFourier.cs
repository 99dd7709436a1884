using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// The kernel's complex transform of one length, with its table of roots. fhrr.h gives the table's layout, and the
/// order in which the spectrum is left.
/// </summary>
internal sealed unsafe class ComplexFourier
{
    private const int LeafBits = 5;

    private readonly PinnedBuffer<float> roots;

    /// <param name="length">A result of <see cref="LengthFrom"/>.</param>
    public ComplexFourier(int length)
    {
        Length = length;
        roots = new((2 * (length - Kernel.Leaf)) + (Kernel.LeafRows * Kernel.Leaf));
        int filled = 0;
        void AddRow(Func<int, Complex> root)
        {
            for (int k = 0; k < Kernel.Block; k++)
            {
                (roots.Span[filled + k], roots.Span[filled + Kernel.Block + k]) = (ComplexF)root(k);
            }

            filled += 2 * Kernel.Block;
        }

        for (int whole = length; whole > Kernel.Leaf; whole /= Kernel.Radix(whole))
        {
            int radix = Kernel.Radix(whole);
            for (int start = 0; start < whole / radix; start += Kernel.Block)
            {
                for (int piece = 1; piece < radix; piece++)
                {
                    AddRow(k => Root(piece * (start + k), whole));
                }
            }
        }

        for (int stage = 0; stage < Kernel.LeafRows; stage++)
        {
            AddRow(k => Root(k - (k % (1 << stage)), Kernel.Leaf));
        }
    }

    public int Length { get; }

    /// <summary>The floats from a plane to the next. The gap keeps the two out of the same cache sets.</summary>
    public int Stride => Length + Kernel.Block;

    public long Bytes => roots.Bytes;

    /// <summary>The shortest length that the kernel takes, from <paramref name="least"/> on.</summary>
    public static int LengthFrom(int least)
    {
        least = Math.Max(least, Kernel.Leaf + 1);
        int best = int.MaxValue;
        for (int seed = Kernel.Leaf; seed < best; seed *= 3)
        {
            int length = seed;
            while (length < least)
            {
                length *= 2;
            }

            best = Math.Min(best, length);
        }

        return best;
    }

    /// <summary>exp(−2πi·numerator/denominator).</summary>
    public static Complex Root(long numerator, long denominator)
    {
        (double sin, double cos) = Math.SinCos(-Math.Tau * (numerator % denominator) / denominator);
        return new(cos, sin);
    }

    /// <summary>A complex matrix, each of whose rows is its real parts and then its imaginary parts.</summary>
    public static PinnedBuffer<float> Table(int rows, int width, Func<int, int, Complex> entry)
    {
        var table = new PinnedBuffer<float>(2 * rows * width);
        for (int row = 0; row < rows; row++)
        {
            Span<float> parts = table.Span[(2 * row * width)..];
            for (int i = 0; i < width; i++)
            {
                (parts[i], parts[width + i]) = (ComplexF)entry(row, i);
            }
        }

        return table;
    }

    /// <summary>Where <see cref="Forward"/> leaves a frequency.</summary>
    public int PlaceOf(int frequency)
    {
        int start = 0;
        for (int whole = Length; whole > Kernel.Leaf; whole /= Kernel.Radix(whole))
        {
            int radix = Kernel.Radix(whole);
            start += frequency % radix * (whole / radix);
            frequency /= radix;
        }

        int reversed = 0;
        for (int bit = 0; bit < LeafBits; bit++)
        {
            reversed = (2 * reversed) + ((frequency >> bit) & 1);
        }

        return start + (reversed / 2) + (reversed % 2 * Kernel.Block);
    }

    /// <summary>Replaces two planes, a <see cref="Stride"/> apart, with their spectrum.</summary>
    public void Forward(Kernel kernel, float* planes) => Convolve(kernel, null, planes);

    /// <summary>Replaces two such planes with their cyclic convolution with a filter.</summary>
    public void Convolve(Kernel kernel, float* filter, float* planes) =>
        kernel.Convolve(Length, roots.Pointer, filter, planes, planes + Stride);

    /// <summary>The filter for <see cref="Convolve"/> that has this response at each lag from 0 on.</summary>
    public PinnedBuffer<float> Filter(Func<int, Complex> response)
    {
        PinnedBuffer<float> planes = new(2 * Stride), filter = new(2 * Length);
        for (int lag = 0; lag < Length; lag++)
        {
            (planes.Span[lag], planes.Span[Stride + lag]) = (ComplexF)response(lag);
        }

        Forward(ManagedKernel.Instance, planes.Pointer);
        for (int place = 0; place < Length; place++)
        {
            int at = (2 * place) - (place % Kernel.Leaf);
            filter.Span[at] = planes.Span[place] / Length;
            filter.Span[at + Kernel.Leaf] = planes.Span[Stride + place] / Length;
        }

        return filter;
    }
}
