using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Tests.Decoding;

public class EdgeTests
{
    [Fact]
    public void Overlapping_buffers_are_refused()
    {
        var space = SspSpace.Random(2, 64, 1);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        ComplexF[] rows = [.. space.Encode(1, 2).Span, .. space.Encode(3, 4).Span, .. new ComplexF[64]];
        var numbers = new double[8];
        var outcomes = new DecodeOutcome[2];
        Action[] calls =
        [
            () => decoder.DecodeInto(rows.AsSpan(0, 64), numbers.AsSpan(0, 2), numbers.AsSpan(0, 2)),
            () => decoder.DecodeNearInto(rows.AsSpan(0, 64), [1, 2], numbers.AsSpan(1, 2), numbers.AsSpan(0, 2)),
            () => decoder.DecodeBatchInto(rows.AsSpan(0, 128), numbers.AsSpan(0, 4), numbers.AsSpan(3, 4), outcomes),
            () => decoder.DecodeBatchInto(
                rows.AsSpan(0, 128), MemoryMarshal.Cast<ComplexF, double>(rows.AsSpan(64, 4)), default, outcomes),
            () => decoder.CleanUpBatchInto(rows.AsSpan(0, 128), rows.AsSpan(64, 128), outcomes),
        ];
        Assert.All(calls, call =>
            Assert.Contains("overlaps", Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal));

        decoder.CleanUpBatchInto(rows.AsSpan(0, 128), rows.AsSpan(0, 128), outcomes);
        decoder.DecodeBatchInto(rows.AsSpan(0, 128), numbers.AsSpan(0, 4), numbers.AsSpan(4), outcomes);
        Assert.Equal([1, 2, 3, 4], numbers[..4].Select(x => Math.Round(x, 4)));
    }

    [Fact]
    public void Tracking_in_place_goes_on_after_a_frame_of_NaN()
    {
        var scene = new Scene(2, 256, 2);
        SspDecoder decoder = scene.Decoder(5);
        double[] point = [1, 2];
        Assert.Equal(DecodeStatus.Invalid, decoder.DecodeNearInto(scene.Sum(double.NaN), point, point, default).Status);
        Assert.Equal(DecodeStatus.Ok, decoder.DecodeNearInto(scene.Noisy([-3, 4], 0), point, point, default).Status);
        Assert.InRange(Scene.Distance(point, [-3, 4]), 0, 1e-4);
        Assert.Throws<ArgumentException>(() => decoder.DecodeNear(scene.Sum(1), [double.NaN]));
    }

    [Theory]
    [InlineData(DecodeMethod.Auto)]
    [InlineData(DecodeMethod.CSim)]
    [InlineData(DecodeMethod.Grid)]
    public void An_axis_of_zero_width_is_held_fixed(DecodeMethod method)
    {
        var scene = new Scene(3, 512, 3);
        var decoder = new SspDecoder(scene.Space, new Bounds((-5, 5), (2.5, 2.5), (-5, 5)), new() { Method = method });
        Complex[] vector = scene.Noisy([1, 2.5, -2], 0.3);
        DecodeResult hit = decoder.Decode(vector);
        Assert.Equal((2.5, DecodeStatus.Ok), (hit.Point[1], hit.Status));
        Assert.InRange(Scene.Distance(hit.Point, [1, 2.5, -2]), 0, 0.05);
        Assert.Equal(DecodeStatus.NoMatch, decoder.Decode(scene.Noisy([1, -2.5, -2], 0.3)).Status);
        float[] curve = decoder.SimilarityCurve(vector, 1, 3, hit.Point.ToArray());
        Assert.All(curve, s => Assert.Equal(hit.Similarity, s, 1e-4));

        var held = new SspDecoder(scene.Space, new Bounds((1, 1), (2.5, 2.5), (-2, -2)), new() { Method = method });
        Assert.Equal([1, 2.5, -2], held.Decode(vector).Point);
    }

    [Fact]
    public void One_period_starts_at_zero()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            SspSpace space = SspSpace.Random(1, 256, seed).WithLengthScales(10).WithPeriods(360);
            var decoder = new SspDecoder(space, new Bounds((0, 360)));
            Assert.Equal(0, decoder.Decode(space.Encode(0)).Point[0], 1e-3);
            Assert.Equal(0, decoder.Decode(space.Encode(360)).Point[0], 1e-3);
            Assert.Equal(359.99, decoder.Decode(space.Encode(359.99)).Point[0], 1e-3);
        }
    }

    [Fact]
    public void CSim_on_tiny_real_bases_is_not_wrong_yet_ok()
    {
        int wrong = 0, wrongYetOk = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            var scene = new Scene(1 + (seed % 2), 7 + (seed % 12), seed, real: true);
            SspDecoder decoder = scene.Decoder(5 << (seed % 3), new() { Method = DecodeMethod.CSim });
            for (int trial = 0; trial < 20; trial++)
            {
                double[] truth = scene.Point(5);
                DecodeResult hit = decoder.Decode(scene.Noisy(truth, 0));
                bool isWrong = Scene.Distance(hit.Point, truth) > 0.5;
                wrong += isWrong ? 1 : 0;
                wrongYetOk += isWrong && hit.Status == DecodeStatus.Ok ? 1 : 0;
            }
        }

        Assert.InRange(wrong, 100, 2400);
        Assert.Equal(0, wrongYetOk);
    }
}
