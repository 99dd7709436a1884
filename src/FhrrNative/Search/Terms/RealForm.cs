using System.Numerics;

namespace FhrrNative.Terms;

/// <summary>How a vector of a conjugate-symmetric basis stands to the real vectors.</summary>
/// <param name="Phase">The common phase, up to a sign, without which it is nearest to one.</param>
/// <param name="IsReal">Whether it is then real, so that folding it loses nothing.</param>
internal readonly record struct RealForm(double Phase, bool IsReal)
{
    // What folding leaves out changes no modulus by more than about this share.
    private const double FoldingTolerance = 1e-5;

    public static RealForm AsItIs => new(0, IsReal: true);

    /// <summary>For z = exp(iθ) times a real vector's spectrum, z[k] z[n − k] = exp(2iθ) |z[k]|².</summary>
    public static RealForm Of(ReadOnlySpan<ComplexF> elements, int[] rows, int[] mirrors)
    {
        Complex products = 0;
        double energy = 0;
        for (int k = 0; k < rows.Length; k++)
        {
            Complex a = elements[rows[k]], b = elements[mirrors[k]];
            products += a * b;
            energy += (a.Real * a.Real) + (a.Imaginary * a.Imaginary) + (b.Real * b.Real) + (b.Imaginary * b.Imaginary);
        }

        return new(products.Phase / 2, IsReal: 2 * products.Magnitude >= (1 - FoldingTolerance) * energy);
    }
}
