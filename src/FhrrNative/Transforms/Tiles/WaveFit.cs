using System.Numerics;
using FhrrNative.Numerics;

namespace FhrrNative.Tiles;

/// <summary>
/// Real weights that make a wave out of a few fixed ones: exp(−iδx) ≈ taper(x) Σ wₘ(δ) exp(−i cₘ x) for |x| ≤ 1 and
/// |δ| up to a limit. They are the least-squares fit at Chebyshev's nodes, which comes close to the least worst error.
/// </summary>
internal sealed class WaveFit
{
    // Nodes on 0 < x < 1. With their mirror images they resolve waves three times as fast as any that is fitted.
    private const int Nodes = 12;

    // The weights are tabulated at this many intervals of δ. A cubic through four of them is good to 1e-7 where the
    // fit itself is, and to 1e-5 at the widest limit.
    private const int Intervals = 128, Stencil = 4;

    private readonly double limit;
    private readonly int count;
    private readonly double[] weights, errors;

    /// <param name="frequencies">The fixed waves.</param>
    /// <param name="limit">The greatest |δ|.</param>
    /// <param name="taper">An even function.</param>
    public WaveFit(double[] frequencies, double limit, Func<double, double> taper)
    {
        this.limit = limit;
        count = frequencies.Length;
        Frequencies = frequencies;
        Taper = taper;

        // The ends are checked too, though they are not fitted.
        double[] nodes = [.. Enumerable.Range(0, Nodes).Select(q => double.CosPi((q + 0.5) / (2 * Nodes))), 1];
        Complex[][] waves = [.. frequencies.Select(c => Array.ConvertAll(nodes, x => Wave(c, x)))];
        var normal = new double[SymmetricMatrix.Length(count)];
        for (int m = 0; m < count; m++)
        {
            for (int l = 0; l <= m; l++)
            {
                normal[SymmetricMatrix.At(m, l)] = Dot(waves[m], waves[l]);
            }
        }

        SymmetricMatrix.Factor(normal, count, 0);
        errors = new double[Intervals + Stencil - 1];
        weights = new double[errors.Length * count];
        for (int sample = 0; sample < errors.Length; sample++)
        {
            double delta = limit * ((2.0 * (sample - 1) / Intervals) - 1);
            Complex[] wanted = Array.ConvertAll(nodes, x => Complex.FromPolarCoordinates(1, -delta * x));
            Span<double> fitted = weights.AsSpan(sample * count, count);
            for (int m = 0; m < count; m++)
            {
                fitted[m] = Dot(waves[m], wanted);
            }

            SymmetricMatrix.Solve(normal, fitted);
            errors[sample] = WorstError(waves, fitted, wanted);
        }
    }

    public double[] Frequencies { get; }

    public Func<double, double> Taper { get; }

    /// <summary>taper(x) exp(−i c x)</summary>
    public Complex Wave(double frequency, double x) => Complex.FromPolarCoordinates(Taper(x), -frequency * x);

    /// <returns>The greatest error of this wave, over x.</returns>
    public double Weigh(double delta, Span<double> fitted)
    {
        double place = ((delta / limit) + 1) * Intervals / 2;
        int interval = Math.Clamp((int)place, 0, Intervals - 1);

        // Lagrange's cubic through the samples at t = −1, 0, 1 and 2.
        double t = place - interval;
        double before = -t * (t - 1) * (t - 2) / 6, start = (t + 1) * (t - 1) * (t - 2) / 2;
        double end = -(t + 1) * t * (t - 2) / 2, after = (t + 1) * t * (t - 1) / 6;
        ReadOnlySpan<double> w = weights.AsSpan(interval * count, Stencil * count);
        for (int m = 0; m < count; m++)
        {
            fitted[m] = (before * w[m]) + (start * w[count + m])
                + (end * w[(2 * count) + m]) + (after * w[(3 * count) + m]);
        }

        return Math.Max(errors[interval + 1], errors[interval + 2]);
    }

    /// <summary>Re Σ a·conj(b) over the fitted nodes.</summary>
    private static double Dot(Complex[] a, Complex[] b)
    {
        double sum = 0;
        for (int q = 0; q < Nodes; q++)
        {
            sum += (a[q].Real * b[q].Real) + (a[q].Imaginary * b[q].Imaginary);
        }

        return sum;
    }

    private static double WorstError(Complex[][] waves, ReadOnlySpan<double> fitted, Complex[] wanted)
    {
        double worst = 0;
        for (int q = 0; q < wanted.Length; q++)
        {
            Complex error = -wanted[q];
            for (int m = 0; m < fitted.Length; m++)
            {
                error += fitted[m] * waves[m][q];
            }

            worst = Math.Max(worst, error.Magnitude);
        }

        return worst;
    }
}
