using System.Collections.Concurrent;

namespace FhrrNative.Fourier;

/// <summary>
/// Chooses the transform for each size, and keeps its plan. The choice is by estimated cycles and never by timing, so
/// that every run rounds alike.
/// </summary>
internal static class FourierPlanner
{
    // Beyond this, the padded buffers of a prime size would pass the 2 GB that an array can hold.
    private const int MaxSize = 1 << 25;

    // The cache starts afresh past this weight, so a sweep over sizes cannot hold memory for ever.
    private const long CacheBytes = 256L << 20;

    private static readonly ConcurrentDictionary<int, RealFourier> Cache = new();

    public static RealFourier For(int size) => Cache.TryGetValue(size, out RealFourier? plan) ? plan : Add(size);

    private static RealFourier Add(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, MaxSize);
        RealFourier plan = Cheapest(size);
        if (Cache.Values.Sum(cached => cached.Bytes) > CacheBytes)
        {
            Cache.Clear();
        }

        return Cache.GetOrAdd(size, plan);
    }

    private static RealFourier Cheapest(int size)
    {
        if (SmoothFourier.Takes(size))
        {
            return new SmoothFourier(size);
        }

        List<(double Cycles, Func<RealFourier> Plan)> methods =
            [(BluesteinFourier.Cycles(size), () => new BluesteinFourier(size))];
        if (RaderFourier.Takes(size))
        {
            methods.Add((RaderFourier.Cycles(size), () => new RaderFourier(size)));
        }

        foreach (int rows in FourStepFourier.RowCounts(size))
        {
            methods.Add((FourStepFourier.Cycles(rows, size / rows), () => new FourStepFourier(rows, size / rows)));
        }

        return methods.MinBy(method => method.Cycles).Plan();
    }
}
