using System.Numerics;
using static FhrrNative.Tests.Algebra.Vectors;

namespace FhrrNative.Tests.Algebra;

public class SpanAlgebraTests
{
    public static TheoryData<Backend> Available => TestBackends.All;

    [Theory]
    [MemberData(nameof(Available))]
    public void Each_back_end_matches_double_precision(Backend backend)
    {
        var algebra = new SpanAlgebra(backend);
        foreach (int n in new[] { 1, 2, 7, 16, 33, 512, 1031 })
        {
            ComplexF[] a = Uneven(n, 1), b = Uneven(n, 3), result = new ComplexF[n];
            Complex[] x = Wide(a), y = Wide(b);
            algebra.Bind(a, b, result);
            Close(x.Zip(y, (p, q) => p * q), result);
            algebra.Unbind(a, b, result);
            Close(x.Zip(y, (p, q) => p * Complex.Conjugate(q)), result);
            algebra.Bundle([.. a, .. b], [3, -0.5], BundleNormalization.AtEnd, result);
            Close(x.Zip(y, (p, q) => (3 * p) - (0.5 * q)).Select(z => z / z.Magnitude), result);
            SpanAlgebra.Permute(a, -1, result);
            Close([.. x[1..], x[0]], result, 0);
            Complex cosine = Dot(x, y) / Complex.Sqrt(Dot(x, x) * Dot(y, y));
            Assert.Equal(0, (cosine - algebra.ComplexSimilarity(a, b)).Magnitude, 1e-6);
            algebra.Invert(a, a);
            Close(x.Select(Complex.Conjugate), a);
            algebra.Pow(b, 2.5, b);
            Close(y.Select(z => Complex.FromPolarCoordinates(1, 2.5 * z.Phase)), b);
        }
    }

    [Theory]
    [MemberData(nameof(Available))]
    public void Hrr_conversions_match_the_plain_transform(Backend backend)
    {
        var algebra = new SpanAlgebra(backend);
        foreach (int n in new[] { 1, 2, 3, 12, 64, 97 })
        {
            foreach (SpectrumOrder order in Enum.GetValues<SpectrumOrder>())
            {
                int zero = order == SpectrumOrder.Centered ? n / 2 : 0;
                Complex[] Wave(Func<int, int> turns) =>
                    [.. Enumerable.Range(0, n).Select(i => Complex.FromPolarCoordinates(1, Math.Tau * turns(i) / n))];
                ComplexF[] z = Uneven(n, 1);
                var hrr = new float[n];
                algebra.ToHrr(z, order, hrr);
                Assert.All(hrr, (x, t) => Assert.Equal(Dot(Wide(z), Wave(k => (zero - k) * t)).Real / n, x, 1e-5));
                algebra.FromHrr(hrr, order, z);
                Complex[] real = [.. hrr.Select(x => (Complex)x)];
                Close(Enumerable.Range(0, n).Select(k => Dot(real, Wave(t => (k - zero) * t))), z);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Available))]
    public void Zero_and_extreme_magnitudes_give_no_NaN(Backend backend)
    {
        var algebra = new SpanAlgebra(backend);
        ComplexF[] z = [new(0, 0), new(3e30f, 4e30f), new(0, -1e-40f)];
        Assert.Equal(1, algebra.Similarity(z, z), 1e-6);
        Assert.Equal(1, algebra.Similarity(z.AsSpan(2), [new(0, -1)]), 1e-6);
        Assert.Equal(0, algebra.Similarity(z, new ComplexF[3]));
        algebra.Normalize(z, z);
        Close([1, new(0.6, 0.8), new(0, -1)], z);
    }

    [Fact]
    public void Span_forms_allocate_nothing()
    {
        SpanAlgebra algebra = SpanAlgebra.Default;
        var space = SspSpace.Random(1, 600, 1);
        ComplexF[] a = Uneven(600, 1), b = new ComplexF[600];
        float[] hrr = new float[600];
        double[] one = [1];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            algebra.Bind(a, a, b);
            algebra.Unbind(a, b, b);
            algebra.Invert(a, b);
            algebra.Bundle(a, one, BundleNormalization.AtEnd, b);
            algebra.Normalize(a, b);
            algebra.Pow(a, algebra.Similarity(a, b), b);
            SpanAlgebra.Permute(a, 3, b);
            algebra.ToHrr(a, SpectrumOrder.Fft, hrr);
            algebra.FromHrr(hrr, SpectrumOrder.Fft, b);
            space.GradientInto(one, b);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void Bad_arguments_are_refused_before_anything_is_written()
    {
        SpanAlgebra algebra = SpanAlgebra.Default;
        ComplexF[] a = Uneven(8, 1);
        Assert.Throws<ArgumentException>(() => algebra.Bind(a, new ComplexF[7], a));
        Assert.Throws<ArgumentException>(() => algebra.Invert(a.AsSpan(0, 4), a.AsSpan(1, 4)));
        Assert.Throws<ArgumentException>(() => SpanAlgebra.Permute(a, 1, a));
        Assert.Throws<ArgumentException>(() => FhrrVector.Bundle());
        Assert.Throws<ArgumentOutOfRangeException>(() => algebra.Pow(a, double.NaN, a));
        Assert.Throws<ArgumentOutOfRangeException>(() => algebra.Bundle(Uneven(8, 2), [1e300], default, a));
        Assert.Equal(Uneven(8, 1), a);
    }

    private static ComplexF[] Uneven(int n, long seed) =>
        (FhrrVector.Random(n, seed) + (0.5 * FhrrVector.Random(n, seed + 1))).Span.ToArray();

    private static Complex Dot(Complex[] a, Complex[] b) =>
        a.Zip(b, (p, q) => p * Complex.Conjugate(q)).Aggregate(Complex.Add);
}
