using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Algebra;
using FhrrNative.Bulk;
using FhrrNative.Kernels;

namespace FhrrNative;

// Many points at once.
public sealed partial class SspSpace
{
    // Weights are divided by the largest, or by this if that is less. Smaller ones add nothing in single precision.
    private const double LeastScale = 1e-100;

    /// <summary>
    /// The weighted sum of the points' encodings, Σ wᵢ exp(iAxᵢ). For many points on up to three axes, it is far
    /// quicker than encoding each. No points give a vector of zeros.
    /// </summary>
    /// <param name="points"><see cref="Axes"/> coordinates for each point.</param>
    /// <param name="weights">One for each point, or none for weights of 1.</param>
    /// <exception cref="ArgumentException">
    /// A point or a weight is not finite, their numbers do not match, or the sum is too large or too small for single
    /// precision.
    /// </exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public FhrrVector EncodeSum(ReadOnlySpan<double> points, ReadOnlySpan<double> weights = default) =>
        EncodeSum(points, weights, default);

    /// <inheritdoc cref="EncodeSum(ReadOnlySpan{double}, ReadOnlySpan{double})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public FhrrVector EncodeSum(
        ReadOnlySpan<double> points, ReadOnlySpan<double> weights, CancellationToken cancellationToken) =>
        SumOfEncodings(Backends.Get(Backend.Auto), points, weights, cancellationToken).ToVector();

    /// <summary>
    /// The function that a vector holds, at each point: the mean over the elements of Re(vector × conj(encoding)).
    /// That is what <c>SspDecoder.Maximize</c> maximises.
    /// </summary>
    /// <param name="vector">One vector.</param>
    /// <param name="points"><see cref="Axes"/> coordinates for each point.</param>
    /// <param name="values">Receives one value for each point.</param>
    /// <exception cref="ArgumentException">The vector or a point is not finite, or a length is wrong.</exception>
    public void Evaluate(VectorView vector, ReadOnlySpan<double> points, Span<double> values) =>
        Evaluate(vector, points, values, default);

    /// <inheritdoc cref="Evaluate(VectorView, ReadOnlySpan{double}, Span{double})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled. Some values may be written.</exception>
    public void Evaluate(
        VectorView vector, ReadOnlySpan<double> points, Span<double> values, CancellationToken cancellationToken) =>
        Evaluate(Backends.Get(Backend.Auto), vector, points, values, cancellationToken);

    internal WideSum SumOfEncodings(
        Kernel kernel, ReadOnlySpan<double> points, ReadOnlySpan<double> weights, CancellationToken token)
    {
        int count = CountPoints(points);
        if (!weights.IsEmpty && weights.Length != count)
        {
            throw new ArgumentException($"There are {weights.Length} weights for {count} points.", nameof(weights));
        }

        double largest = weights.IsEmpty && count > 0 ? 1 : LargestWeight(weights);
        double scale = Math.Max(largest, LeastScale);
        Complex[] sums = SumsPlanner.Plan(kernel, ScaledPhases, Axes, points, token)
            .OverPoints(points, weights, 1 / scale);
        return new(Array.ConvertAll(sums, sum => sum * scale), largest);
    }

    internal void Evaluate(
        Kernel kernel, VectorView vector, ReadOnlySpan<double> points, Span<double> values, CancellationToken token)
    {
        int count = CountPoints(points);
        if (values.Length != count)
        {
            throw new ArgumentException($"There are {count} points, and room for {values.Length}.", nameof(values));
        }

        if (values.Overlaps(points))
        {
            throw new ArgumentException("The values must not overlap the points.", nameof(values));
        }

        if (vector.Length != Size)
        {
            throw new ArgumentException(
                $"The vector has {vector.Length} elements, but the space has {Size}.", nameof(vector));
        }

        (ComplexF[] elements, double scale) = ComplexElements.Of(vector, Spectrum, kernel)
            ?? throw new ArgumentException("The vector has an element that is not finite.", nameof(vector));
        SumsPlanner.Plan(kernel, ScaledPhases, Axes, points, token).OverRows(elements, points, scale / Size, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestWeight(ReadOnlySpan<double> weights)
    {
        double largest = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            if (!(Math.Abs(weights[i]) <= largest))
            {
                largest = double.IsFinite(weights[i])
                    ? Math.Abs(weights[i])
                    : throw new ArgumentException($"Weight {i} is not finite.", nameof(weights));
            }
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountPoints(ReadOnlySpan<double> points)
    {
        int axes = Axes;
        if (points.Length % axes != 0)
        {
            throw new ArgumentException(
                $"{points.Length} coordinates are not a whole number of points with {axes} axes.", nameof(points));
        }

        for (int j = 0; j < axes; j++)
        {
            double farthest = FarthestLobes * LobeWidths[j];
            for (int i = j; i < points.Length; i += axes)
            {
                if (!(Math.Abs(points[i]) < farthest))
                {
                    throw FarPoint(j, $"point {i / axes}", nameof(points));
                }
            }
        }

        return points.Length / axes;
    }
}
