using System.Runtime.CompilerServices;

namespace FhrrNative.Bulk;

/// <summary>A range on each axis. Points lie one after another, here as in the rest of the folder.</summary>
internal sealed record PointBox(double[] Lower, double[] Upper)
{
    private int Axes => Lower.Length;

    /// <summary>The least box that holds one or more points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PointBox Around(ReadOnlySpan<double> points, int axes)
    {
        var box = new PointBox(new double[axes], new double[axes]);
        for (int j = 0; j < axes; j++)
        {
            double least = points[j], greatest = least;
            for (int i = j; i < points.Length; i += axes)
            {
                least = points[i] < least ? points[i] : least;
                greatest = points[i] > greatest ? points[i] : greatest;
            }

            (box.Lower[j], box.Upper[j]) = (least, greatest);
        }

        return box;
    }

    /// <summary>This box with a share of its width added on each side, as far as another box allows.</summary>
    public PointBox Widened(double share, PointBox limit)
    {
        double[] margins = [.. Upper.Zip(Lower, (upper, lower) => share * (upper - lower))];
        return new(
            [.. margins.Select((margin, j) => Math.Max(Lower[j] - margin, limit.Lower[j]))],
            [.. margins.Select((margin, j) => Math.Min(Upper[j] + margin, limit.Upper[j]))]);
    }

    /// <summary>The indices of the points that are outside, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Outliers(ReadOnlySpan<double> points)
    {
        List<int> outliers = [];
        for (int i = 0, count = points.Length / Axes; i < count; i++)
        {
            bool isInside = true;
            for (int j = 0; j < Axes; j++)
            {
                double x = points[(i * Axes) + j];
                isInside &= x >= Lower[j] && x <= Upper[j];
            }

            if (!isInside)
            {
                outliers.Add(i);
            }
        }

        return [.. outliers];
    }
}
