using System.Numerics;
using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Numerics;

namespace FhrrNative.Tests.Sums;

public class UnevenSumTests
{
    private static readonly SspSpace Space = SspSpace.Random(2, 1024, seed: 1);
    private static readonly SspDecoder Decoder = new(Space, Bounds.Symmetric(8));
    private static readonly FhrrVector Silence = 0 * Space.Encode(0, 0);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Missing_elements_change_no_weight_and_leave_nothing_unexplained(bool symmetric)
    {
        // In a symmetric basis, that takes one element of some pairs and both of others.
        var space = SspSpace.Random(2, 511, seed: 1, symmetric);
        FhrrVector sum = (2 * space.Encode(1, 2)) + space.Encode(-3, 0);
        ComplexF[] holed = [.. sum.Span.ToArray().Select((z, k) => k % 5 < 2 ? default : z)];
        var found = new SspDecoder(space, Bounds.Symmetric(5)).Decompose(holed, 10);
        Assert.Equal([2, 1], found.Parts.Select(part => Math.Round(part.Weight, 2)));
        Assert.InRange(found.Unexplained, 0, 1e-5);
    }

    [Fact]
    public void Missing_elements_do_not_hide_that_a_sum_was_normalised()
    {
        FhrrVector bundle = FhrrVector.Bundle(Space.Encode(0, 0), Space.Encode(1.5, 0.5), Space.Encode(-0.5, 2));
        Assert.Equal(3, Decoder.Decompose(SumFilter.BandMissing.Apply(Space, bundle, Silence), 10).Parts.Count);
    }

    [Fact]
    public void Zeros_that_points_make_by_cancelling_are_not_missing()
    {
        SspSpace ring = SspSpace.Random(1, 256, seed: 1).WithPeriods(20);
        var found = new SspDecoder(ring, Bounds.Symmetric(10)).Decompose(ring.Encode(-4) + ring.Encode(6), 5);
        Assert.Equal([-4, 6], found.Parts.Select(part => Math.Round(part.Point[0], 3)).Order());
        Assert.All(found.Parts, part => Assert.Equal(DecodeStatus.Ok, part.Status));
    }

    [Fact]
    public void Gaps_that_make_an_alias_make_the_point_ambiguous()
    {
        SspSpace ring = SspSpace.Random(1, 256, seed: 1).WithPeriods(20);
        ComplexF[] noisy = Noise.Add(ring.Encode(-4), sigma: 0.1).Span.ToArray();
        ComplexF[] halfWay = ring.Encode(10).Span.ToArray();
        ComplexF[] evenHarmonics = [.. noisy.Zip(halfWay, (z, sign) => sign.Real > 0 ? z : default)];
        var found = new SspDecoder(ring, Bounds.Symmetric(10)).Decompose(evenHarmonics, 5);
        Assert.Equal(DecodeReason.Alias, Assert.Single(found.Parts).Reason);
    }

