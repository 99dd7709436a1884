using FhrrNative.Numerics;

namespace FhrrNative.Bulk;

/// <summary>Some of many points, which show where the bulk of them lies.</summary>
internal sealed class PointSample
{
    // Enough to tell the share of outliers to about 0.2%, and quick to sort beside the least grid.
    private const int MostPoints = 512;

    // A box round the sample is widened by this share, to take in the points that the sample missed.
    private const double Margin = 1.0 / 16;

    private readonly int axes, size;

    // From the nearest to the median to the farthest.
    private readonly double[] sorted;

    /// <param name="points">One or more.</param>
    /// <param name="steps">For each axis, a distance that is too short to matter.</param>
    public PointSample(ReadOnlySpan<double> points, double[] steps)
    {
        axes = steps.Length;
        int count = points.Length / axes;
        size = Math.Min(count, MostPoints);

        // Not every kth point, which could follow a pattern in their order.
        var random = new SeededRandom(count);
        var drawn = new double[size][];
        for (int i = 0; i < size; i++)
        {
            drawn[i] = points.Slice((int)(random.NextUnit() * count) * axes, axes).ToArray();
        }

        var distances = new double[size];
        for (int j = 0; j < axes; j++)
        {
            double median = Median(drawn.Select(point => point[j]));
            double spread = Median(drawn.Select(point => Math.Abs(point[j] - median))) + steps[j];
            for (int i = 0; i < size; i++)
            {
                distances[i] = Math.Max(distances[i], Math.Abs(drawn[i][j] - median) / spread);
            }
        }

        Array.Sort(distances, drawn);
        sorted = [.. drawn.SelectMany(point => point)];
    }

    /// <summary>Ever smaller boxes within a limit, each with the share that it leaves out, up to half.</summary>
    public IEnumerable<(PointBox Box, double Outside)> Cores(PointBox limit)
    {
        // Each leaves out a quarter more than the last, which keeps them few.
        for (int left = 0; 2 * left < size; left += 1 + (left / 4))
        {
            PointBox box = PointBox.Around(sorted.AsSpan(0, (size - left) * axes), axes);
            yield return (box.Widened(Margin, limit), (left + 1.0) / (size + 1));
        }
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] all = [.. values];
        Array.Sort(all);
        return all[all.Length / 2];
    }
}
