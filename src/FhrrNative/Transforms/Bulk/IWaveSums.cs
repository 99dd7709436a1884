using System.Numerics;

namespace FhrrNative.Bulk;

/// <summary>
/// The two sums over the matrix exp(i a·x), which has a row for each of a basis's rows a and a column for each point x.
/// The numbers summed should be at most 1, since parts of the work are in single precision.
/// </summary>
internal interface IWaveSums
{
    /// <summary>For each row, Σ factor·weight·exp(i a·x). No weights means weights of 1.</summary>
    Complex[] OverPoints(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double factor);

    /// <summary>For each point, factor·Re Σ z·exp(−i a·x).</summary>
    void OverRows(ComplexF[] z, ReadOnlySpan<double> points, double factor, Span<double> values);
}