    [Fact]
    public void A_filtered_point_is_one_point_with_the_filters_RMS_gain_as_its_weight()
    {
        FhrrVector blurred = SumFilter.LowPass.Apply(Space, Space.Encode(1, 2), Silence);
        var found = Decoder.Decompose(blurred, 10);
        DecodeResult hit = Assert.Single(found.Parts);
        Assert.Equal(DecodeStatus.Ok, hit.Status);
        Assert.Equal([1, 2], hit.Point, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(Math.Sqrt(blurred.Span.ToArray().Average(z => Complex.Abs(z) * Complex.Abs(z))), hit.Weight, 1e-3);
        Assert.InRange(found.Unexplained, 0, 1e-4);
    }

    [Fact]
    public void A_filter_that_shapes_the_noise_too_adds_no_point()
    {
        var narrow = new SumFilter("narrow", speed => Math.Exp(-12 * speed * speed));
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            FhrrVector noisy = Noise.Add(Space.Encode(1, 2), sigma: 0.5, seed);
            Assert.Single(Decoder.Decompose(narrow.Apply(Space, noisy, Silence), 10).Parts);
        });
    }

    [Fact]
    public void A_close_pair_on_two_axes_comes_apart_without_a_filter_being_fitted()
    {
        FhrrVector pair = Noise.Add(Space.Encode(1, 2) + Space.Encode(1.9, 2.3), sigma: 0.3, seed: 1);
        IReadOnlyList<DecodeResult> parts = Decoder.Decompose(pair, 10).Parts;
        Assert.Equal([DecodeStatus.Ok, DecodeStatus.Ok], parts.Select(part => part.Status));
        Assert.InRange(parts[0].Passes, 0, 300); // With a filter it takes 430.
    }

    [Fact]
    public void A_close_pair_on_one_axis_is_no_filtered_point()
    {
        SumWorkload.Score score = new SumWorkload(2, 0.1, Apart: 0.5) { Axes = 1, Twins = true }.Run(50);
        Assert.InRange(score.Found, 0.96 * score.Points, score.Points);
    }

    [Theory]
    [InlineData("box")]
    [InlineData("small ball")]
    [InlineData("ring")]
    public void A_shape_is_spread_and_keeps_its_weight_beside_a_point_that_is_ok(string name)
    {
        double[] ring = [.. Enumerable.Range(0, 100).SelectMany(i =>
            new[] { 2 * double.CosPi(i / 50.0), 2 * double.SinPi(i / 50.0) })];
        FhrrVector shape = name switch
        {
            "box" => SumRegion.Box.Encode(Space),
            "ring" => 0.01 * Space.EncodeSum(ring),
            _ => Space.EncodeBall([0, 0], radius: 1),
        };
        var found = Decoder.Decompose(Noise.Add((6 * shape) + Space.Encode(6, 6), sigma: 0.05, seed: 2), 60);
        DecodeResult point = Assert.Single(found.Parts, part => part.Reason != DecodeReason.Spread);
        Assert.Equal((DecodeStatus.Ok, 6), (point.Status, Math.Round(point.Point[0], 1)));
        Assert.Equal(DecodeStatus.Ambiguous, found.Parts.First(part => part != point).Status);
        Assert.Equal(7, found.Parts.Sum(part => part.Weight), 0.3);
        Assert.InRange(found.Unexplained, 0, 0.02);
    }

    /// <summary>A filter fits such a kernel, and a few blurred points then fit the samples nearly as well.</summary>
    [Theory]
    [InlineData(0.7, 3)]
    [InlineData(1.2, 5)]
    public void A_kernel_density_is_no_sum_of_filtered_points(double bandwidth, double halfWidth)
    {
        var kernel = new SumFilter("Gaussian", speed => Math.Exp(-Math.Pow(bandwidth * 4.4 * speed, 2) / 2));
        var random = new Random(1);
        for (int trial = 0; trial < 3; trial++)
        {
            double[] samples = [.. Enumerable.Range(0, 1000).Select(_ => halfWidth * ((2 * random.NextDouble()) - 1))];
            FhrrVector density = kernel.Apply(Space, 0.02 * Space.EncodeSum(samples), Noise.Add(Silence, 0.03, trial));
            Assert.DoesNotContain(Decoder.Decompose(density, 100).Parts, part => part.Status == DecodeStatus.Ok);
        }
    }

    [Fact]
    public void A_point_on_top_of_a_region_is_ok()
    {
        FhrrVector sum = (4 * SumRegion.Box.Encode(Space)) + (3 * Space.Encode(0.5, 0));
        var found = Decoder.Decompose(Noise.Add(sum, sigma: 0.05), 60);
        DecodeResult point = Assert.Single(found.Parts, part => part.Status == DecodeStatus.Ok);
        Assert.Equal(0.5, point.Point[0], 2 * point.StandardError[0]);
        Assert.InRange(point.StandardError[0], 0, 0.25);
    }

    [Fact]
    public void No_weight_rests_on_a_hidden_part_that_cancels_it()
    {
        FhrrVector slope = 10 * (Space.Encode(0.1, 0) - Space.Encode(-0.1, 0));
        var found = Decoder.Decompose(slope, 10);
        Assert.All(found.Parts, part => Assert.Equal(DecodeReason.Spread, part.Reason));
        Assert.InRange(found.Parts.Sum(part => part.Weight), 0.1, 3.7);
        Assert.InRange(found.Unexplained, 0.3, 0.999);
    }

    [Theory]
    [InlineData(33)]
    [InlineData(34)]
    public void A_real_encoding_of_unknown_sign_has_the_weight_one(int size)
    {
        var space = SspSpace.Random(2, size, seed: 1, conjugateSymmetric: true);
        var decoder = new SspDecoder(space, Bounds.Symmetric(2), new() { IgnorePhase = true });
        float[] hrr = (-1 * space.Encode(1, 0.5)).ToHrr();
        Assert.Equal(1, decoder.Decode(VectorView.Hrr(hrr)).Weight, 1e-4);
        Assert.Equal(1, Assert.Single(decoder.Decompose(VectorView.Hrr(hrr), 3).Parts).Weight, 1e-3);
    }

    [Theory]
    [InlineData(0.25, 2, 1, 0.0625)]
    [InlineData(0.9, 1, 3, 0.999)]
    [InlineData(0.5, 700, 700, 0.5)]
    [InlineData(0.75, 0.5, 0.5, 2.0 / 3)]
    [InlineData(1e-3, 100, 1, 1e-300)]
    public void The_beta_distribution_has_its_closed_forms(double x, double a, double b, double chance) =>
        Assert.Equal(Math.Log(chance), Beta.LogCdf(x, a, b), 1e-5);
}
