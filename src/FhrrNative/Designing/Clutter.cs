namespace FhrrNative.Designing;

/// <summary>What a stored point must be read through.</summary>
/// <param name="Noise">σ: the standard deviation of the noise on each real and imaginary part.</param>
/// <param name="Items">K: how many things the vector holds, each bound to a random key.</param>
internal readonly record struct Clutter(double Noise, int Items)
{
    /// <summary>v = σ² + (K − 1) / 2, on each real and imaginary part.</summary>
    public double Variance => (Noise * Noise) + ((Items - 1) / 2.0);

    /// <summary>The similarity of the vector to the point's encoding.</summary>
    public double Similarity => 1 / Math.Sqrt(1 + (2 * Variance));

    /// <exception cref="ArgumentOutOfRangeException">The noise or the number of items is out of range.</exception>
    public static Clutter Checked(double noise, int items)
    {
        if (!(noise >= 0 && double.IsFinite(noise * noise)))
        {
            throw new ArgumentOutOfRangeException(nameof(noise), "The noise must be 0 or more, and finite.");
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(items);
        return new(noise, items);
    }
}
