using System.Numerics;

namespace FhrrNative.Algebra;

/// <summary>
/// Whether a query q is more similar to a symbol s than an unrelated vector would be. The similarity is a sum of terms
/// t = Re(conj(q) s), whose variance depends on the vectors: it is twice as large for elements of ±1, twice again for
/// conjugate-symmetric ones, and far larger for regions, where a few elements hold the energy.
/// </summary>
internal static class ChanceSimilarity
{
    // Below this similarity, the first test has no need of the second.
    private const double Close = 0.5;

    /// <summary>No lower similarity is a match: random phasors pass this with a chance below exp(−surprise).</summary>
    public static double Floor(int size, double surprise) => Math.Sqrt(surprise / size);

    /// <summary>The standard deviation of the similarity between a symbol and another of its kind.</summary>
    public static double Deviation(ReadOnlySpan<ComplexF> symbol) => Math.Sqrt(Inflation(symbol) / (2 * symbol.Length));

    /// <summary>Whether an unrelated vector is this similar to the symbol with a chance below exp(−surprise).</summary>
    public static bool IsExceeded(
        double similarity, ReadOnlySpan<ComplexF> query, ReadOnlySpan<ComplexF> symbol, double surprise) =>
        similarity > Floor(symbol.Length, surprise)
        && (IsSumSignificant(query, symbol, surprise)
            || (similarity > Close && DoPhasesAgree(query, symbol, surprise)));

    /// <summary>The self-normalised sum Σt / √Σt², against the normal tail. It has half of the false alarms.</summary>
    private static bool IsSumSignificant(ReadOnlySpan<ComplexF> query, ReadOnlySpan<ComplexF> symbol, double surprise)
    {
        // A term counts with its mirror image, which is about element 0 or about the middle.
        int n = symbol.Length;
        double sum = 0, squares = 0, aboutZero = 0, aboutMiddle = 0;
        for (int k = 0; k < n; k++)
        {
            double term = Product(query, symbol, k).Real;
            sum += term;
            squares += term * term;
            aboutZero += k > 0 && 2 * k != n ? term * Product(query, symbol, n - k).Real : 0;
            aboutMiddle += term * Product(query, symbol, n - 1 - k).Real;
        }

        // Any true match makes those products positive, so they count only as far as the symbol is mirrored.
        (double zero, double middle) = Mirrored(symbol);
        double z = sum / Math.Sqrt(squares + Math.Max(0, Math.Max(zero * aboutZero, middle * aboutMiddle)));
        return (z * z / 2) + Math.Log(z * Math.Sqrt(Math.Tau) / 2) > surprise;
    }

    /// <summary>
    /// That sum cannot pass the root of the number of terms that matter, which in a small vector or a large region is
    /// few. A close match shows in all the phases: Σ cos(difference) has a sub-Gaussian tail, of variance n / 2.
    /// </summary>
    private static bool DoPhasesAgree(ReadOnlySpan<ComplexF> query, ReadOnlySpan<ComplexF> symbol, double surprise)
    {
        double cosines = 0, count = 0;
        for (int k = 0; k < symbol.Length; k++)
        {
            Complex product = Product(query, symbol, k);
            if (product != 0)
            {
                cosines += product.Real / product.Magnitude;
                count++;
            }
        }

        return cosines > Math.Sqrt(count * Inflation(symbol) * surprise);
    }

    /// <summary>
    /// Phases that are all 0 or π double the variance, as conjugate symmetry does. Either needs a query that is like
    /// the symbol in that, so each counts squared.
    /// </summary>
    private static double Inflation(ReadOnlySpan<ComplexF> symbol)
    {
        Complex doubled = 0;
        int count = 0;
        foreach (Complex element in symbol)
        {
            doubled += element == 0 ? 0 : element / Complex.Conjugate(element);
            count += element == 0 ? 0 : 1;
        }

        (double zero, double middle) = Mirrored(symbol);
        double realness = doubled.Magnitude / count, mirrored = Math.Max(zero, middle);
        return (1 + (realness * realness)) * (1 + (mirrored * mirrored));
    }

    private static Complex Product(ReadOnlySpan<ComplexF> query, ReadOnlySpan<ComplexF> symbol, int k) =>
        Complex.Conjugate(query[k]) * symbol[k];

    private static (double AboutZero, double AboutMiddle) Mirrored(ReadOnlySpan<ComplexF> symbol) =>
        (Math.Abs(Mirroring.Of(symbol, SpectrumOrder.Fft)), Math.Abs(Mirroring.Reversed(symbol)));
}
