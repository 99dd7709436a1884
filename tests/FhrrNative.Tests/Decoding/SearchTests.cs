using System.Numerics;

namespace FhrrNative.Tests.Decoding;

public class SearchTests
{
    [Theory]
    [InlineData(1, 1024, 5, 4)]
    [InlineData(2, 1024, 5, 3.5)]
    [InlineData(3, 1024, 20, 1)]
    [InlineData(6, 1024, 5, 1)]
    [InlineData(2, 1024, 500, 0.5)]
    [InlineData(1, 1024, 200_000, 0.5)]
    [InlineData(2, 16, 3, 0.1)]
    [InlineData(2, 100_000, 50, 8)]
    [InlineData(16, 1024, 0.4, 0.5)]
    public void Lands_on_the_true_peak(int axes, int size, double bound, double sigma)
    {
        var scene = new Scene(axes, size, 1);
        SspDecoder decoder = scene.Decoder(bound);
        for (int trial = 0; trial < (size > 1024 ? 3 : 20); trial++)
        {
            double[] truth = scene.Point(bound);
            DecodeResult hit = decoder.Decode(scene.Noisy(truth, sigma));
            Assert.True(Scene.Distance(hit.Point, truth) < 0.4 && hit.Status == DecodeStatus.Ok, $"{trial}: {hit}");
        }
    }

    [Theory]
    [InlineData(1, 16)]
    [InlineData(1, 200)]
    [InlineData(2, 24)]
    [InlineData(2, 90)]
    public void No_node_of_a_fine_double_precision_grid_is_higher(int axes, int size)
    {
        var scene = new Scene(axes, size, size);
        SspDecoder decoder = scene.Decoder(2.5);
        double[] ticks = [.. Enumerable.Range(0, 41).Select(i => (i / 8.0) - 2.5)];
        double[][] nodes = axes == 1
            ? [.. ticks.Select(x => new[] { x })]
            : [.. ticks.SelectMany(x => ticks.Select(y => new[] { x, y }))];
        for (int trial = 0; trial < 30; trial++)
        {
            Complex[] vector = scene.Sum(trial % 5, (1, scene.Point(3)), (trial % 3 * 0.45, scene.Point(3)));
            DecodeResult hit = decoder.Decode(vector);
            Assert.Equal(scene.Similarity(vector, hit.Point), hit.Similarity, 1e-4);
            Assert.True(hit.Similarity > nodes.Max(node => scene.Similarity(vector, node)) - 1e-4, $"{trial}: {hit}");
        }
    }

    [Theory]
    [InlineData(2, 5)]
    [InlineData(2, 300)]
    [InlineData(5, 5)]
    public void The_stronger_of_two_points_wins(int axes, double bound)
    {
        var scene = new Scene(axes, 1024, 2);
        SspDecoder decoder = scene.Decoder(bound);
        for (int trial = 0; trial < 40; trial++)
        {
            double[] strong = scene.Point(bound);
            DecodeResult hit = decoder.Decode(scene.Sum(0.3, (1, strong), (0.8, scene.Point(bound))));
            Assert.InRange(Scene.Distance(hit.Point, strong), 0, 0.5);
        }
    }

    [Fact]
    public void Large_coordinates_and_mixed_units_lose_nothing()
    {
        SspSpace space = SspSpace.Random(3, 512, 3).WithLengthScales(10, 0.001, 5);
        var decoder = new SspDecoder(space, new Bounds((4_099_250, 4_100_750), (-0.002, 0.001), (1900, 2100)));
        DecodeResult hit = decoder.Decode(space.Encode(4_100_321.125, 0.0004, 1984.5));
        Assert.Equal(4_100_321.125, hit.Point[0], 1e-3);
        Assert.Equal(0.0004, hit.Point[1], 1e-7);
        Assert.Equal(1984.5, hit.Point[2], 1e-3);
        Assert.Equal(1, hit.Weight, 1e-4);
    }

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void Whole_decodes_agree_with_the_managed_kernel(Backend backend)
    {
        var scene = new Scene(2, 1001, 4);
        Complex[] vectors = [.. Enumerable.Range(0, 20).SelectMany(_ => scene.Noisy(scene.Point(3), 1))];
        foreach (DecodeMethod method in Enum.GetValues<DecodeMethod>())
        {
            DecodeResult[] On(Backend one) =>
                scene.Decoder(5, new() { Method = method, Backend = one }).DecodeBatch(vectors);
            Assert.All(On(backend).Zip(On(Backend.Managed)), pair =>
            {
                Assert.InRange(Scene.Distance(pair.First.Point, pair.Second.Point), 0, 2e-3);
                Assert.Equal(DecodeStatus.Ok, pair.First.Status);
            });
        }
    }

