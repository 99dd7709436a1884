using System.Numerics;

namespace FhrrNative.Tests.Decoding;

public class ReasonTests
{
    private readonly Scene scene = new(2, 1024, 1);

    [Fact]
    public void Each_cause_has_its_reason_in_every_form_of_the_call()
    {
        (DecodeStatus Status, DecodeReason Reason, Complex[] Vector)[] cases =
        [
            (DecodeStatus.Ok, DecodeReason.None, scene.Sum(0.3, (1, [1, 2]))),
            (DecodeStatus.Invalid, DecodeReason.NotFinite, scene.Sum(0, (double.NaN, [1, 2]))),
            (DecodeStatus.NoMatch, DecodeReason.BelowNoise, scene.Sum(1)),
            (DecodeStatus.NoMatch, DecodeReason.BelowNoise, scene.Sum(0)),
            (DecodeStatus.NoMatch, DecodeReason.OutsideBounds, scene.Sum(0.1, (1, [5.4, 2]))),
            (DecodeStatus.NoMatch, DecodeReason.OutsideBounds, scene.Sum(0, (1, [6.3, 2]))),
            (DecodeStatus.NoMatch, DecodeReason.Negated, scene.Sum(0.1, (-1, [1, 2]))),
            (DecodeStatus.NoMatch, DecodeReason.Negated, scene.Sum(2, (-1, [1, 2]))),
            (DecodeStatus.Ambiguous, DecodeReason.SecondPoint, scene.Sum(0, (1, [1, 2]), (1, [-3, 0]))),
        ];
        SspDecoder decoder = scene.Decoder(5);
        foreach ((DecodeStatus status, DecodeReason reason, Complex[] vector) in cases)
        {
            DecodeResult hit = decoder.Decode(vector);
            Assert.Equal((status, reason), (hit.Status, hit.Reason));
            Assert.Equal(reason, decoder.DecodeInto(vector, new double[2], []).Reason);
            Assert.Equal(reason, decoder.DecodeBatch(vector)[0].Reason);
        }
    }

    [Fact]
    public void Bounds_wider_than_the_period_give_an_alias()
    {
        SspSpace space = SspSpace.Random(1, 256, seed: 1).WithPeriods(4);
        DecodeResult hit = new SspDecoder(space, Bounds.Symmetric(5)).Decode(space.Encode(0.7));
        Assert.Equal((DecodeStatus.Ambiguous, DecodeReason.Alias), (hit.Status, hit.Reason));
    }

    [Theory]
    [InlineData(1.6)]
    [InlineData(3.46)]
    public void An_answer_on_the_slope_or_a_side_lobe_of_a_point_has_a_second_point(double x)
    {
        DecodeResult judged = scene.Decoder(5).Assess(scene.Sum(0, (1, [1, 2])), [x, 2]);
        Assert.Equal((DecodeStatus.NoMatch, DecodeReason.SecondPoint), (judged.Status, judged.Reason));
    }
}
