namespace FhrrNative.Numerics;

/// <summary>
/// Functions built from operations that IEEE 754 rounds exactly. Those of <see cref="Math"/> come from the platform's
/// C library and differ in their last bits.
/// </summary>
internal static class PortableMath
{
    // On the ranges below, both series reach double precision within this many terms.
    private const int Terms = 18;

    // Enough to tell apart the rows of the largest space.
    private const int ExponentBits = 32;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>The natural logarithm of x in (0, 1].</summary>
    public static double Log(double x)
    {
        int doublings = 0;
        for (; x < 0.5; x *= 2)
        {
            doublings++;
        }

        // ln x = 2 (t + t³/3 + t⁵/5 + …)
        double t = (x - 1) / (x + 1), sum = 0;
        for (int i = Terms - 1; i >= 0; i--)
        {
            sum = (sum * (t * t)) + (1.0 / ((2 * i) + 1));
        }

        return (2 * t * sum) - (doublings * Ln2);
    }

    /// <summary>x to a power in [0, 1): the product of the repeated square roots that the power's bits name.</summary>
    public static double Power(double x, double exponent)
    {
        double product = 1;
        for (int bit = 0; bit < ExponentBits; bit++)
        {
            x = Math.Sqrt(x);
            exponent *= 2;
            if (exponent >= 1)
            {
                product *= x;
                exponent -= 1;
            }
        }

        return product;
    }

    /// <summary>The sine and cosine of an angle in [0, π/3].</summary>
    public static (double Sin, double Cos) SinCos(double angle)
    {
        double sinc = 1;
        for (int i = Terms; i >= 1; i--)
        {
            sinc = 1 - (sinc * (angle * angle) / (2 * i * ((2 * i) + 1)));
        }

        double sin = angle * sinc;
        return (sin, Math.Sqrt(1 - (sin * sin)));
    }

    /// <summary>The dot product, summed from the first element on.</summary>
    public static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += a[j] * b[j];
        }

        return sum;
    }

    public static double[] WithLength(double[] vector, double length)
    {
        double factor = length / Math.Sqrt(Dot(vector, vector));
        return Array.ConvertAll(vector, value => value * factor);
    }
}