    [Fact]
    public void A_good_hint_skips_the_search_and_a_bad_one_does_not()
    {
        var scene = new Scene(5, 1024, 5);
        SspDecoder decoder = scene.Decoder(5);
        double[] truth = scene.Point(4);
        Complex[] vector = scene.Noisy(truth, 1);
        DecodeResult near = decoder.DecodeNear(vector, [.. truth.Select(x => x + 0.1)]);
        DecodeResult far = decoder.DecodeNear(vector, [.. truth.Select(x => -x)]);
        Assert.InRange(near.Passes, 1, 5);
        Assert.InRange(Scene.Distance(near.Point, truth), 0, 0.15);
        Assert.InRange(Scene.Distance(far.Point, near.Point), 0, 5e-3);
    }

    [Fact]
    public void Ten_equal_points_all_come_back()
    {
        var scene = new Scene(2, 1024, 6);
        SspDecoder decoder = scene.Decoder(5);
        int whole = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            var points = new List<double[]>();
            while (points.Count < 10)
            {
                double[] next = scene.Point(5);
                points.AddRange(points.TrueForAll(other => Scene.Distance(other, next) >= 1.5) ? [next] : []);
            }

            var hits = decoder.DecodePeaks(scene.Sum(trial % 2 * 0.5, [.. points.Select(point => (1.0, point))]), 20);
            whole += hits.Count == 10 && points.TrueForAll(point => hits.Any(hit =>
                Scene.Distance(hit.Point, point) < 0.1 && Math.Abs(hit.Weight - 1) < 0.1
                    && hit.Status == DecodeStatus.Ok)) ? 1 : 0;
        }

        Assert.InRange(whole, 95, 100);
    }

    [Fact]
    public void Side_lobes_of_a_point_outside_are_not_separated_as_points()
    {
        var scene = new Scene(2, 4096, 7);
        DecodeResult hit =
            Assert.Single(scene.Decoder(5).DecodePeaks(scene.Sum(0.1, (1, [6.5, 0]), (0.5, [-2, 3])), 5));
        Assert.InRange(Scene.Distance(hit.Point, [-2, 3]), 0, 0.02);
    }

    [Fact]
    public void Maps_hold_the_similarity_at_their_nodes()
    {
        var scene = new Scene(3, 300, 8, real: true);
        SspDecoder decoder = scene.Decoder(5);
        Complex[] vector = scene.Noisy([1, 2, -3], 0.5);
        float[,] map = decoder.SimilarityMap(vector, 2, 0, 11, 201, [0, 2, 0]);
        float[] curve = decoder.SimilarityCurve(vector, 1, 1001, [1, 0, -3]);
        for (int i = 0; i < 1001; i += 7)
        {
            Assert.Equal(scene.Similarity(vector, [(i % 201 / 20.0) - 5, 2, (i % 11) - 5]), map[i % 11, i % 201], 1e-5);
            Assert.Equal(scene.Similarity(vector, [1, (i / 100.0) - 5, -3]), curve[i], 1e-5);
        }
    }

    [Fact]
    public void Far_points_are_found_and_subtracted_to_full_precision()
    {
        var scene = new Scene(1, 1024, 9);
        SspDecoder decoder = scene.Decoder(500_000);
        double[] strong = [487_654.321], weak = [-456_789.123];
        DecodeResult alone = decoder.Decode(scene.Sum(0, (1, strong)));
        Assert.Equal(strong[0], alone.Point[0], 1e-4);
        Assert.Equal(1, alone.Similarity, 1e-5);

        IReadOnlyList<DecodeResult> both = decoder.DecodePeaks(scene.Sum(0, (1, strong), (0.02, weak)), 5);
        Assert.Equal(2, both.Count);
        Assert.Equal(weak[0], both[1].Point[0], 1e-3);
        Assert.Equal(0.02, both[1].Weight, 1e-5);
    }

    [Fact]
    public void Peaks_and_maps_of_an_invalid_vector_are_NaN()
    {
        var scene = new Scene(2, 64, 10);
        SspDecoder decoder = scene.Decoder(5);
        Complex[] vector = scene.Noisy([1, 2], 0);
        vector[7] = double.NaN;
        DecodeResult hit = Assert.Single(decoder.DecodePeaks(vector, 3));
        Assert.Equal(DecodeStatus.Invalid, hit.Status);
        Assert.Equal([double.NaN, double.NaN], hit.Point);
        Assert.Equal(Enumerable.Repeat(float.NaN, 5), decoder.SimilarityCurve(vector, 0, 5));
        Assert.Equal(Enumerable.Repeat(float.NaN, 12), decoder.SimilarityMap(vector, 0, 1, 3, 4).Cast<float>());
    }
}
