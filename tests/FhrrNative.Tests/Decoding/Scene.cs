using System.Numerics;

namespace FhrrNative.Tests.Decoding;

/// <summary>Seeded problems and their answers, in plain double precision and without the library's kernels.</summary>
internal sealed class Scene(double[,] phases, Random random)
{
    public Scene(int axes, int size, int seed, bool real = false)
        : this(Uniform(axes, size, new Random(seed), real), new Random(seed + 1))
    {
    }

    public SspSpace Space { get; } = SspSpace.FromPhases(phases);

    public static double Distance(IReadOnlyList<double> a, IReadOnlyList<double> b) =>
        Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    public SspDecoder Decoder(double bound, DecoderOptions? options = null) =>
        new(Space, Bounds.Symmetric(bound), options);

    public double[] Point(double bound) =>
        [.. Enumerable.Range(0, Space.Axes).Select(_ => bound * ((2 * random.NextDouble()) - 1))];

    public double Gaussian() =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    /// <summary>A weighted sum of encodings, plus Gaussian noise on each real and imaginary part.</summary>
    public Complex[] Sum(double sigma, params (double Weight, double[] Point)[] parts)
    {
        var vector = new Complex[Space.Size];
        for (int k = 0; k < vector.Length; k++)
        {
            vector[k] = sigma == 0 ? 0 : new Complex(sigma * Gaussian(), sigma * Gaussian());
            foreach ((double weight, double[] point) in parts)
            {
                double phase = 0;
                for (int j = 0; j < point.Length; j++)
                {
                    phase += phases[k, j] * point[j];
                }

                vector[k] += Complex.FromPolarCoordinates(weight, phase);
            }
        }

        return vector;
    }

    /// <summary>The paper's corruption: noise, and then every element scaled back to modulus 1.</summary>
    public Complex[] Noisy(double[] point, double sigma) =>
        Array.ConvertAll(Sum(sigma, (1, point)), z => z / z.Magnitude);

    /// <summary>The real part of the inverse transform of a noisy encoding.</summary>
    public double[] Hrr(double[] point, double sigma)
    {
        Complex[] z = Sum(sigma, (1, point));
        int n = z.Length;
        Complex[] roots = [.. Enumerable.Range(0, n).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / n))];
        var hrr = new double[n];
        for (int i = 0; i < n * n; i++)
        {
            hrr[i / n] += (z[i % n] * roots[i / n * (i % n) % n]).Real / n;
        }

        return hrr;
    }

    public double Similarity(Complex[] vector, IReadOnlyList<double> point) =>
        vector.Zip(Sum(0, (1, [.. point])), (u, v) => (u * Complex.Conjugate(v)).Real).Sum()
        / Math.Sqrt(vector.Length * vector.Sum(u => u.Magnitude * u.Magnitude));

    private static double[,] Uniform(int axes, int size, Random random, bool real)
    {
        var phases = new double[size, axes];
        for (int k = real ? 1 : 0; k < (real ? (size + 1) / 2 : size); k++)
        {
            for (int j = 0; j < axes; j++)
            {
                phases[k, j] = Math.PI * ((2 * random.NextDouble()) - 1);
                if (real)
                {
                    phases[size - k, j] = -phases[k, j];
                }
            }
        }

        return phases;
    }
}
