using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Algebra;
using FhrrNative.Bulk;
using FhrrNative.Kernels;

namespace FhrrNative;

// Many points at once.
public sealed partial class SspSpace
{
    /// <summary>
    /// The weighted sum of the points' encodings, Σ wᵢ exp(iAxᵢ). For many points on up to three axes, it is far
    /// quicker than encoding each. No points give a vector of zeros.
    /// </summary>
    /// <param name="points"><see cref="Axes"/> coordinates for each point.</param>
    /// <param name="weights">One for each point, or none for weights of 1.</param>
    /// <exception cref="ArgumentException">
    /// A point or a weight is not finite, their numbers do not match, or the sum is beyond single precision.
    /// </exception>
    public FhrrVector EncodeSum(ReadOnlySpan<double> points, ReadOnlySpan<double> weights = default)
    {
        Complex[] sums = SumOfEncodings(Backends.Get(Backend.Auto), points, weights);
        ComplexF[] elements = Array.ConvertAll(sums, z => (ComplexF)z);
        return Array.TrueForAll(elements, z => float.IsFinite(z.Real) && float.IsFinite(z.Imaginary))
            ? FhrrVector.Own(elements)
            : throw new ArgumentException("The sum is beyond single precision: scale the weights.", nameof(weights));
    }

    /// <summary>
    /// The function that a vector holds, at each point: the mean over the elements of Re(vector × conj(encoding)).
    /// That is what <c>SspDecoder.Maximize</c> maximises.
    /// </summary>
    /// <param name="vector">One vector.</param>
    /// <param name="points"><see cref="Axes"/> coordinates for each point.</param>
    /// <param name="values">Receives one value for each point.</param>
    /// <exception cref="ArgumentException">The vector or a point is not finite, or a length is wrong.</exception>
    public void Evaluate(VectorView vector, ReadOnlySpan<double> points, Span<double> values) =>
        Evaluate(Backends.Get(Backend.Auto), vector, points, values);

    internal Complex[] SumOfEncodings(Kernel kernel, ReadOnlySpan<double> points, ReadOnlySpan<double> weights)
    {
        int count = CountPoints(points);
        if (!weights.IsEmpty && weights.Length != count)
        {
            throw new ArgumentException($"There are {weights.Length} weights for {count} points.", nameof(weights));
        }

        double scale = weights.IsEmpty ? 1 : LargestWeight(weights);
        return Array.ConvertAll(SumsFor(kernel, points).OverPoints(points, weights, 1 / scale), sum => sum * scale);
    }

    internal void Evaluate(Kernel kernel, VectorView vector, ReadOnlySpan<double> points, Span<double> values)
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

        (ComplexF[] elements, double scale) = ScaledElements.Of(vector, Spectrum, kernel)
            ?? throw new ArgumentException("The vector has an element that is not finite.", nameof(vector));
        SumsFor(kernel, points).OverRows(elements, points, scale / Size, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestWeight(ReadOnlySpan<double> weights)
    {
        // Any weights below this give a sum of zeros in single precision.
        double largest = 1e-100;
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

    private IWaveSums SumsFor(Kernel kernel, ReadOnlySpan<double> points)
    {
        var dense = new DenseSums(kernel, ScaledPhases, Axes);
        IWaveSums? gridded = GriddedSums.Plan(kernel, ScaledPhases, Axes, points, dense.Cost(points.Length / Axes));
        return gridded ?? dense;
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
