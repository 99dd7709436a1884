namespace FhrrNative.Tests.Spaces;

public class AxisVectorTests
{
    private static readonly FhrrVector X = FhrrVector.Random(64, seed: 1), Y = FhrrVector.Random(64, seed: 2);

    [Fact]
    public void A_product_of_whole_powers_is_refused_though_its_angles_wrap()
    {
        FhrrVector x = FhrrVector.Random(64, 1), y = FhrrVector.Random(64, 2);
        string Refusal(params FhrrVector[] axes) =>
            Assert.Throws<ArgumentException>(() => SspSpace.FromAxisVectors(axes)).Message;
        Assert.StartsWith("Axis vector 1 is vector 0 to the power 2,", Refusal(x, x * x), StringComparison.Ordinal);
        Assert.Contains("times vector 2 to the power 1", Refusal(x, y, x / (y * y)), StringComparison.Ordinal);
        SspSpace slow = SspSpace.Random(2, 64, 1).WithLengthScales(1000);
        Assert.Equal(2, SspSpace.FromAxisVectors([slow.Encode(1, 0), slow.Encode(0, 1)]).Axes);
    }

    [Fact]
    public void A_point_is_the_product_of_powers_of_the_axes()
    {
        FhrrVector encoded = SspSpace.FromAxisVectors([X, Y]).Encode(1.5, -2.25);
        Assert.Equal(1, encoded.Similarity(X.Pow(1.5) * Y.Pow(-2.25)), 1e-5);
    }

    [Theory]
    [InlineData(255, SpectrumOrder.Fft)]
    [InlineData(255, SpectrumOrder.Centered)]
    [InlineData(256, SpectrumOrder.Centered)]
    public void Real_axes_decode_real_vectors(int size, SpectrumOrder order)
    {
        var source = SspSpace.Random(2, size, seed: 3, conjugateSymmetric: true);
        FhrrVector Axis(double x, double y) => FhrrVector.FromHrr(source.Encode(x, y).ToHrr(), order);
        var decoder = new SspDecoder(SspSpace.FromAxisVectors([Axis(1, 0), Axis(0, 1)], order), Bounds.Symmetric(5));
        DecodeResult hit = decoder.Decode(VectorView.Hrr(source.Encode(1.5, -2.25).ToHrr()));
        Assert.Equal(DecodeStatus.Ok, hit.Status);
        Assert.Equal(1.5, hit.Point[0], 1e-3);
        Assert.Equal(-2.25, hit.Point[1], 1e-3);
    }

    [Fact]
    public void Unsuitable_axes_are_refused()
    {
        AssertRefused("Axis vector 1 is not unitary", X, X + Y);
        AssertRefused("not unitary", new FhrrVector([new(1, 0), new(float.NaN, 0)]));
        AssertRefused("of one size", X, FhrrVector.Random(32, seed: 2));
        AssertRefused("one or more");
        AssertRefused("rank-deficient", X, X);

        static void AssertRefused(string cause, params FhrrVector[] axes) => Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>(() => SspSpace.FromAxisVectors(axes)).Message,
            StringComparison.Ordinal);
    }
}
