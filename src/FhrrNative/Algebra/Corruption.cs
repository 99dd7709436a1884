using System.Numerics;
using FhrrNative.Numerics;

namespace FhrrNative;

/// <summary>Seeded ways to damage a vector, for testing clean-up.</summary>
public static class Corruption
{
    // Far past the capacity of any bundle, so a larger number is a mistake that would run for hours.
    private const int MostItems = 1 << 16;

    /// <summary>Adds Gaussian noise to each real and imaginary part, then normalises.</summary>
    /// <param name="vector">The clean vector.</param>
    /// <param name="sigma">The standard deviation of the noise on each part, from 0 to 1e30.</param>
    /// <param name="seed">Chooses the noise.</param>
    public static FhrrVector AddNoise(FhrrVector vector, double sigma, long seed)
    {
        ArgumentNullException.ThrowIfNull(vector);
        if (sigma is not (>= 0 and <= 1e30))
        {
            throw new ArgumentOutOfRangeException(nameof(sigma), "The noise level must be between 0 and 1e30.");
        }

        var draws = RandomDraws.For(DrawPurpose.Noise, seed);
        ComplexF[] noisy = vector.Span.ToArray();
        foreach (ref ComplexF element in noisy.AsSpan())
        {
            element = (ComplexF)((Complex)element + (sigma * draws.GaussianPair()));
        }

        SpanAlgebra.Default.Normalize(noisy, noisy);
        return FhrrVector.Own(noisy);
    }

    /// <summary>Binds the vector to a key, bundles it with random symbols, normalises, and unbinds the key.</summary>
    /// <param name="vector">The clean vector.</param>
    /// <param name="items">The number of items in the bundle, this one included, from 1 to 65,536.</param>
    /// <param name="seed">Chooses the key and the other items.</param>
    public static FhrrVector QueryBundle(FhrrVector vector, int items, long seed)
    {
        ArgumentNullException.ThrowIfNull(vector);
        ArgumentOutOfRangeException.ThrowIfLessThan(items, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(items, MostItems);
        var draws = RandomDraws.For(DrawPurpose.Bundle, seed);
        FhrrVector key = FhrrVector.Symbol(vector.Size, draws, conjugateSymmetric: false);
        FhrrVector bundle = key * vector;
        for (int i = 1; i < items; i++)
        {
            bundle += FhrrVector.Symbol(vector.Size, draws, conjugateSymmetric: false);
        }

        return bundle.Normalize() / key;
    }
}
