using FhrrNative.Tests.Sums;

namespace FhrrNative.Tests.Searching;

public class MultiScaleTests
{
    /// <summary>The rungs alone put a tenth of these on a peak that only the slow rows hold, and call it ok.</summary>
    [Theory]
    [InlineData(12, 256, 1.1, false, false)]
    [InlineData(8, 257, 0.9, true, false)]
    [InlineData(8, 256, 1.1, false, true)]
    public void A_weak_point_is_found_on_its_true_peak(int axes, int size, double sigma, bool real, bool ignorePhase)
    {
        var space = SspSpace.MultiScale(axes, size, seed: 1, real);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5), new() { IgnorePhase = ignorePhase });
        var random = new Random(1);
        int trials = ignorePhase ? 6 : 16, found = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            double[] truth = [.. Enumerable.Range(0, axes).Select(_ => (10 * random.NextDouble()) - 5)];
            FhrrVector vector = Noise.Add((ignorePhase ? -1 : 1) * space.Encode(truth), sigma, trial);
            DecodeResult hit = decoder.Decode(vector);
            bool isNear = truth.Select((x, j) => Math.Abs(x - hit.Point[j]) / hit.StandardError[j]).Max() < 5;
            Assert.True(isNear || hit.Status != DecodeStatus.Ok, $"{hit}");
            found += hit is { Status: DecodeStatus.Ok, BudgetExhausted: false } ? 1 : 0;
        }

        Assert.InRange(found, trials - 1, trials);
    }

    [Fact]
    public void A_rival_is_seen_although_the_population_gathers_on_one_point()
    {
        var space = SspSpace.MultiScale(8, 512, seed: 1);
        FhrrVector pair = space.Encode(4, 4, 4, 4, 4, 4, 4, 4) + space.Encode(-4, -4, -4, -4, -4, -4, -4, -4);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        Assert.Equal(DecodeReason.SecondPoint, decoder.Decode(Noise.Add(pair, sigma: 1)).Reason);
        Assert.Equal(2, decoder.Decompose(Noise.Add(pair, sigma: 1), 2).Parts.Count);
    }

    [Fact]
    public void A_wide_ratio_leads_across_wide_bounds_on_few_axes()
    {
        var space = SspSpace.MultiScale(3, 512, seed: 1, ratio: 1000);
        var decoder = new SspDecoder(space, Bounds.Symmetric(1000));
        DecodeResult hit = decoder.Decode(Noise.Add(space.Encode(700, -300, 20), sigma: 1));
        Assert.Equal([700, -300, 20], hit.Point, (a, b) => Math.Abs(a - b) < 0.5);
    }

    [Fact]
    public void A_small_budget_is_kept_to()
    {
        var space = SspSpace.MultiScale(12, 256, seed: 1);
        DecodeResult hit = new SspDecoder(space, Bounds.Symmetric(5), new() { Budget = 1000 })
            .Decode(FhrrVector.Random(256, seed: 1));
        Assert.True(hit.BudgetExhausted);
        Assert.InRange(hit.Passes, 0, 1200);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(double.NaN)]
    [InlineData(1e13)]
    public void A_ratio_out_of_range_is_refused(double ratio) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => SspSpace.MultiScale(2, 64, seed: 1, ratio: ratio));
}
