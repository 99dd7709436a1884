using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Tests.Sums;

public class SumPropertyTests
{
    private static readonly (SumWorkload Workload, int Vectors)[] Hard =
    [
        (new(2, 0.1, Apart: 0.33) { Twins = true }, 40),
        (new(2, 1, Apart: 0.6) { Twins = true }, 100),
        (new(20, 0.1, Apart: 0.8), 4),
        (new(3, 0, 8192) { Normalized = true }, 5),
        (new(3, 1, 8192) { Normalized = true }, 20),
        (new(4, 0.1, Bound: 500), 3),
        (new(3) { Axes = 6 }, 2),
        (new(5, 0.1) { Space = SspSpace.Random(2, 1024, seed: 1).WithPeriods(30, 30) }, 20),
        (new(200, Bound: 50), 1),
        (new(150, 2, Bound: 50), 1),
        (new(100, Bound: 50) { Normalized = true }, 1),
        (new(160) { Symbols = 10 }, 1),
        (new(30, Size: 256) { Symbols = 10 }, 10),
        (new(3, 0, Bound: 10, Apart: 1.5) { Scales = 5, Normalized = true }, 20),
        (new(2, 0.02, Apart: 2) { Scales = 4, Filter = SumFilter.LowPass }, 20),
        (new(2, 0.05, Size: 256, Apart: 2) { Axes = 1, Filter = SumFilter.HighPass }, 50),
        (new(2, Apart: 2) { Filter = SumFilter.FastestMissing }, 5),
        (new(3, 0.05, Apart: 2) { Filter = SumFilter.LowPass, Normalized = true }, 5),
    ];

    public static TheoryData<string> HardCases => [.. Hard.Select(each => each.Workload.ToString())];

    [Fact]
    public void Drawn_sums_come_back_whole_with_honest_errors_and_nothing_invented()
    {
        var random = new Random(1);
        bool OneIn(int times) => random.Next(times) == 0;
        var scores = new List<SumWorkload.Score>();
        for (int seed = 0; seed < 150; seed++)
        {
            int axes = random.Next(1, 4);
            var workload = new SumWorkload(
                Count: random.Next(1, 3 * axes),
                Sigma: 0.05 + (0.4 * random.NextDouble()),
                Size: random.Next(400, 1500),
                Apart: axes == 1 ? 1.2 : 0.8)
            {
                Axes = axes,
                Symbols = OneIn(4) ? 3 : 0,
                Weakest = OneIn(2) ? 0.4 : 1,
                Normalized = OneIn(3),
                Real = OneIn(3),
                IgnorePhase = OneIn(4),
            };
            scores.Add(workload.Run(vectors: 3, seed));
        }

        int points = scores.Sum(score => score.Points), found = scores.Sum(score => score.Found);
        Assert.InRange(found, 0.98 * points, points);
        Assert.InRange(scores.Sum(score => score.Wrong), 0, 0.005 * points);
        Assert.InRange(scores.Sum(score => score.Covered) / found, 0.92, 0.975);
    }

    [Fact]
    public void So_do_those_in_hexagonal_bases_with_gaps_filters_or_regions()
    {
        var random = new Random(2);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var scores = new List<SumWorkload.Score>();
        for (int seed = 0; seed < 60; seed++)
        {
            SumRegion? region = seed % 5 == 0 ? Any(SumRegion.Box, SumRegion.Arc, SumRegion.Gaussian) : null;
            SumFilter? filter = Any(
                null,
                SumFilter.LowPass,
                SumFilter.HighPass,
                SumFilter.Notch,
                SumFilter.FastestMissing,
                SumFilter.BandMissing);
            var workload = new SumWorkload(
                Count: random.Next(1, region is null ? 4 : 3),
                Sigma: 0.02 + (0.08 * random.NextDouble()),
                Size: random.Next(500, 1100),
                Bound: 8,
                Apart: 2)
            {
                Scales = region is null ? Any(0, 0, 5, 6, 8) : Any(0, 13),
                Symbols = Any(0, 0, 2),
                Real = Any(false, true),
                IgnorePhase = region is null && Any(false, false, true),
                Region = region,
                Filter = region is null ? filter : null,
            };
            scores.Add(workload.Run(vectors: region is null ? 3 : 1, seed));
        }

        int points = scores.Sum(score => score.Points), found = scores.Sum(score => score.Found);
        Assert.InRange(found, 0.98 * points, points);
        Assert.InRange(scores.Sum(score => score.Wrong), 0, 0.005 * points);
        Assert.InRange(scores.Sum(score => score.Covered) / found, 0.9, 0.975);
    }

    [Theory]
    [InlineData(4, 3)]
    [InlineData(5, 4)]
    public void Four_points_come_from_55_real_elements_and_five_from_97(int count, int scales)
    {
        SumWorkload.Score score = new SumWorkload(count, 0.1, Bound: 10, Apart: 1.5) { Scales = scales }.Run(60);
        Assert.InRange(score.Found, 0.85 * score.Points, score.Points);
        Assert.InRange(score.Wrong, 0, 0.02 * score.Points);
        Assert.InRange(score.Covered / score.Found, 0.88, 0.98);
    }

    [Fact]
    public void On_one_axis_a_filter_does_not_stand_in_for_a_point()
    {
        SumWorkload.Score score = new SumWorkload(3, 0.05, Apart: 2) { Axes = 1, Filter = SumFilter.LowPass }.Run(60);
        Assert.InRange(score.Found, 0.98 * score.Points, score.Points);
        Assert.InRange(score.Wrong, 0, 0.02 * score.Points);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(8, 0)]
    [InlineData(4, 1)]
    public void Repeated_rows_make_no_points_of_those_outside_the_bounds(int scales, int symbols)
    {
        var workload = new SumWorkload(5, 0.05, Bound: 10) { Scales = scales, Outside = true, Symbols = symbols };
        Assert.InRange(workload.Run(vectors: 50).Wrong, 0, 3);
    }

    [Theory]
    [MemberData(nameof(HardCases))]
    public void So_do_close_crowded_normalised_and_far_flung_ones(string name)
    {
        (SumWorkload workload, int vectors) = Hard.Single(each => each.Workload.ToString() == name);
        SumWorkload.Score score = workload.Run(vectors);
        Assert.InRange(score.Found, 0.98 * score.Points, score.Points);
        Assert.InRange(score.Wrong, 0, 0.02 * score.Points);
        Assert.InRange(score.Covered / score.Found, 0.85, 1);
    }

    [Fact]
    public void A_point_is_not_left_on_the_side_lobe_that_its_neighbours_lifted()
    {
        var workload = new SumWorkload(3, 0.1, Bound: 60, Apart: 8) { Axes = 1, Space = BandPass(1) };
        SumWorkload.Score score = workload.Run(60);
        Assert.Equal((score.Points, 0), (score.Found, score.Wrong));
    }

    /// <summary>Side lobes of 0.8 defeat some of these sums. Without the rule, 60 points are wrong yet ok.</summary>
    [Fact]
    public void Points_on_each_others_high_side_lobes_are_not_sure() =>
        Assert.InRange(new SumWorkload(3, 0.1, Bound: 10, Apart: 2) { Space = BandPass(2) }.Run(40).Wrong, 0, 2);

    private static SspSpace BandPass(int axes)
    {
        var random = new Random(1);
        var phases = new double[512, axes];
        for (int i = 0; i < phases.Length; i++)
        {
            phases[i / axes, i % axes] = (2.2 + random.NextDouble()) * ((2 * random.Next(2)) - 1);
        }

        return SspSpace.FromPhases(phases);
    }
}
