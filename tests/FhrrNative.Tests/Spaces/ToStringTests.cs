using System.Globalization;
using FhrrNative.Spaces;

namespace FhrrNative.Tests.Spaces;

public class ToStringTests
{
    [Fact]
    public void Spaces_bounds_and_vectors_say_what_they_hold_in_any_culture()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            Assert.Equal(
                "SspSpace of 64: 2 axes, length scales (0.5, 3600)",
                SspSpace.Random(2, 64, 1).WithLengthScales(0.5, 3600).ToString());
            Assert.Equal(
                "SspSpace of 1: 1 axis, length scales (1), centred spectrum",
                SspSpace.FromPhases(new double[,] { { 1 } }, SpectrumOrder.Centered).ToString());
            Assert.Equal(
                "[-0.5, 2] x [1700000000, 1700086400]", new Bounds((-0.5, 2), (1.7e9, 1.7000864e9)).ToString());
            Assert.Equal("FhrrVector of 1: [-0.123-2i]", new FhrrVector([new(-0.12345f, -2)]).ToString());
            Assert.Equal("FhrrVector of 9: [1+0i, 1+0i, 1+0i, ...]", FhrrVector.Identity(9).ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_decoded_timestamp_keeps_its_seconds()
    {
        SspSpace space = SspSpace.Random(1, 1024, 1).WithLengthScales(10);
        DecodeResult hit = new SspDecoder(space, new((1.7e9, 1.7e9 + 100))).Decode(space.Encode(1_700_000_042.5));
        Assert.Equal("(1700000042.5), similarity 1.000, Ok", hit.ToString());
    }

    [Fact]
    public void A_result_gives_its_reason()
    {
        var outcome = new DecodeOutcome(0.5, DecodeStatus.Ambiguous, 4, false) { Reason = DecodeReason.Alias };
        var hit = new DecodeResult([1], [0.1], outcome, 1);
        Assert.Equal("(1), similarity 0.500, Ambiguous (Alias)", hit.ToString());
        Assert.Equal("cup at (1), Ambiguous (Alias)", new SceneObject(["cup"], hit, 1).ToString());
    }

    [Theory]
    [InlineData(1.23456789, 1e-8, "(1.23457)")]
    [InlineData(0, 0, "(0)")]
    [InlineData(double.NaN, double.NaN, "(NaN)")]
    [InlineData(1700000042.123, 300, "(1700000042)")]
    [InlineData(1700000042.123, 0.02, "(1700000042.12)")]
    [InlineData(1.7e18, 1e3, "(1.7E+18)")]
    public void A_coordinate_is_printed_as_far_as_it_is_known(double value, double error, string text) =>
        Assert.Equal(text, CoordinateText.Of([value], [error]));
}
