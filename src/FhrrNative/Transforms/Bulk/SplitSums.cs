using System.Numerics;

namespace FhrrNative.Bulk;

/// <summary>Sums over the bulk of the points in one way, and over the outliers in another.</summary>
/// <param name="bulk">It is given all the points, and passes over the outliers.</param>
/// <param name="rest">It is given the outliers alone.</param>
/// <param name="outliers">Their indices.</param>
/// <param name="axes">The coordinates in a point.</param>
internal sealed class SplitSums(IWaveSums bulk, IWaveSums rest, int[] outliers, int axes) : IWaveSums
{
    public IReadOnlyList<int> Outliers => outliers;

    public Complex[] OverPoints(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double factor)
    {
        Complex[] near = bulk.OverPoints(points, weights, factor);
        Complex[] far = rest.OverPoints(Gather(points, axes), weights.IsEmpty ? [] : Gather(weights, 1), factor);
        return [.. near.Zip(far, Complex.Add)];
    }

    public void OverRows(ComplexF[] z, ReadOnlySpan<double> points, double factor, Span<double> values)
    {
        bulk.OverRows(z, points, factor, values);
        var far = new double[outliers.Length];
        rest.OverRows(z, Gather(points, axes), factor, far);
        for (int i = 0; i < outliers.Length; i++)
        {
            values[outliers[i]] = far[i];
        }
    }

    private double[] Gather(ReadOnlySpan<double> rows, int width)
    {
        var gathered = new double[outliers.Length * width];
        for (int i = 0; i < outliers.Length; i++)
        {
            rows.Slice(outliers[i] * width, width).CopyTo(gathered.AsSpan(i * width));
        }

        return gathered;
    }
}
