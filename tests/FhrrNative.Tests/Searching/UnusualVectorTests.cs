using System.Numerics;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Searching;

/// <summary>Statuses and errors where a peak is not that of a white vector in an even basis.</summary>
public class UnusualVectorTests
{
    [Theory]
    [InlineData(1, 0.6, 1, 0)]
    [InlineData(1, 0.6, 1, 0.3)]
    [InlineData(1, 0.85, 1, 0)]
    [InlineData(2, 0.85, 1, 0)]
    [InlineData(2, 0.6, 1, 0.7)]
    [InlineData(1, 0, 0.3, 0)]
    [InlineData(1, 0.3, 0.6, 0)]
    public void A_filtered_point_is_ok_inside_and_its_side_lobes_are_not(int axes, double from, double to, double sigma)
    {
        const int Size = 1024;
        var scene = new Scene(axes, Size, 1);
        SspDecoder decoder = scene.Decoder(5);
        double[,] phases = scene.Space.GetPhases();
        double Speed(int k) => Enumerable.Range(0, axes).Sum(j => phases[k, j] * phases[k, j]);
        int[] bySpeed = [.. Enumerable.Range(0, Size).OrderBy(Speed)];
        HashSet<int> kept = [.. bySpeed[(int)(from * Size)..(int)(to * Size)]];
        IEnumerable<Complex> Filtered(double[] at) => scene.Sum(0, (1, at)).Select((z, k) => kept.Contains(k) ? z : 0);
        DecodeStatus StatusOf(double[] at) =>
            decoder.Decode(Filtered(at).Zip(scene.Sum(sigma), Complex.Add).ToArray()).Status;
        int inside = 0, outside = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            double[] point = scene.Point(4.9);
            inside += StatusOf(point) == DecodeStatus.Ok ? 1 : 0;
            point[0] = 7 + (0.17 * trial);
            outside += StatusOf(point) == DecodeStatus.Ok ? 1 : 0;
        }

        Assert.InRange(inside, 99, 100);

        // Noise, or the roughness of a few hundred elements, can lift a far lobe just past the threshold.
        Assert.InRange(outside, 0, sigma == 0 ? 1 : 7);
    }

    /// <summary>
    /// A low-pass filter can give a side lobe a white peak's curvature, and a band's far lobes stand apart from their
    /// source. The last band has a white vector's mean squared speed.
    /// </summary>
    [Theory]
    [InlineData(1, 0, 0.5)]
    [InlineData(2, 0, 0.3)]
    [InlineData(2, 0.3, 0.6)]
    [InlineData(1, 0.42, 0.72)]
    public void Nor_are_the_side_lobes_of_a_filter_along_one_axis(int axes, double from, double to)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            double[,] phases = SspSpace.Random(axes, 4096, seed).GetPhases();
            var scene = new Scene(phases, new Random(seed));
            SspDecoder decoder = scene.Decoder(5);
            bool IsKept(int k) => Math.Abs(phases[k, 0]) >= from * Math.PI && Math.Abs(phases[k, 0]) < to * Math.PI;
            bool IsOk(double x)
            {
                Complex[] whole = scene.Sum(0, (1, [x, .. new double[axes - 1]]));
                return decoder.Decode(whole.Select((z, k) => IsKept(k) ? z : 0).ToArray()).Status == DecodeStatus.Ok;
            }

            Assert.All(Enumerable.Range(0, 20), step => Assert.True(IsOk((0.5 * step) - 4.75)));
            Assert.DoesNotContain(Enumerable.Range(0, 50).Select(step => 6.5 + (0.3 * step)), IsOk);
        }
    }

    [Fact]
    public void Where_noise_hides_a_filter_the_troughs_still_show_its_side_lobes()
    {
        var scene = new Scene(1, 4096, 1);
        SspDecoder decoder = scene.Decoder(5);
        double[,] phases = scene.Space.GetPhases();
        int ok = Enumerable.Range(0, 100).Count(_ =>
        {
            IEnumerable<Complex> band =
                scene.Sum(0, (1, [7])).Select((z, k) => Math.Abs(phases[k, 0]) is > 1 and < 2 ? z : 0);
            return decoder.Decode(band.Zip(scene.Sum(2), Complex.Add).ToArray()).Status == DecodeStatus.Ok;
        });
        Assert.InRange(ok, 0, 5);
    }

    /// <summary>The crest beside its trough is far above the noise, and not low enough to tell by its height.</summary>
    [Fact]
    public void The_side_lobe_of_a_negative_point_is_too_sharp_to_be_a_point()
    {
        var scene = new Scene(1, 512, 1);
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 20; trial++)
        {
            DecodeResult hit = decoder.Decode(scene.Sum(0.1, (-1, scene.Point(3))));
            Assert.InRange(hit.Similarity, 0.17, 0.3);
            Assert.Equal(DecodeStatus.NoMatch, hit.Status);
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 0.3)]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    public void Cauchy_phases_give_the_top_of_the_peak_and_errors_that_cover_it(int axes, double sigma)
    {
        var random = new Random(2);
        var phases = new double[1024, axes];
        for (int i = 0; i < phases.Length; i++)
        {
            phases[i / axes, i % axes] = double.TanPi(random.NextDouble() - 0.5);
        }

        var scene = new Scene(phases, random);
        SspDecoder decoder = scene.Decoder(1);
        int covered = 0, ok = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            double[] truth = scene.Point(0.9);
            Complex[] vector = scene.Sum(sigma, (1, truth));
            DecodeResult hit = decoder.Decode(vector);
            Assert.InRange(hit.Similarity, scene.Similarity(vector, truth) - 1e-5, 1);
            covered += Math.Abs(hit.Point[0] - truth[0]) < 1.96 * hit.StandardError[0] ? 1 : 0;
            ok += hit.Status == DecodeStatus.Ok ? 1 : 0;
        }

        Assert.InRange(covered, 90, 100);
        Assert.InRange(ok, 97, 100);
    }

    [Fact]
    public void A_clean_point_far_outside_a_small_hexagonal_basis_is_not_ok()
    {
        SspSpace space = SspSpace.Hexagonal(2, [0.8, 1.6, 2.4, 3.2], 4, conjugateSymmetric: true);
        var scene = new Scene(space.GetPhases(), new Random(3));
        SspDecoder decoder = scene.Decoder(5);
        int Ok(double bound, double sigma) => Enumerable.Range(0, 1000).Count(_ =>
            decoder.Decode(scene.Sum(sigma, (1, scene.Point(bound)))).Status == DecodeStatus.Ok);
        Assert.InRange(Ok(150, 0), 0, 10);
        Assert.InRange(Ok(5, 1), 990, 1000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void The_finest_modules_of_a_hexagonal_basis_give_a_point_that_is_ok(double sigma)
    {
        double[] scales = [.. Enumerable.Range(1, 10).Select(step => 0.3 * step)];
        double[,] phases = SspSpace.Hexagonal(2, scales, 10, conjugateSymmetric: true).GetPhases();
        var scene = new Scene(phases, new Random(4));
        SspDecoder decoder = scene.Decoder(5);
        for (int trial = 0; trial < 20; trial++)
        {
            Complex[] clean = scene.Sum(0, (1, scene.Point(4.9))), vector = scene.Sum(sigma);
            for (int k = 0; k < vector.Length; k++)
            {
                vector[k] += double.Hypot(phases[k, 0], phases[k, 1]) > 2.5 ? clean[k] : 0;
            }

            Assert.Equal(DecodeStatus.Ok, decoder.Decode(vector).Status);
        }
    }
}
