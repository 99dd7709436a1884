namespace FhrrNative.Cli.Input;

/// <summary>NumPy's ifft gives complex numbers even for a real vector, which is then misread as a spectrum.</summary>
internal static class KeptComplex
{
    public const string Advice = "The imaginary parts are all but zero: if this came from ifft, save its .real.";

    // Far above the rounding of a transform in single precision.
    private const double Negligible = 1e-4;

    /// <param name="parts">Real and imaginary parts in turn.</param>
    public static bool Seems(IReadOnlyList<double> parts)
    {
        double Largest(int first) => parts.Where((_, i) => i % 2 == first).Select(Math.Abs).DefaultIfEmpty().Max();
        return Largest(1) < Negligible * Largest(0);
    }
}
