using System.Numerics;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Sums;

public class DecompositionTests
{
    private readonly Scene scene = new(2, 1024, 1);

    [Fact]
    public void Two_points_half_a_lobe_apart_are_exactly_those_two()
    {
        var space = SspSpace.Random(2, 1024, 7);
        var found = new SspDecoder(space, Bounds.Symmetric(5)).Decompose(space.Encode(1, 1) + space.Encode(1.5, 1), 6);
        Assert.Equal([1, 1.5], found.Parts.Select(part => Math.Round(part.Point[0], 3)).Order());
        Assert.All(found.Parts, part => Assert.Equal((DecodeStatus.Ok, 1), (part.Status, Math.Round(part.Weight, 2))));
        Assert.Equal("2 found, 0.0% unexplained", found.ToString());
    }

    [Fact]
    public void Errors_widen_for_a_close_neighbour()
    {
        double Error(double x) =>
            scene.Decoder(5).DecodePeaks(scene.Sum(0.1, (1, [0, 0]), (1, [x, 0])), 2)[0].StandardError[0];
        Assert.InRange(Error(0.4) / Error(3), 8, 40);
    }

    /// <summary>At this noise the data show that there is more than one point, but not where each is.</summary>
    [Fact]
    public void Points_too_close_to_separate_are_seldom_sure()
    {
        SspDecoder decoder = scene.Decoder(5);
        DecodeResult[][] found = [.. Enumerable.Range(0, 100)
            .Select(_ => decoder.DecodePeaks(scene.Sum(0.1, (1, [0, 0]), (1, [0.14, 0])), 4).ToArray())];
        int Sure(DecodeResult[] parts) => parts.Count(part => part.Status == DecodeStatus.Ok);
        Assert.InRange(found.Count(parts => parts.Length == 2), 15, 100);
        Assert.InRange(found.Count(parts => Sure(parts) == 2), 0, 5);
        Assert.Contains(found, parts => parts is [{ Reason: DecodeReason.SecondPoint }]);
    }

    [Fact]
    public void Points_that_are_not_asked_for_are_fitted_but_left_unexplained()
    {
        var found = scene.Decoder(5).Decompose(scene.Sum(0, (2, [0, 0]), (1, [0.5, 0])), maxPeaks: 1);
        Assert.Equal(0, Assert.Single(found.Parts).Point[0], 1e-3);
        Assert.Equal(1 / Power(scene.Sum(0, (2, [0, 0]), (1, [0.5, 0]))), found.Unexplained, 2e-3);
        Assert.False(found.BudgetExhausted);
    }

    [Theory]
    [InlineData(-1, 2)]
    [InlineData(1, 5.02)]
    [InlineData(1, 6.4)]
    public void A_negative_or_outside_point_is_neither_reported_nor_in_the_way(double weight, double x)
    {
        Complex[] vector = scene.Sum(0.02, (0.1, [-3, 1]), (weight, [x, 0]));
        var found = scene.Decoder(5).Decompose(vector, 5);
        DecodeResult hit = Assert.Single(found.Parts);
        Assert.Equal((DecodeStatus.Ok, -3), (hit.Status, Math.Round(hit.Point[0], 1)));
        Assert.Equal(1 / Power(vector), found.Unexplained, 3e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_unexplained_share_is_that_of_the_noise_in_all_the_elements(bool ignorePhase)
    {
        var real = new Scene(2, 256, 2, real: true);
        Complex[] noise = real.Sum(0.3), clean = real.Sum(0, (1, [1, 2]), (2, [-3, 0]));
        Complex phasor = ignorePhase ? new Complex(0.6, 0.8) : 1;
        Complex[] vector = [.. clean.Zip(noise, (z, n) => 1e40 * ((z * phasor) + n))];
        var found = real.Decoder(5, new() { IgnorePhase = ignorePhase }).Decompose(vector, 5);
        Assert.Equal(2, found.Parts.Count);
        Assert.Equal(1e80 * Power(noise) / Power(vector), found.Unexplained, 2e-3);
    }

    [Fact]
    public void Noise_zeros_and_NaN_have_no_parts()
    {
        SspDecoder decoder = scene.Decoder(5);
        Complex[][] vectors = [scene.Sum(1), scene.Sum(0), scene.Sum(0, (double.NaN, [0, 0]))];
        var found = Array.ConvertAll(vectors, vector => decoder.Decompose(vector, 3));
        Assert.All(found, each => Assert.Empty(each.Parts));
        Assert.Equal([1, 0, double.NaN], found.Select(each => Math.Round(each.Unexplained, 4)));
    }

    [Fact]
    public void A_sum_too_crowded_to_separate_is_left_unexplained()
    {
        Complex[] vector = scene.Sum(0, [.. Enumerable.Range(0, 500).Select(_ => (1.0, scene.Point(50)))]);
        var found = scene.Decoder(50).Decompose(vector, 1000);
        Assert.InRange(found.Parts.Count, 0, 3);
        Assert.InRange(found.Unexplained, 0.9, 1.001);
    }

    [Fact]
    public void Noise_after_normalising_adds_no_echo()
    {
        Complex[] sum = scene.Sum(0, (1, [0, 0]), (1, [1.5, 0.5]), (1, [-0.5, 2]));
        Complex[] vector = [.. sum.Zip(scene.Sum(0.1), (z, noise) => (z / z.Magnitude) + noise)];
        var found = scene.Decoder(5).Decompose(vector, 10);
        Assert.Equal(3, found.Parts.Count);
        double weight = sum.Average(z => z.Magnitude) / Power(sum);
        Assert.All(found.Parts, part => Assert.Equal(weight, part.Weight, 0.02));
    }

    [Fact]
    public void Long_work_can_be_cancelled()
    {
        SspDecoder decoder = scene.Decoder(5);
        Complex[] vector = scene.Sum(1);
        var token = new CancellationToken(canceled: true);
        var words = new Vocabulary(1024, seed: 1);
        words.Add("a");
        Action[] calls =
        [
            () => decoder.Decompose(vector, 2, token),
            () => decoder.SimilarityCurve(vector, 0, 9, default, token),
            () => decoder.SimilarityMap(vector, 0, 1, 9, 9, default, token),
            () => _ = new CSim(scene.Space, Bounds.Symmetric(5), null, Backend.Auto, token),
            () => _ = new SceneDecoder(scene.Space, Bounds.Symmetric(5), [words], null, token),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<OperationCanceledException>(call));
    }

    private static double Power(Complex[] vector) => vector.Average(z => z.Magnitude * z.Magnitude);
}
