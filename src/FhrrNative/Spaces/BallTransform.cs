using System.Numerics;
using FhrrNative.Primitives;

namespace FhrrNative.Spaces;

/// <summary>
/// The mean of exp(i a·x) over a ball about the origin of d dimensions. With t = |a| × radius and ν = d / 2, it is
/// Λν(t) = Γ(ν + 1) (2 / t)^ν Jν(t): sin t / t for an interval, and 2 J₁(t) / t for a disc. The error is below 1e-6.
/// </summary>
internal static class BallTransform
{
    // Beyond this t is above every ν, where the recurrence is stable. Up to it the series loses 5 digits of 16.
    private const double SeriesLimit = Limits.MaxAxes / 2.0;

    // At the limit, the first term left out of each expansion is below 1e-8.
    private const int SeriesTerms = 30, HankelTerms = 8;

    /// <summary>vector[k] *= Λ(t[k]), for t[k] ≥ 0.</summary>
    public static void Multiply(int dimensions, ReadOnlySpan<double> t, Span<ComplexF> vector)
    {
        int lanes = Vector<double>.Count;
        var padded = new double[t.Length + lanes];
        var waves = new ComplexF[padded.Length];
        t.CopyTo(padded);
        Backends.Get(Backend.Auto).Encode(t, [1], waves);
        double[] cosines = Array.ConvertAll(waves, wave => (double)wave.Real);
        double[] sines = Array.ConvertAll(waves, wave => (double)wave.Imaginary);
        double[] ratios = SeriesRatios(dimensions / 2.0);
        var limit = new Vector<double>(SeriesLimit);
        for (int k = 0; k < t.Length; k += lanes)
        {
            var at = new Vector<double>(padded, k);
            Vector<double> mean = Series(ratios, Vector.Min(at, limit));
            if (Vector.GreaterThanAny(at, limit))
            {
                Vector<double> far = Recurrence(dimensions, Vector.Max(at, limit), new(cosines, k), new(sines, k));
                mean = Vector.ConditionalSelect(Vector.GreaterThan(at, limit), far, mean);
            }

            mean.CopyTo(padded, k);
        }

        for (int k = 0; k < t.Length; k++)
        {
            vector[k] = new((float)(vector[k].Real * padded[k]), (float)(vector[k].Imaginary * padded[k]));
        }
    }

    /// <summary>Term m of the series is term m − 1 times −t² / (4m (m + ν)). These factors, last first.</summary>
    private static double[] SeriesRatios(double order) =>
        [.. Enumerable.Range(1, SeriesTerms).Reverse().Select(m => -0.25 / (m * (m + order)))];

    private static Vector<double> Series(double[] ratios, Vector<double> t)
    {
        Vector<double> sum = Vector<double>.One;
        foreach (double ratio in ratios)
        {
            sum = Vector<double>.One + (t * t * ratio * sum);
        }

        return sum;
    }

    /// <summary>Λ(ν + 1) = 4ν (ν + 1) / t² × (Λ(ν) − Λ(ν − 1)), from the two lowest orders.</summary>
    private static Vector<double> Recurrence(int dimensions, Vector<double> t, Vector<double> cos, Vector<double> sin)
    {
        Vector<double> inverse = Vector<double>.One / t;
        bool odd = dimensions % 2 == 1;
        Vector<double> below = odd ? cos : Bessel(0, inverse, cos + sin, sin - cos);
        Vector<double> mean = inverse * (odd ? sin : 2 * Bessel(1, inverse, sin - cos, -sin - cos));
        for (double order = odd ? 0.5 : 1; 2 * order < dimensions; order++)
        {
            (below, mean) = (mean, 4 * order * (order + 1) * inverse * inverse * (mean - below));
        }

        return mean;
    }

    /// <summary>
    /// Hankel's expansion of Jν(t), given 1 / t and √2 times the cosine and sine of ω = t − νπ / 2 − π / 4:
    /// √(2 / πt) Σ aₘ cos(ω + mπ / 2) / tᵐ, where a₀ = 1 and aₘ = aₘ₋₁ (4ν² − (2m − 1)²) / 8m.
    /// </summary>
    private static Vector<double> Bessel(int order, Vector<double> inverse, Vector<double> cos, Vector<double> sin)
    {
        Vector<double> term = Vector.SquareRoot(inverse * (1 / Math.PI));
        Vector<double> sum = term * cos;
        for (int m = 1; m < HankelTerms; m++)
        {
            int odd = (2 * m) - 1;
            term *= inverse * (((4 * order * order) - (odd * odd)) / (8.0 * m));
            (cos, sin) = (-sin, cos);
            sum += term * cos;
        }

        return sum;
    }
}
