using System.Numerics;

namespace FhrrNative.Algebra;

/// <summary>A weighted sum in double precision, to which more may be added before it is rounded to a vector.</summary>
/// <param name="Elements">The sum.</param>
/// <param name="LargestWeight">The greatest magnitude of a weight in it.</param>
internal sealed record WideSum(Complex[] Elements, double LargestWeight)
{
    public const string TooSmall = "The weights are too small for single precision: divide them by the largest.";

    // Floats are 1.4e-45 apart at the least, so rounding would take more than 5e-5 of anything smaller.
    private const double LeastMagnitude = 1e-41;

    /// <summary>Whether single precision would lose a number that is not 0.</summary>
    public static bool Underflows(double magnitude) => magnitude is > 0 and < LeastMagnitude;

    public WideSum Add(WideSum other) =>
        new([.. Elements.Zip(other.Elements, Complex.Add)], Math.Max(LargestWeight, other.LargestWeight));

    /// <exception cref="ArgumentException">The sum is too large or too small for single precision.</exception>
    public FhrrVector ToVector()
    {
        // A sum that is small because its weights cancel is as right as it can be.
        if (Underflows(LargestWeight) && Array.TrueForAll(Elements, z => z.Magnitude < LeastMagnitude))
        {
            throw new ArgumentException(TooSmall);
        }

        ComplexF[] rounded = Array.ConvertAll(Elements, z => (ComplexF)z);
        return Array.TrueForAll(rounded, z => float.IsFinite(z.Real) && float.IsFinite(z.Imaginary))
            ? FhrrVector.Own(rounded)
            : throw new ArgumentException("The sum is beyond single precision: divide the weights by the largest.");
    }
}
