using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Tests.Kernels;

public sealed unsafe class ProductTests : KernelFixture
{
    private const double Tolerance = 5e-7;

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Bind_and_accumulate_match_complex_arithmetic(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes)
        {
            ComplexF* a = Complexes(n), b = Complexes(n), product = Blank<ComplexF>(n);
            ComplexF* quotient = Copy<ComplexF>(new Span<ComplexF>(a, n));
            ComplexF* sum = Copy<ComplexF>(new Span<ComplexF>(a, n));
            kernel.Bind(n, a, b, false, product);
            kernel.Bind(n, quotient, b, true, quotient);
            kernel.Accumulate(n, -0.75f, b, sum);
            for (int k = 0; k < n; k++)
            {
                Complex x = a[k], y = b[k];
                Near(x * y, product[k], Tolerance);
                Near(x * Complex.Conjugate(y), quotient[k], Tolerance);
                Near(x - (0.75 * y), sum[k], Tolerance);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Normalize_works_at_any_magnitude(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes)
        {
            ComplexF* z = Fill(n, () => (ComplexF)(Math.Pow(10, Uniform(42) - 3.5) * Phasor(Uniform(4))));
            ComplexF* unit = Copy<ComplexF>(new Span<ComplexF>(z, n));
            kernel.Normalize(n, unit, 0.5f, unit);
            for (int k = 0; k < n; k++)
            {
                Near(z[k] == default ? 0.5 : Phasor(((Complex)z[k]).Phase), unit[k], Tolerance);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Normalize_replaces_zero_and_keeps_NaN(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        ComplexF* z = Copy<ComplexF>(new(0, -0f), new(float.NaN, 0), new(0, float.NaN));
        kernel.Normalize(3, z, 1, z);
        Assert.Equal(new(1, 0), z[0]);
        Assert.True(float.IsNaN(z[1].Real) && float.IsNaN(z[2].Imaginary));
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Dot_matches_complex_arithmetic(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes.Append(300_001))
        {
            ComplexF* a = Complexes(n), b = Complexes(n);
            double* sums = Blank<double>(4);
            kernel.Dot(n, a, b, sums);
            Near(Dot(n, a, b), new(sums[0], sums[1]), n * Tolerance);
            Near(Dot(n, a, a), sums[2], n * Tolerance);
            Near(Dot(n, b, b), sums[3], n * Tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Split_matches_complex_arithmetic(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int n in Sizes)
        {
            ComplexF* z = Complexes(n);
            float* byRe = Reals(n), byIm = Reals(n), re = Blank<float>(n), im = Blank<float>(n);
            Near(Dot(n, z, z), kernel.Split(n, z, byRe, byIm, re, im), n * Tolerance);
            Expect(k => z[k] * new Complex(byRe[k], byIm[k]));
            Near(Dot(n, z, z), kernel.Split(n, z, null, null, re, im), n * Tolerance);
            Expect(k => z[k]);

            void Expect(Func<int, Complex> expected)
            {
                for (int k = 0; k < n; k++)
                {
                    Near(expected(k), new(re[k], im[k]), Tolerance);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Couple_forms_sums_and_differences_of_phases(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        ComplexF* z = Complexes(50);
        foreach (int n in Sizes)
        {
            int* first = Fill(n, () => Random.Next(50)), second = Fill(n, () => Random.Next(50));
            float* signs = Fill(n, () => (2f * Random.Next(2)) - 1), re = Blank<float>(n), im = Blank<float>(n);
            kernel.Couple(n, z, first, second, signs, re, im);
            for (int k = 0; k < n; k++)
            {
                Complex other = signs[k] > 0 ? z[second[k]] : Complex.Conjugate(z[second[k]]);
                Near(z[first[k]] * other, new(re[k], im[k]), Tolerance);
            }
        }
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void A_NaN_element_reaches_the_sums(Backend backend)
    {
        Kernel kernel = Backends.Get(backend);
        foreach (int at in new[] { 0, 17, 36 })
        {
            ComplexF* z = Complexes(37);
            double* sums = Blank<double>(4);
            z[at] = new(0, float.NaN);
            kernel.Dot(37, z, Complexes(37), sums);
            Assert.Equal([true, true, true, false], new Span<double>(sums, 4).ToArray().Select(double.IsNaN));
            Assert.Equal(double.NaN, kernel.Split(37, z, null, null, Blank<float>(37), Blank<float>(37)));
        }
    }

    private static Complex Dot(int n, ComplexF* a, ComplexF* b) =>
        Enumerable.Range(0, n).Aggregate(Complex.Zero, (sum, k) => sum + (a[k] * Complex.Conjugate(b[k])));
}
