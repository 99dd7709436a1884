using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Kernels;

namespace FhrrNative.Tests.Kernels;

/// <summary>
/// Seeded data in buffers that are off every vector boundary and fenced with NaN. A read past either end spoils the
/// result, and a write there fails the test when it ends.
/// </summary>
public abstract unsafe class KernelFixture : IDisposable
{
    private const int Fence = 132;
    private const byte NotANumber = 0xFF;

    private readonly List<PinnedBuffer<byte>> buffers = [];

    /// <summary>Every tail of a 16-lane loop unrolled twice, then sizes around each block and flush.</summary>
    protected static int[] Sizes { get; } = [.. Enumerable.Range(0, 35), 63, 64, 65, 127, 257, 1024, 2049, 4103];

    protected Random Random { get; } = new(1);

    public void Dispose()
    {
        foreach (PinnedBuffer<byte> buffer in buffers)
        {
            Assert.False(buffer.Span[..Fence].ContainsAnyExcept(NotANumber), "A write fell before a buffer.");
            Assert.False(buffer.Span[^Fence..].ContainsAnyExcept(NotANumber), "A write fell after a buffer.");
        }

        GC.SuppressFinalize(this);
    }

    protected static void Near(Complex expected, Complex actual, double tolerance)
    {
        if (!((expected - actual).Magnitude <= tolerance))
        {
            Assert.Fail($"Expected {expected} within {tolerance}, but got {actual}.");
        }
    }

    protected static Complex Phasor(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    protected T* Blank<T>(int n)
        where T : unmanaged
    {
        // Doubles need their own alignment, so they start one float later.
        PinnedBuffer<byte> buffer = new((n * sizeof(T)) + (2 * Fence) + (typeof(T) == typeof(double) ? 4 : 0));
        buffer.Span.Fill(NotANumber);
        buffers.Add(buffer);
        return (T*)(buffer.Pointer + buffer.Length - Fence) - n;
    }

    protected T* Copy<T>(params ReadOnlySpan<T> values)
        where T : unmanaged
    {
        T* copy = Blank<T>(values.Length);
        values.CopyTo(MemoryMarshal.CreateSpan(ref *copy, values.Length));
        return copy;
    }

    protected T* Fill<T>(int n, Func<T> next)
        where T : unmanaged => Copy<T>([.. Enumerable.Range(0, n).Select(_ => next())]);

    protected double Uniform(double limit) => limit * ((2 * Random.NextDouble()) - 1);

    protected float* Reals(int n, double limit = 1) => Fill(n, () => (float)Uniform(limit));

    protected ComplexF* Complexes(int n) => (ComplexF*)Reals(2 * n);
}
