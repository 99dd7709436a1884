using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Primitives;

namespace FhrrNative.Tests.Kernels;

public sealed unsafe class ObjectiveTests : KernelFixture
{
    // Angles here are of order ten, and are formed in single precision.
    private const double Tolerance = 1e-5;

    private static IEnumerable<(int Count, int Axes)> Shapes =>
        Enumerable.Range(1, Limits.MaxAxes).SelectMany(d => (d <= 6 ? Sizes : [1, 16, 45, 531]).Select(n => (n, d)));

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Objective_matches_its_formula(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach ((int n, int d) in Shapes)
        {
            KernelTerms terms = Draw(n, d);
            float* point = Reals(d);
            double[] expected = Reference(terms, Widen(point, d));
            foreach (bool curvature in new[] { false, true })
            {
                int count = curvature ? expected.Length : 2 + d;
                double* sums = Blank<double>(count);
                kernel.Objective(terms, point, curvature, sums);
                for (int i = 0; i < count; i++)
                {
                    Near(expected[i], sums[i], 10 * Tolerance * Math.Sqrt(n));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void The_scatter_matches_its_formula(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach ((int n, int d) in Shapes)
        {
            KernelTerms terms = Draw(n, d);
            float* point = Reals(d), weights = Reals(n);
            double* sums = Blank<double>(Kernel.SumCountWithScatter(d)), scatter = sums + Kernel.SumCount(d);
            kernel.ObjectiveScatter(terms, point, weights, sums, null);
            double[] expected = Reference(terms, Widen(point, d)), squares = new double[n];
            Near(expected[^1], sums[expected.Length - 1], 10 * Tolerance * Math.Sqrt(n));
            double Phase(int j, int k) => terms.Phases[(j * terms.Stride) + k];
            for (int k = 0; k < n; k++)
            {
                Complex term = new Complex(terms.Re[k], terms.Im[k]) / Encoding(terms, k, Widen(point, d));
                squares[k] = Math.Pow(weights[k] * term.Imaginary, 2);
            }

            for (int j = 0, at = 0; j < d; j++)
            {
                for (int l = 0; l <= j; l++)
                {
                    double sum = squares.Select((square, k) => square * Phase(j, k) * Phase(l, k)).Sum();
                    Near(sum, scatter[at++], Tolerance * (n + 1));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Derivatives_match_finite_differences(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        const double Step = 1e-4;
        foreach (int d in new[] { 1, 2, 3, 4, 9 })
        {
            KernelTerms terms = Draw(77, d);
            float* point = Reals(d);
            double* sums = Blank<double>(Kernel.SumCount(d));
            kernel.Objective(terms, point, true, sums);
            for (int j = 0, at = 2 + d; j < d; j++)
            {
                Near(Slope(j, 0, 0), sums[2 + j], 1e-3);
                for (int l = 0; l <= j; l++)
                {
                    Near((Slope(j, l, Step) - Slope(j, l, -Step)) / (2 * Step), -sums[at++], 1e-3);
                }
            }

            double Slope(int j, int l, double shift)
            {
                double[] ahead = Widen(point, d);
                ahead[l] += shift;
                double[] behind = [.. ahead];
                ahead[j] += Step;
                behind[j] -= Step;
                return (Reference(terms, ahead)[0] - Reference(terms, behind)[0]) / (2 * Step);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void A_long_sum_keeps_its_precision(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        const int Count = 400_003;
        float* re = Fill(Count, () => 0.1f), zeros = Fill(Count, () => 0f);
        foreach (int d in new[] { 2, 5 })
        {
            double* sums = Blank<double>(2 + d);
            kernel.Objective(new(re, zeros, zeros, Count, 0, d), Reals(d), false, sums);
            Near(0.1, sums[0] / Count, 5e-6);
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Rotate_and_subtract_match_their_formulas(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach ((int n, int d) in Shapes)
        {
            KernelTerms terms = Draw(n, d);
            int rows = 1 + (n % 5);
            float* points = Reals(rows * d), w = Blank<float>(rows * 2 * n), re = Blank<float>(n), im = Blank<float>(n);
            kernel.Rotate(terms, rows, points, w);
            for (int row = 0; row < rows; row++, w += 2 * n)
            {
                double[] point = Widen(points + (row * d), d);
                kernel.Subtract(terms, points + (row * d), 0.75f, re, im);
                for (int k = 0; k < n; k++)
                {
                    Complex z = new(terms.Re[k], terms.Im[k]), encoding = Encoding(terms, k, point);
                    Near(z / encoding, new(w[k], w[n + k]), Tolerance);
                    Near(z - (0.75 * encoding), new(re[k], im[k]), Tolerance);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Rotation_keeps_the_modulus_up_to_the_largest_angle(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        KernelTerms terms = Draw(100, 1);
        float* w = Blank<float>(200);
        kernel.Rotate(terms, 1, Copy(3e6f), w);
        for (int k = 0; k < 100; k++)
        {
            Near(double.Hypot(terms.Re[k], terms.Im[k]), double.Hypot(w[k], w[100 + k]), Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void A_NaN_coordinate_reaches_every_sum(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int d in new[] { 1, 2, 3, 7 })
        {
            float* point = Reals(d);
            double* sums = Fill(Kernel.SumCount(d), () => 0.0);
            point[d - 1] = float.NaN;
            kernel.Objective(Draw(21, d), point, true, sums);
            Assert.All(new Span<double>(sums, Kernel.SumCount(d)).ToArray(), sum => Assert.Equal(double.NaN, sum));
        }
    }

    private static double[] Widen(float* point, int d) => [.. Enumerable.Range(0, d).Select(j => (double)point[j])];

    private static Complex Encoding(KernelTerms terms, int k, double[] point) =>
        Phasor(point.Select((x, j) => x * terms.Phases[(j * terms.Stride) + k]).Sum());

    private static double[] Reference(KernelTerms terms, double[] point)
    {
        int d = terms.Axes;
        double[] sums = new double[Kernel.SumCount(d)];
        for (int k = 0; k < terms.Count; k++)
        {
            Complex w = new Complex(terms.Re[k], terms.Im[k]) / Encoding(terms, k, point);
            sums[0] += w.Real;
            sums[1] += w.Imaginary * w.Imaginary;
            for (int j = 0, at = 2 + d; j < d; j++)
            {
                double phase = terms.Phases[(j * terms.Stride) + k];
                sums[2 + j] += phase * w.Imaginary;
                for (int l = 0; l <= j; l++)
                {
                    sums[at++] += phase * terms.Phases[(l * terms.Stride) + k] * w.Real;
                }
            }
        }

        return sums;
    }

    private KernelTerms Draw(int n, int d) =>
        new(Reals(n), Reals(n), Reals(((d - 1) * (n + 3)) + n, Math.PI), n, n + 3, d);
}
