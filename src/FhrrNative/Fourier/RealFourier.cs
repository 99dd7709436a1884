using System.Collections.Concurrent;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>A plan for the discrete Fourier transform of real vectors of one size. Immutable and thread-safe.</summary>
internal abstract unsafe class RealFourier(int size)
{
    /// <summary>Beyond this, the padded buffers of a prime size would pass the 2 GB that an array can hold.</summary>
    public const int MaxSize = 1 << 25;

    // The cache starts afresh past this weight, so a sweep over sizes cannot hold memory for ever.
    private const long CacheBytes = 256L << 20;

    private static readonly ConcurrentDictionary<int, RealFourier> Cache = new();

    public int Size { get; } = size;

    /// <summary>How many frequencies <see cref="Forward"/> writes: 0 to <c>Size / 2</c>.</summary>
    public int Bins => (Size / 2) + 1;

    public abstract int ScratchFloats { get; }

    /// <summary>The memory that the plan holds.</summary>
    public abstract long Bytes { get; }

    public static RealFourier For(int size) => Cache.TryGetValue(size, out RealFourier? plan) ? plan : Add(size);

    /// <summary>Computes what NumPy's <c>rfft</c> does. The three buffers must not overlap.</summary>
    /// <param name="kernel">The loops to run on.</param>
    /// <param name="hrr"><see cref="Size"/> values.</param>
    /// <param name="scratch"><see cref="ScratchFloats"/> floats, best on a cache line.</param>
    /// <param name="half"><see cref="Bins"/> values.</param>
    public void Forward(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        Transform(kernel, hrr, scratch, half);

        // These bins are real, whatever the rounding made of them.
        half[0] = new ComplexF(half[0].Real, 0);
        if (Size % 2 == 0)
        {
            half[Size / 2] = new ComplexF(half[Size / 2].Real, 0);
        }

        GC.KeepAlive(this);
    }

    protected abstract void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half);

    private static RealFourier Add(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxSize);
        RealFourier plan = SmoothFourier.Takes(size) ? new SmoothFourier(size) : new BluesteinFourier(size);
        if (Cache.Values.Sum(cached => cached.Bytes) > CacheBytes)
        {
            Cache.Clear();
        }

        return Cache.GetOrAdd(size, plan);
    }
}
