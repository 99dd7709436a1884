using FhrrNative.Climbing;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>Climbs from random points, for a function too wide to scan that need not hold any clear point.</summary>
internal sealed class ManyStarts(ScaledBounds bounds, WorkMeter meter, PeakFinder finder)
{
    private readonly double[] start = new double[bounds.Axes];

    /// <summary>Adds to the list until the work spent passes the limit. Every vector gets the same starts.</summary>
    public void Run(in Signal signal, PeakList peaks, double limit)
    {
        var random = new SeededRandom(0);
        while (peaks.Count == 0 || meter.Spent < limit)
        {
            meter.ThrowIfCancelled();
            for (int j = 0; j < start.Length; j++)
            {
                start[j] = bounds.Half[j] * random.NextSigned();
            }

            finder.Climb(signal, start, peaks, peaks.Count > 0 ? peaks.Best.Height : double.NegativeInfinity);
        }
    }
}
