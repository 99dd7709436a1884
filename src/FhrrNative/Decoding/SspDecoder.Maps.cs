using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using FhrrNative.Decoding;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative;

public sealed partial class SspDecoder
{
    // 256 MB of floats.
    private const int MostSamples = 1 << 26;

    private readonly ConcurrentQueue<Sampler> idleSamplers = new();

    /// <summary>The similarity along one axis, at evenly spaced points from its lower bound to its upper.</summary>
    /// <param name="vector">The vector to compare with.</param>
    /// <param name="axis">The axis that varies.</param>
    /// <param name="samples">The number of points; at least 2.</param>
    /// <param name="through">A point that fixes the other axes, or empty for the centre of the bounds.</param>
    /// <exception cref="ArgumentException">
    /// The vector has the wrong length, an axis or the point is not one of the space, or there are over 2²⁶ samples.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">An axis has fewer than 2 samples.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public float[] SimilarityCurve(VectorView vector, int axis, int samples, ReadOnlySpan<double> through = default) =>
        SimilarityCurve(vector, axis, samples, through, default);

    /// <inheritdoc cref="SimilarityCurve(VectorView, int, int, ReadOnlySpan{double})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public float[] SimilarityCurve(
        VectorView vector, int axis, int samples, ReadOnlySpan<double> through, CancellationToken cancellationToken)
    {
        Ticks[] ticks = Through(through);
        Vary(ticks, axis, samples);
        return Sample(vector, ticks, cancellationToken);
    }

    /// <summary>The similarity over two axes, each from its lower bound to its upper, indexed [row, column].</summary>
    /// <param name="vector">The vector to compare with.</param>
    /// <param name="rowAxis">The axis that varies from row to row.</param>
    /// <param name="columnAxis">The axis that varies from column to column.</param>
    /// <param name="rows">The number of rows; at least 2.</param>
    /// <param name="columns">The number of columns; at least 2.</param>
    /// <param name="through">A point that fixes the other axes, or empty for the centre of the bounds.</param>
    /// <exception cref="ArgumentException">
    /// The vector has the wrong length, an axis or the point is not one of the space, or there are over 2²⁶ samples.
    /// </exception>
    /// <exception cref="ArgumentOutOfRangeException">An axis has fewer than 2 samples.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public float[,] SimilarityMap(
        VectorView vector, int rowAxis, int columnAxis, int rows, int columns, ReadOnlySpan<double> through = default)
        => SimilarityMap(vector, rowAxis, columnAxis, rows, columns, through, default);

    /// <inheritdoc cref="SimilarityMap(VectorView, int, int, int, int, ReadOnlySpan{double})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public float[,] SimilarityMap(
        VectorView vector,
        int rowAxis,
        int columnAxis,
        int rows,
        int columns,
        ReadOnlySpan<double> through,
        CancellationToken cancellationToken)
    {
        Ticks[] ticks = Through(through);
        Vary(ticks, rowAxis, rows);
        Vary(ticks, columnAxis, columns);
        float[] values = Sample(vector, ticks, cancellationToken);
        var map = new float[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                map[row, column] = values[rowAxis < columnAxis ? (column * rows) + row : (row * columns) + column];
            }
        }

        return map;
    }

    private Ticks[] Through(ReadOnlySpan<double> through)
    {
        var y = new double[Space.Axes];
        if (!through.IsEmpty)
        {
            Space.CheckPoint(through, nameof(through));
            objective.Bounds.Place(through, y);
        }

        return Array.ConvertAll(y, at => new Ticks(at, 0, 1));
    }

    private void Vary(Ticks[] ticks, int axis, int samples)
    {
        if (axis < 0 || axis >= ticks.Length || ticks[axis].Count > 1)
        {
            throw new ArgumentException(
                $"Axis {axis} is named twice, or is not one of 0 to {ticks.Length - 1}.", nameof(axis));
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(samples, 2);
        ticks[axis] = Ticks.Ends(objective.Bounds.Half[axis], samples);
    }

    private float[] Sample(VectorView vector, Ticks[] ticks, CancellationToken token)
    {
        CheckLength(vector.Length, Space.Size, nameof(vector));
        double samples = ticks.Aggregate(1.0, (all, axis) => all * axis.Count);
        if (samples > MostSamples)
        {
            throw new ArgumentException($"A map has at most {MostSamples} samples.");
        }

        var values = new float[(int)samples];
        Sampler sampler = idleSamplers.TryDequeue(out Sampler? spare) ? spare : new(objective);
        sampler.Sample(vector, ticks, moduli: plan.Objective.CommonPhase != CommonPhase.Known, values, token);
        idleSamplers.Enqueue(sampler);
        return values;
    }
}
