namespace FhrrNative.Tests.Algebra;

public class SymmetryTests
{
    [Theory]
    [InlineData(64, SpectrumOrder.Fft)]
    [InlineData(65, SpectrumOrder.Fft)]
    [InlineData(64, SpectrumOrder.Centered)]
    [InlineData(65, SpectrumOrder.Centered)]
    public void A_vector_is_symmetric_just_when_its_HRR_keeps_it(int size, SpectrumOrder order)
    {
        var random = new Random(size);
        FhrrVector negativeMean = FhrrVector.FromHrr(
            [.. Enumerable.Range(0, size).Select(_ => random.NextSingle() - 0.9f)], order);
        FhrrVector[] kept = [negativeMean, negativeMean.Pow(3), 1e-30 * negativeMean, 0 * negativeMean];
        FhrrVector[] changed = [negativeMean.Pow(0.5), negativeMean.Permute(1), FhrrVector.Random(size, 1)];

        Assert.All(kept, vector => Assert.True(vector.IsConjugateSymmetric(order)));
        Assert.All(kept, vector => Vectors.Close(vector, FhrrVector.FromHrr(vector.ToHrr(order), order), 1e-4));
        Assert.All(changed, vector => Assert.False(vector.IsConjugateSymmetric(order)));
        Assert.All(changed, vector =>
            Assert.InRange(vector.Similarity(FhrrVector.FromHrr(vector.ToHrr(order), order)), 0, 0.999));
    }

    [Fact]
    public void One_bad_element_of_a_large_vector_is_noticed()
    {
        ComplexF[] elements = FhrrVector.Random(1 << 20, seed: 1, conjugateSymmetric: true).Span.ToArray();
        Assert.True(new FhrrVector(elements).IsConjugateSymmetric());
        elements[0] = new(0, 1);
        Assert.False(new FhrrVector(elements).IsConjugateSymmetric());
        elements[0] = new(float.NaN, 0);
        Assert.False(new FhrrVector(elements).IsConjugateSymmetric());
        Assert.Throws<ArgumentOutOfRangeException>(() => FhrrVector.Identity(2).IsConjugateSymmetric((SpectrumOrder)2));
    }
}
