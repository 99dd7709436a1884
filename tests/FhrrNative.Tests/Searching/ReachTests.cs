using System.Numerics;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Searching;

/// <summary>Many axes and billions of lobes, by couplings of couplings.</summary>
public class ReachTests
{
    [Theory]
    [InlineData(7, 1024, 5, 1, false, Backend.Auto, 1500)]
    [InlineData(10, 1024, 5, 0.5, false, Backend.Managed, 300)]
    [InlineData(10, 2049, 5, 0.5, true, Backend.Auto, 300)]
    [InlineData(16, 1024, 5, 0.2, false, Backend.Auto, 400)]
    [InlineData(4, 1024, 500, 0.5, false, Backend.Auto, 200)]
    [InlineData(1, 1024, 5e9, 0.5, false, Backend.Auto, 400)]
    [InlineData(1, 1024, 5e9, 0.5, false, Backend.Managed, 400)]
    public void Points_are_found_cheaply_with_errors_that_cover_them(
        int axes, int size, double bound, double sigma, bool real, Backend backend, int mostPasses)
    {
        var scene = new Scene(SspSpace.Random(axes, size, 1, real).GetPhases(), new Random(1));
        SspDecoder decoder = scene.Decoder(bound, new() { Backend = backend });
        List<double> passes = [], deviates = [];
        for (int trial = 0; trial < 40; trial++)
        {
            double[] truth = scene.Point(bound);
            DecodeResult hit = decoder.Decode(scene.Noisy(truth, sigma));
            Assert.Equal((DecodeStatus.Ok, false), (hit.Status, hit.BudgetExhausted));
            passes.Add(hit.Passes);
            deviates.AddRange(truth.Select((x, j) => (hit.Point[j] - x) / hit.StandardError[j]));
        }

        Assert.InRange(passes.Order().ElementAt(passes.Count / 2), 1, mostPasses);
        Assert.InRange(Math.Sqrt(deviates.Average(z => z * z)), 0.7, 1.3);
    }

    [Fact]
    public void Other_families_and_raw_moduli_reach_as_far()
    {
        SspSpace[] spaces = [SspSpace.Gaussian(10, 1024, 2), SspSpace.Hexagonal(9, [1, 2.3, 3.7, 5], 25, 3)];
        foreach (SspSpace space in spaces)
        {
            var scene = new Scene(space.GetPhases(), new Random(2));
            SspDecoder decoder = scene.Decoder(5);
            for (int trial = 0; trial < 10; trial++)
            {
                double[] truth = scene.Point(5);
                Assert.InRange(Scene.Distance(decoder.Decode(scene.Sum(300, (1000, truth))).Point, truth), 0, 0.2);
            }
        }
    }

    [Fact]
    public void Ten_billion_lobes_keep_full_precision()
    {
        var space = SspSpace.Random(1, 1024, 3);
        DecodeResult hit = new SspDecoder(space, new Bounds((0, 1e10))).Decode(space.Encode(9_876_543_210.123));
        Assert.Equal(9_876_543_210.123, hit.Point[0], 1e-5);
        Assert.Equal(DecodeStatus.Ok, hit.Status);
    }

    [Theory]
    [InlineData(211, 223, 227, 1, DecodeStatus.Ok)]
    [InlineData(991, 997, 1009, 1, DecodeStatus.Ok)]
    [InlineData(211, 223, 227, 3, DecodeStatus.Ambiguous)]
    public void Residue_numbers_decode(int first, int second, int third, int periods, DecodeStatus expected)
    {
        var random = new Random(4);
        var phases = new double[1024, 1];
        for (int k = 0; k < phases.Length; k++)
        {
            double turns = new[] { first, second, third }.Sum(modulus => (double)random.Next(modulus) / modulus);
            phases[k, 0] = Math.Tau * Math.IEEERemainder(turns, 1);
        }

        long range = (long)first * second * third;
        var scene = new Scene(phases, random);
        var decoder = new SspDecoder(scene.Space, new Bounds((0, (periods * range) - 1)));
        for (int trial = 0; trial < 10; trial++)
        {
            long number = random.NextInt64(range);
            DecodeResult hit = decoder.Decode(scene.Noisy([number], 0.4));
            Assert.Equal((number, expected), ((long)Math.Round(hit.Point[0]) % range, hit.Status));
        }
    }

    [Fact]
    public void A_negative_point_is_subtracted_to_show_the_positive_one()
    {
        var scene = new Scene(7, 1024, 5);
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 10; trial++)
        {
            double[] positive = scene.Point(5);
            DecodeResult hit = decoder.Decode(scene.Sum(0.1, (-1, scene.Point(5)), (0.5, positive)));
            Assert.InRange(Scene.Distance(hit.Point, positive), 0, 0.2);
            Assert.False(hit.BudgetExhausted);
        }
    }

    [Theory]
    [InlineData(12, 5)]
    [InlineData(1, 5e9)]
    public void Noise_is_no_match_and_says_that_the_budget_ended_the_search(int axes, double bound)
    {
        var scene = new Scene(SspSpace.Random(axes, 1024, 6).GetPhases(), new Random(6));
        Complex[] noise = [.. Enumerable.Range(0, 100).SelectMany(_ => scene.Sum(1))];
        Assert.All(scene.Decoder(bound, new() { Budget = 2000 }).DecodeBatch(noise), hit =>
        {
            Assert.Equal((DecodeStatus.NoMatch, true), (hit.Status, hit.BudgetExhausted));
            Assert.InRange(hit.Passes, 1, 2400);
        });
    }

    [Fact]
    public void A_point_on_the_edge_of_many_axes_is_ok()
    {
        var scene = new Scene(8, 1024, 7);
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] truth = scene.Point(5);
            truth[trial % 8] = 5;
            Assert.Equal(DecodeStatus.Ok, decoder.Decode(scene.Noisy(truth, 0.4)).Status);
        }
    }
}
