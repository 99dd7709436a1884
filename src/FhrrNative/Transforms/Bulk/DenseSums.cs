using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Bulk;

/// <summary>Encodes each point.</summary>
/// <param name="kernel">The loops to run on.</param>
/// <param name="phases">The basis, axis by axis.</param>
/// <param name="axes">Its number of axes.</param>
/// <param name="token">Cancels the sums.</param>
internal sealed unsafe class DenseSums(Kernel kernel, double[] phases, int axes, CancellationToken token) : IWaveSums
{
    // No more encodings are added in single precision, which holds the error near 1e-6 even if they are all alike.
    private const int Group = 64;

    // Nanoseconds on AVX-512, for each element and for each point.
    private const double ElementCost = 0.35, PointCost = 20;

    private readonly int size = phases.Length / axes;

    /// <summary>Roughly, in nanoseconds.</summary>
    public double Cost(int points) => points * ((ElementCost * size) + PointCost);

    public Complex[] OverPoints(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double factor)
    {
        var sums = new Complex[size];
        ComplexF[] encoding = new ComplexF[size], partial = new ComplexF[size];
        fixed (double* a = phases, x = points)
        fixed (ComplexF* z = encoding, group = partial)
        {
            for (int i = 0, count = points.Length / axes; i < count; i++)
            {
                token.ThrowIfCancellationRequested();
                kernel.Encode(size, axes, a, x + (i * axes), z);
                kernel.Accumulate(size, (float)(weights.IsEmpty ? factor : factor * weights[i]), z, group);
                if ((i + 1) % Group == 0 || i + 1 == count)
                {
                    Flush(partial, sums);
                }
            }
        }

        return sums;
    }

    public void OverRows(ComplexF[] z, ReadOnlySpan<double> points, double factor, Span<double> values)
    {
        double* sums = stackalloc double[Kernel.DotSums];
        fixed (double* a = phases, x = points)
        fixed (ComplexF* vector = z, encoding = new ComplexF[size])
        {
            for (int i = 0; i < values.Length; i++)
            {
                token.ThrowIfCancellationRequested();
                kernel.Encode(size, axes, a, x + (i * axes), encoding);
                kernel.Dot(size, vector, encoding, sums);
                values[i] = factor * sums[0];
            }
        }
    }

    private static void Flush(ComplexF[] partial, Complex[] sums)
    {
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += partial[k];
        }

        Array.Clear(partial);
    }
}
