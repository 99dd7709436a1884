using System.Numerics;
using static FhrrNative.Tests.Algebra.Vectors;

namespace FhrrNative.Tests.Algebra;

public class LawTests
{
    [Fact]
    public void The_laws_hold_for_random_sizes_and_symbols()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            int n = random.Next(1, 1200), shift = random.Next(-5000, 5000);
            double p = (8 * random.NextDouble()) - 4, q = (8 * random.NextDouble()) - 4;
            FhrrVector Symbol() => FhrrVector.Random(n, random.NextInt64());
            FhrrVector a = Symbol(), b = Symbol(), c = Symbol(), one = FhrrVector.Identity(n);

            Close(a * b, b * a);
            Close(a * b * c, a * (b * c));
            Close(a, a * one);
            Close(one, a * a.Inverse());
            Close(a, a * b / b);
            Close(a * (b + c), (a * b) + (a * c));
            Close(a, a + b - b);
            Close(a + a, a * 2);
            Close(a, (7 * a).Normalize());
            Close(FhrrVector.Bundle(a, b), (b + a).Normalize());
            Close(a, a.Permute(shift).Permute(-shift), 0);
            Close((a * b).Permute(shift), a.Permute(shift) * b.Permute(shift));
            Close(a.Pow(p + q), a.Pow(p) * a.Pow(q));
            Close(a * a * a, a.Pow(3));
            Close(a.Inverse(), a.Pow(-1));
            Assert.Equal(a.Similarity(b), (a * c).Similarity(b * c), 1e-5);
            Assert.Equal(0, (a.ComplexSimilarity(b) - Complex.Conjugate(b.ComplexSimilarity(a))).Magnitude, 1e-6);
            Assert.InRange(a.Similarity(b) * Math.Sqrt(2 * n), -5, 5);
        }
    }

    [Theory]
    [InlineData(15)]
    [InlineData(16)]
    public void Binding_is_circular_convolution_of_the_hrrs(int n)
    {
        FhrrVector a = FhrrVector.Random(n, 1, true), b = FhrrVector.Random(n, 2, true);
        float[] x = a.ToHrr(), y = b.ToHrr(), bound = (a * b).ToHrr();
        Close(a, FhrrVector.FromHrr(x));
        for (int t = 0; t < n; t++)
        {
            Assert.Equal(Enumerable.Range(0, n).Sum(s => x[s] * y[(t - s + n) % n]), bound[t], 1e-5);
        }
    }

    [Fact]
    public void Normalising_after_each_item_favours_the_last()
    {
        FhrrVector[] items = [.. Enumerable.Range(0, 3).Select(seed => FhrrVector.Random(64, seed))];
        Close(
            ((items[0] + (2 * items[1])).Normalize() + (3 * items[2])).Normalize(),
            FhrrVector.Bundle(items, [1, 2, 3], BundleNormalization.AfterEach));
        Close(items[1], FhrrVector.Bundle(items, [0, 1, 0], BundleNormalization.AfterEach));
    }

    [Fact]
    public void Every_kind_of_view_converts()
    {
        FhrrVector a = FhrrVector.Random(33, 1, true);
        double[] phases = [.. Wide(a.Span).Select(z => z.Phase)];
        Close(a, FhrrVector.From(a));
        Close(a, FhrrVector.From(Wide(a.Span)));
        Close(a, FhrrVector.From(VectorView.Phases(phases)));
        Close(a, FhrrVector.From(VectorView.Phases(Array.ConvertAll(phases, x => (float)x))));
        Close(a, FhrrVector.From(VectorView.Hrr(a.ToHrr())));
        Close(a, FhrrVector.From(VectorView.Hrr(Array.ConvertAll(a.ToHrr(), x => (double)x))));
    }

    [Fact]
    public void Corruptions_leave_the_similarity_that_theory_gives()
    {
        FhrrVector clean = FhrrVector.Random(20_000, 1), noisy = Corruption.AddNoise(clean, 1, 1);
        Close(noisy, noisy.Normalize());

        // √(π/8) · exp(−1/4) · (I₀(1/4) + I₁(1/4)) for unit noise, and 2/π for a bundle of two.
        Assert.Equal(0.5572, clean.Similarity(noisy), 0.015);
        Assert.Equal(2 / Math.PI, clean.Similarity(Corruption.QueryBundle(clean, 2, 1)), 0.015);
        Close(clean, Corruption.QueryBundle(clean, 1, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Corruption.AddNoise(clean, double.NaN, 1));
    }
}
