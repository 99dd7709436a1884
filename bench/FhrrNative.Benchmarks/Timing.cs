using System.Diagnostics;

namespace FhrrNative.Benchmarks;

internal static class Timing
{
    /// <summary>The microseconds of the quickest of as many runs as fit the duration.</summary>
    public static double Fastest(Action action, TimeSpan duration)
    {
        long best = long.MaxValue, began = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(began) < duration || best == long.MaxValue)
        {
            long start = Stopwatch.GetTimestamp();
            action();
            best = Math.Min(best, Stopwatch.GetTimestamp() - start);
        }

        return 1e6 * best / Stopwatch.Frequency;
    }
}
