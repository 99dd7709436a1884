using FhrrNative.Tests.Algebra;

namespace FhrrNative.Tests.Decoding;

public class ExtensionTests
{
    private static readonly SspSpace Space = SspSpace.Random(2, 512, seed: 1);
    private static readonly SspDecoder Decoder = new(Space, Bounds.Symmetric(5));

    [Fact]
    public void A_result_s_point_goes_straight_into_Encode_and_DecodeNear()
    {
        DecodeResult hit = Decoder.Decode(Space.Encode(1.5, -2.3));
        Vectors.Close(Space.Encode(1.5, -2.3), Space.Encode(hit.Point), 1e-3);

        // Only a search from the hint returns the weaker point.
        DecodeResult near = Decoder.DecodeNear(Space.Encode(1.6, -2.3) + (2 * Space.Encode(-3, 3)), hit.Point);
        Assert.Equal([1.6, -2.3], near.Point, (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void The_forms_for_other_languages_do_what_the_methods_do()
    {
        FhrrVector vector = SspExtensions.Encode(Space, 1.5, -2.3);
        Vectors.Close(Space.Encode(1.5, -2.3), vector, 0);
        Assert.Equal(Decoder.Decode(vector).Point, SspExtensions.Decode(Decoder, vector).Point);
        Assert.Throws<ArgumentException>(() => Space.Encode(new List<double> { 1 }));
        Assert.Throws<ArgumentNullException>(() => Space.Encode((IReadOnlyList<double>)null!));
    }
}
