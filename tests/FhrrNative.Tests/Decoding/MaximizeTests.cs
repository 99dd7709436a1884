using System.Numerics;
using FhrrNative.Tests.Searching;

namespace FhrrNative.Tests.Decoding;

public class MaximizeTests
{
    [Theory]
    [InlineData(1e-30)]
    [InlineData(7)]
    public void A_function_gives_its_highest_point_and_its_value(double scale)
    {
        var scene = new Scene(2, 151, 1, real: true);
        Complex[] vector = scene.Sum(0, [.. Enumerable.Range(0, 60).Select(_ => (scene.Gaussian(), scene.Point(5)))]);
        Maximum found = scene.Decoder(5).Maximize(vector.Select(z => scale * z).ToArray());
        double rms = Math.Sqrt(vector.Average(z => z.Magnitude * z.Magnitude));
        double highest = new BruteForce(scene.Space.GetPhases(), [(-5, 5), (-5, 5)]).Highest(vector);
        Assert.True(found.Complete);
        Assert.Equal(highest, scene.Similarity(vector, found.Point), 1e-4);
        Assert.Equal(scene.Similarity(vector, found.Point) * rms, found.Value / scale, 1e-4);
    }

    [Fact]
    public void With_eight_axes_it_matches_the_best_of_600_random_climbs()
    {
        const int Axes = 8;
        var scene = new Scene(Axes, 256, 2);
        SspDecoder decoder = scene.Decoder(3, new() { Budget = 200_000 });
        double[,] phases = scene.Space.GetPhases();
        for (int trial = 0; trial < 3; trial++)
        {
            Complex[] vector =
                scene.Sum(0, [.. Enumerable.Range(0, 40).Select(_ => (scene.Gaussian(), scene.Point(3)))]);
            Maximum found = decoder.Maximize(vector);
            double rms = Math.Sqrt(vector.Average(z => z.Magnitude * z.Magnitude));
            double best = Enumerable.Range(0, 600).Max(_ => scene.Similarity(vector, Climb(scene.Point(3))));
            Assert.False(found.Complete);
            Assert.InRange(scene.Similarity(vector, found.Point), best - 1e-4, 1);

            // Plain ascent in double precision, with a step that suits a peak of similarity 0.25.
            double[] Climb(double[] point)
            {
                for (int step = 0; step < 30; step++)
                {
                    var gradient = new double[Axes];
                    for (int k = 0; k < vector.Length; k++)
                    {
                        double angle = 0;
                        for (int j = 0; j < Axes; j++)
                        {
                            angle += phases[k, j] * point[j];
                        }

                        double slope = (vector[k] * Complex.FromPolarCoordinates(1, -angle)).Imaginary;
                        for (int j = 0; j < Axes; j++)
                        {
                            gradient[j] += phases[k, j] * slope / (vector.Length * rms);
                        }
                    }

                    point = [.. point.Zip(gradient, (x, slope) => Math.Clamp(x + slope, -3, 3))];
                }

                return point;
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_larger_budget_never_gives_a_lower_maximum(bool multiScale)
    {
        SspSpace space = SspSpace.MultiScale(7, 101, seed: 1, conjugateSymmetric: true, ratio: multiScale ? 16 : 1);
        SspDecoder[] decoders = [.. new double[] { 10, 3000, 20_000, 50_000, 120_000 }
            .Select(budget => new SspDecoder(space, Bounds.Symmetric(5), new() { Budget = budget }))];
        for (int seed = 0; seed < 4; seed++)
        {
            FhrrVector function = FhrrVector.Random(101, seed, conjugateSymmetric: true);
            double[] values = Array.ConvertAll(decoders, decoder => decoder.Maximize(function).Value);
            Assert.All(values.Zip(values[1..]), pair => Assert.InRange(pair.Second, pair.First - 1e-4, 1));
            Assert.True(values[^1] > values[0]);
        }
    }

    /// <summary>The default budget pays for a scan of these bounds, but not for the climbs that would follow.</summary>
    [Fact]
    public void A_scan_that_could_not_finish_is_not_begun()
    {
        SspSpace space = SspSpace.Random(8, 201, seed: 1, conjugateSymmetric: true).WithLengthScales(2);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        Assert.True(decoder.Plan.CanScanCompletely);
        Assert.InRange(decoder.Plan.BudgetToMaximize, decoder.Plan.Budget, double.MaxValue);
        Assert.False(decoder.Maximize(FhrrVector.Random(201, seed: 1, conjugateSymmetric: true)).Complete);
    }

    [Fact]
    public void A_zero_vector_is_flat_and_an_invalid_one_is_NaN()
    {
        SspDecoder decoder = new Scene(1, 64, 3).Decoder(5);
        var vector = new Complex[64];
        Assert.Equal("(0), value 0", decoder.Maximize(vector).ToString());
        vector[3] = double.NaN;
        Assert.Equal("(NaN), value NaN, incomplete", decoder.Maximize(vector).ToString());
    }
}
