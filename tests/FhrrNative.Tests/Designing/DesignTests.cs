using System.Globalization;
using System.Text.RegularExpressions;
using FhrrNative.Designing;
using FhrrNative.Tests.Sums;

namespace FhrrNative.Tests.Designing;

public partial class DesignTests
{
    [Theory]
    [InlineData(2, 5, 0.05, 0, 5, false, 140)]
    [InlineData(2, 5, 0.05, 0, 5, true, 280)]
    [InlineData(3, 10, 0.05, 1, 10, false, 470)]
    [InlineData(1, 500, 0.01, 2, 1, false, 300)]
    [InlineData(2, 5, 0.01, 0, 1, false, 40)]
    [InlineData(2, 1, 10, 0.5, 2, true, 120)]
    public void A_designed_space_is_small_and_meets_its_order(
        int axes, double bound, double error, double noise, int items, bool real, int mostSize)
    {
        SspSpace space = SspSpace.Design(axes, Bounds.Symmetric(bound), error, noise, items, real, seed: 1);
        (double okShare, double rms) = Measure(space, bound, noise, items, real, trials: 500);
        Assert.InRange(space.Size, 1, mostSize);
        Assert.InRange(okShare, 0.98, 1);
        Assert.InRange(rms, 0, 1.08 * error);
    }

    [Fact]
    public void Many_axes_get_a_multi_scale_space_that_has_been_rehearsed()
    {
        Order order = SspSpace.OrderFor(7, Bounds.Symmetric(5), 0.1, noise: 0.7, items: 1, false, seed: 1);
        (SspSpace space, Sketch sketch) = Designer.Run(order, CancellationToken.None);
        (double okShare, double rms) = Measure(space, 5, noise: 0.7, items: 1, real: false, trials: 20);
        Assert.False(sketch.IsUniform);
        Assert.Equal(1, okShare);
        Assert.InRange(rms, 0.05, 0.12);
        Assert.False(Rehearsal.Passed(space, order with { Clutter = new(Noise: 2, Items: 1) }, CancellationToken.None));
    }

    [Theory]
    [InlineData(2, 0.1, 1e4, 1)]
    [InlineData(2, 0.1, 0, 10_000_000)]
    [InlineData(1, 1e-15, 0.5, 1)]
    [InlineData(16, 0.1, 100, 50)]
    public void An_order_that_cannot_be_met_names_the_nearest_that_can(int axes, double error, double noise, int items)
    {
        var bounds = Bounds.Symmetric(5);
        string message =
            Assert.Throws<ArgumentException>(() => SspSpace.Design(axes, bounds, error, noise, items)).Message;
        double[] nearest = [.. Nearest().Match(message).Groups.Values.Skip(1)
            .Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))];
        Order eased = SspSpace.OrderFor(axes, bounds, nearest[0], nearest[1], (int)nearest[2], false, seed: 0);
        Assert.NotNull(Sketch.For(eased));
        Assert.True(nearest[0] == error || nearest[1] == noise, message);
    }

    [Fact]
    public void Bad_orders_are_refused()
    {
        var bounds = Bounds.Symmetric(5);
        Action[] calls =
        [
            () => SspSpace.Design(0, bounds, 0.1),
            () => SspSpace.Design(33, bounds, 0.1),
            () => SspSpace.Design(2, null!, 0.1),
            () => SspSpace.Design(3, new((0, 1), (0, 1)), 0.1),
            () => SspSpace.Design(2, bounds, 0),
            () => SspSpace.Design(2, bounds, double.NaN),
            () => SspSpace.Design(2, bounds, 0.1, noise: -1),
            () => SspSpace.Design(2, bounds, 0.1, noise: 1e200),
            () => SspSpace.Design(2, bounds, 0.1, noise: 1e150),
            () => SspSpace.Design(2, bounds, 0.1, items: 0),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
        Assert.ThrowsAny<OperationCanceledException>(
            () => SspSpace.Design(2, bounds, 0.1, cancellationToken: new(canceled: true)));
    }

    [Theory]
    [InlineData("uniform", 2.0, 1)]
    [InlineData("uniform", 2.8, 3)]
    [InlineData("gaussian", 1.0, 5)]
    [InlineData("hexagonal", 1.0, 3)]
    public void The_forecast_is_near_what_decoding_gives(string kind, double noise, int items)
    {
        SspSpace space = kind switch
        {
            "uniform" => SspSpace.Random(2, 256, seed: 1),
            "gaussian" => SspSpace.Gaussian(2, 256, seed: 1),
            _ => SspSpace.Hexagonal(2, [1, 1.5, 2, 2.5, 3], rotations: 5, conjugateSymmetric: true),
        };
        var forecast = Forecast.Of(new SspDecoder(space, Bounds.Symmetric(5)).Plan, new(noise, items));
        (double okShare, double rms) = Measure(space, 5, noise, items, real: kind == "hexagonal", trials: 600);
        Assert.Equal(okShare, forecast.OkShare, 0.05);
        Assert.Equal(1, rms / forecast.Errors.Average(), 0.12);
    }

    [Fact]
    public void The_forecast_says_where_it_does_not_apply()
    {
        static string Caveats(SspSpace space, double noise) =>
            string.Concat(Forecast.Of(new SspDecoder(space, Bounds.Symmetric(5)).Plan, new(noise, 1)).Caveats);
        Assert.Empty(Caveats(SspSpace.Random(2, 256, seed: 1), 1));
        Assert.Empty(Caveats(SspSpace.MultiScale(12, 512, seed: 1), 1));
        Assert.Contains("search will miss", Caveats(SspSpace.Random(12, 512, seed: 1), 1), StringComparison.Ordinal);
        Assert.Contains("Side lobes", Caveats(SspSpace.Random(1, 256, 1).WithPeriods(6), 0), StringComparison.Ordinal);
        Assert.Contains("too few", Caveats(SspSpace.Random(1, 12, seed: 1), 0.1), StringComparison.Ordinal);
        Assert.Contains("lost in the noise", Caveats(SspSpace.Random(2, 256, seed: 1), 9), StringComparison.Ordinal);
    }

    private static (double OkShare, double Rms) Measure(
        SspSpace space, double bound, double noise, int items, bool real, int trials)
    {
        var decoder = new SspDecoder(space, Bounds.Symmetric(bound));
        var random = new Random(1);
        var squares = new List<double>();
        for (int trial = 0; trial < trials; trial++)
        {
            // Folding a real space's vector averages the noise of two elements.
            double[] truth = [.. Enumerable.Range(0, space.Axes).Select(_ => bound * (random.NextDouble() - 0.5))];
            FhrrVector vector = Noise.Add(space.Encode(truth), real ? Math.Sqrt(2) * noise : noise, trial);
            for (int other = 1; other < items; other++)
            {
                vector += FhrrVector.Random(space.Size, random.Next(), real);
            }

            DecodeResult hit = decoder.Decode(vector);
            double[] offsets = [.. truth.Zip(hit.Point, (x, y) => x - y)];
            bool isOnPeak = offsets.Zip(space.LobeWidths).All(each => Math.Abs(each.First) < each.Second);
            if (hit.Status == DecodeStatus.Ok && isOnPeak)
            {
                squares.Add(offsets.Average(offset => offset * offset));
            }
        }

        return ((double)squares.Count / trials, Math.Sqrt(squares.Average()));
    }

    [GeneratedRegex(@"error of (\S+), noise (\S+) and (\d+) item")]
    private static partial Regex Nearest();
}
