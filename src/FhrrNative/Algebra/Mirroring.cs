namespace FhrrNative.Algebra;

/// <summary>
/// How nearly a vector is conjugate-symmetric, from −1 to 1. Its real HRR keeps (1 + mirroring) / 2 of its energy.
/// </summary>
internal static class Mirroring
{
    /// <summary>The mirroring about frequency 0. A zero vector gives 1.</summary>
    public static double Of(ReadOnlySpan<ComplexF> z, SpectrumOrder order)
    {
        // Element k pairs with element pivot − k, which for an even size is the same in both orders.
        int pivot = order == SpectrumOrder.Centered ? z.Length / 2 * 2 : 0;
        return About(z, pivot);
    }

    /// <summary>The mirroring of each element with the one as far from the other end.</summary>
    public static double Reversed(ReadOnlySpan<ComplexF> z) => About(z, z.Length - 1);

    private static double About(ReadOnlySpan<ComplexF> z, int pivot)
    {
        double paired = 0, energy = 0;
        for (int k = 0; k < z.Length; k++)
        {
            double re = z[k].Real, im = z[k].Imaginary;
            ComplexF mirror = z[(pivot - k + z.Length) % z.Length];
            paired += (re * mirror.Real) - (im * mirror.Imaginary);
            energy += (re * re) + (im * im);
        }

        return energy == 0 ? 1 : paired / energy;
    }
}
