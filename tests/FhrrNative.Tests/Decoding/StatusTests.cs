using System.Numerics;

namespace FhrrNative.Tests.Decoding;

public class StatusTests
{
    [Theory]
    [InlineData(1, 0.001, 20_000, false)]
    [InlineData(2, 0.001, 20_000, false)]
    [InlineData(2, 0.05, 2_000, false)]
    [InlineData(2, 0.05, 2_000, true)]
    public void Noise_is_ok_at_about_the_false_alarm_rate(int axes, double rate, int trials, bool real)
    {
        var scene = new Scene(axes, 256, 1, real);
        SspDecoder decoder = scene.Decoder(5, new() { FalseAlarmRate = rate });
        int alarms = Enumerable.Range(0, trials).Count(_ => DecodeStatus.Ok == decoder.Decode(
            real ? VectorView.Hrr([.. scene.Sum(1).Select(z => z.Real)]) : scene.Sum(1)).Status);
        Assert.InRange(alarms, 0.35 * rate * trials, 1.6 * rate * trials);
    }

    [Theory]
    [InlineData(0.2, false)]
    [InlineData(1, false)]
    [InlineData(0.2, true)]
    [InlineData(1, true)]
    public void Intervals_cover_the_truth_95_times_in_100(double sigma, bool real)
    {
        var scene = new Scene(2, 151, 2, real);
        SspDecoder decoder = scene.Decoder(5);
        int covered = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            double[] truth = scene.Point(4.5);
            DecodeResult hit =
                decoder.Decode(real ? VectorView.Hrr(scene.Hrr(truth, sigma)) : scene.Noisy(truth, sigma));
            covered +=
                Enumerable.Range(0, 2).Count(j => Math.Abs(hit.Point[j] - truth[j]) < 1.96 * hit.StandardError[j]);
        }

