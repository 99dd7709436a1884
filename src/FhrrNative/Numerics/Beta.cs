namespace FhrrNative.Numerics;

/// <summary>The beta distribution, in logarithms, since its tails go far below what a double holds.</summary>
internal static class Beta
{
    // From here on, Stirling's series with two corrections is within 1e-7.
    private const double StirlingFrom = 7;

    // The continued fraction needs about √max(a, b) terms.
    private const int MostTerms = 10_000;
    private const double Converged = 1e-9;

    /// <summary>The logarithm of the chance that a Beta(a, b) variable is at most x.</summary>
    public static double LogCdf(double x, double a, double b)
    {
        if (x is <= 0 or >= 1)
        {
            return x <= 0 ? double.NegativeInfinity : 0;
        }

        bool isLowerTail = x <= (a + 1) / (a + b + 2);
        return isLowerTail ? LogLowerTail(x, a, b) : Math.Log(1 - Math.Exp(LogLowerTail(1 - x, b, a)));
    }

    /// <summary>ln Γ(x), for a positive x.</summary>
    public static double LogGamma(double x)
    {
        double product = 1;
        for (; x < StirlingFrom; x++)
        {
            product *= x;
        }

        double corrections = (1 / (12 * x)) - (1 / (360 * x * x * x));
        return ((x - 0.5) * Math.Log(x)) - x + (Math.Log(Math.Tau) / 2) + corrections - Math.Log(product);
    }

    /// <summary>xᵃ (1 − x)ᵇ / (a B(a, b)), over the continued fraction 1 + d₁ / (1 + d₂ / (1 + …)).</summary>
    private static double LogLowerTail(double x, double a, double b)
    {
        // Lentz's method keeps the ratios of successive numerators and denominators.
        double fraction = 1, numerators = 1, denominators = 0, change = 0;
        for (int i = 1; i < MostTerms && Math.Abs(change - 1) > Converged; i++)
        {
            int m = i / 2;
            double top = i % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
            double d = top * x / ((a + i - 1) * (a + i));
            denominators = 1 / (1 + (d * denominators));
            numerators = 1 + (d / numerators);
            change = numerators * denominators;
            fraction *= change;
        }

        double logBeta = LogGamma(a) + LogGamma(b) - LogGamma(a + b);
        return (a * Math.Log(x)) + (b * Math.Log(1 - x)) - logBeta - Math.Log(a * fraction);
    }
}
