using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// Tells whether a filter has moved a vector's energy towards its slow terms, its fast ones or those between. With the
/// terms ranked by speed from u = −1 to 1, it tests Σ Pₘ(u) |z|² / Σ |z|² for the Legendre polynomials P₁ = u and P₂ =
/// (3u² − 1) / 2. Both are 0 for a white vector.
/// </summary>
internal sealed class FilterTest
{
    // White noise passes this many standard deviations, in either part, once in some 1,000 times.
    private const double FilterDeviations = 3.5;

    // A smaller part of the mean power changes no side lobe.
    private const double LeastPart = 0.015;

    // Powers within this share of their mean are equal.
    private const float NormalizedTolerance = 1e-3f;

    private readonly float[] ranks;
    private readonly int terms;

    /// <param name="bySpeed">The terms, slowest first.</param>
    public FilterTest(int[] bySpeed)
    {
        terms = bySpeed.Length;
        ranks = new float[Planes.Pad(terms)];
        for (int rank = 0; rank < terms; rank++)
        {
            ranks[bySpeed[rank]] = (float)(((2.0 * rank) + 1 - terms) / terms);
        }
    }

    /// <summary>Each term's u.</summary>
    public ReadOnlySpan<float> Ranks => ranks;

    /// <summary>The most that noise gives the part of this order. Its variance is 1 / ((2m + 1) × terms).</summary>
    public double Limit(int order) => Math.Max(LeastPart, FilterDeviations / Math.Sqrt(((2 * order) + 1) * terms));

    public bool Detects(in Signal signal)
    {
        Span<Vector<float>> re = signal.Planes.Real.AsVectors(), im = signal.Planes.Imaginary.AsVectors();
        Span<Vector<float>> u = ranks.AsSpan().AsVectors();

        // If the first few terms have just the mean power, the elements were normalised.
        var mean = new Vector<float>((float)signal.Power);
        if (Vector.LessThanAll(Vector.Abs((re[0] * re[0]) + (im[0] * im[0]) - mean), mean * NormalizedTolerance))
        {
            return false;
        }

        // Equal lengths spare the loop its range checks.
        re = re[..u.Length];
        im = im[..u.Length];
        Vector<float> first = default, second = default;
        for (int i = 0; i < u.Length; i++)
        {
            Vector<float> x = re[i], y = im[i], weighted = u[i] * ((x * x) + (y * y));
            first += weighted;
            second += u[i] * weighted;
        }

        // Both are totalled before either call, or the second would go through memory at each step of the loop.
        double energy = terms * signal.Power;
        double linear = Vector.Sum(first) / energy, quadratic = ((3 * Vector.Sum(second) / energy) - 1) / 2;
        return Math.Abs(linear) > Limit(1) || Math.Abs(quadratic) > Limit(2);
    }
}