        Assert.InRange(covered / 2000.0, 0.93, 0.97);
    }

    [Theory]
    [InlineData(1, 1024)]
    [InlineData(2, 1024)]
    [InlineData(2, 20_000)]
    public void A_point_outside_is_no_match_and_one_on_the_edge_is_ok(int axes, int size)
    {
        var scene = new Scene(axes, size, 3);
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 60; trial++)
        {
            double[] point = scene.Point(5);
            point[0] = 5.3 + (trial * 0.21);
            Assert.Equal(DecodeStatus.NoMatch, decoder.Decode(scene.Noisy(point, trial % 2 * 0.5)).Status);
            point[0] = -5;
            Assert.Equal(DecodeStatus.Ok, decoder.Decode(scene.Noisy(point, trial % 3)).Status);
        }
    }

    [Fact]
    public void High_side_lobes_of_a_band_pass_basis_are_never_the_answer()
    {
        var scene = new Scene(BandPass(), new Random(4));
        SspDecoder decoder = scene.Decoder(5);
        Assert.InRange(decoder.HighestSideLobe, 0.75, 0.9);
        for (double x = -11.85; x < 12; x += 0.37)
        {
            DecodeResult hit = decoder.Decode(scene.Noisy([x], 0.5));
            Assert.Equal(Math.Abs(x) < 5 ? DecodeStatus.Ok : DecodeStatus.NoMatch, hit.Status);
            Assert.True(Math.Abs(x) > 5 || Math.Abs(hit.Point[0] - x) < 0.05);
        }
    }

    [Theory]
    [InlineData(2, DecodeStatus.Ok)]
    [InlineData(4, DecodeStatus.Ambiguous)]
    [InlineData(5, DecodeStatus.Ambiguous)]
    [InlineData(4001, DecodeStatus.Ambiguous)]
    public void One_period_wraps_and_more_is_ambiguous(double bound, DecodeStatus expected)
    {
        var phases = new double[256, 1];
        for (int k = 0; k < 256; k++)
        {
            phases[k, 0] = ((k % 17) - 8) * Math.PI / 2;
        }

        var scene = new Scene(phases, new Random(5));
        SspDecoder decoder = scene.Decoder(bound);
        Assert.Equal(expected == DecodeStatus.Ambiguous, decoder.HasAliases);
        for (double x = -2; x <= 2; x += 0.125)
        {
            DecodeResult hit = decoder.Decode(scene.Noisy([x], 0.3));
            Assert.Equal(expected, hit.Status);
            Assert.Equal(0, Math.IEEERemainder(hit.Point[0] - x, 4), 0.02);
        }
    }

    [Fact]
    public void Repeated_rows_do_not_make_a_far_point_ok()
    {
        double[,] distinct = SspSpace.Random(2, 32, 1).GetPhases(), phases = new double[128, 2];
        for (int i = 0; i < 256; i++)
        {
            phases[i / 2, i % 2] = distinct[i / 2 % 32, i % 2] * (i < 128 ? 1 : -1);
        }

        var scene = new Scene(phases, new Random(5));
        SspDecoder decoder = scene.Decoder(5);
        int Ok(double bound, double sigma) =>
            Enumerable.Range(0, 300).Count(_ =>
                decoder.Decode(scene.Noisy(scene.Point(bound), sigma)).Status == DecodeStatus.Ok);
        Assert.InRange(Ok(5000, 0), 0, 2);
        Assert.InRange(Ok(5, 1), 297, 300);
    }

    [Fact]
    public void A_small_basis_reports_its_highest_side_lobe()
    {
        var scene = new Scene(1, 48, 3);
        Complex[] origin = scene.Sum(0, (1, [0]));
        double highest = Enumerable.Range(150, 851).Max(i => scene.Similarity(origin, [i / 100.0]));
        Assert.InRange(highest, 0.12, 0.3);
        Assert.Equal(highest, scene.Decoder(5).HighestSideLobe, 2e-3);
    }

    [Fact]
    public void Two_equal_points_are_ambiguous()
    {
        var scene = new Scene(2, 1024, 6);
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 20; trial++)
        {
            Assert.Equal(DecodeStatus.Ambiguous, decoder.Decode(
                scene.Sum(trial % 2 * 0.3, (1, [-3, 1]), (1, [2, trial * 0.2]))).Status);
        }
    }

    [Fact]
    public void Bad_rows_do_not_disturb_the_others_at_any_magnitude()
    {
        var scene = new Scene(2, 64, 7);
        double[] scales = [1, double.NaN, 0, 1e300, double.PositiveInfinity, 1e-300, 1e20];
        DecodeResult[] hits =
            scene.Decoder(5).DecodeBatch(scales.SelectMany(scale => scene.Sum(0, (scale, [1, 2]))).ToArray());
        Assert.Equal("Ok Invalid NoMatch Ok Invalid Ok Ok", string.Join(' ', hits.Select(hit => hit.Status)));
        Assert.Equal([0, 0], hits[2].Point);
        Assert.Equal(1, hits[3].Weight / 1e300, 1e-4);
        Assert.Equal(2, hits[5].Point[1], 1e-4);
    }

    [Fact]
    public void A_search_that_the_budget_ends_says_so()
    {
        var scene = new Scene(4, 1024, 8);
        SspDecoder decoder = scene.Decoder(5, new() { Budget = 500 });
        DecodeResult noise = decoder.Decode(scene.Sum(1));
        Assert.Equal((DecodeStatus.NoMatch, true), (noise.Status, noise.BudgetExhausted));
        Assert.InRange(noise.Passes, 1, 550);
        Assert.False(decoder.Decode(scene.Noisy([1, 2, 3, 4], 0.3)).BudgetExhausted);
    }

    [Fact]
    public void Assess_judges_another_methods_answer()
    {
        var scene = new Scene(2, 1024, 9);
        SspDecoder decoder = scene.Decoder(5);
        Complex[] vector = scene.Noisy([1, 2], 0);
        DecodeResult close = decoder.Assess(vector, [1.05, 2]);
        Assert.Equal(DecodeStatus.Ok, close.Status);
        Assert.Equal(0.05, close.StandardError[0], 1e-3);
        Assert.Equal(DecodeStatus.NoMatch, decoder.Assess(vector, [3.46, 2]).Status);
        Assert.Equal(DecodeStatus.NoMatch, decoder.Assess(vector, [1.6, 2]).Status);
    }

    [Fact]
    public void A_far_side_lobe_is_too_sharp_to_be_a_point()
    {
        // Evenly spaced phases give an exact sinc. 40 lobes out, beyond any survey, it is still above the noise.
        const int Size = 200_000;
        var phases = new double[Size, 1];
        for (int k = 0; k < Size; k++)
        {
            phases[k, 0] = Math.PI * (k + 1) / Size;
        }

        var scene = new Scene(phases, new Random(1));
        SspDecoder decoder = scene.Decoder(5);
        DecodeResult lobe = decoder.Decode(scene.Sum(0, (1, [45])));
        DecodeResult faint = decoder.Decode(scene.Sum(Math.Sqrt(0.5), (lobe.Similarity * 1.2, [1])));
        Assert.Equal(4.5, lobe.Point[0], 0.01);
        Assert.Equal((DecodeStatus.NoMatch, DecodeStatus.Ok), (lobe.Status, faint.Status));
    }

    [Fact]
    public void A_side_lobe_just_under_the_noise_still_makes_a_faint_point_ambiguous()
    {
        var scene = new Scene(BandPass(), new Random(6));
        SspDecoder decoder = scene.Decoder(3);
        Complex[] noise = scene.Sum(1), point = scene.Sum(0, (1, [0]));
        IEnumerable<DecodeStatus> rising = Enumerable.Range(0, 500)
            .Select(step => decoder.Decode(noise.Zip(point, (n, p) => n + (0.002 * step * p)).ToArray()).Status);
        DecodeStatus[] seen = [.. rising.Where((status, i) => i == 0 || status != DecodeStatus.NoMatch).Distinct()];
        Assert.Equal([DecodeStatus.NoMatch, DecodeStatus.Ambiguous, DecodeStatus.Ok], seen);
    }

    [Fact]
    public void A_budget_that_ends_a_complete_scan_says_so()
    {
        // The scan takes about 30 passes, and noise then has dozens of crests that may be the highest.
        var scene = new Scene(3, 1024, 10);
        Complex[] noise = [.. Enumerable.Range(0, 20).SelectMany(_ => scene.Sum(1))];
        DecodeResult[] Within(double passes) => scene.Decoder(5, new() { Budget = passes }).DecodeBatch(noise);
        DecodeResult[] cut = Array.FindAll(Within(50), hit => hit.BudgetExhausted);
        Assert.NotEmpty(cut);
        Assert.All(cut, hit => Assert.InRange(hit.Passes, 50, 90));
        Assert.DoesNotContain(cut, hit => hit.HigherPeakRuledOut);
        Assert.All(Within(5000), hit => Assert.True(hit.HigherPeakRuledOut));
    }

    private static double[,] BandPass()
    {
        var phases = new double[512, 1];
        for (int k = 0; k < 512; k++)
        {
            phases[k, 0] = 2.4 + (k * 0.618034 % 1);
        }

        return phases;
    }
}
