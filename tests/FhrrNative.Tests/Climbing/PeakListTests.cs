using FhrrNative.Climbing;
using FhrrNative.Terms;

namespace FhrrNative.Tests.Climbing;

public class PeakListTests
{
    private readonly PeakList peaks =
        new(new DirectObjective(SspSpace.Gaussian(1, 64, 1), Bounds.Symmetric(500), Backends.Get(Backend.Auto)));

    [Fact]
    public void A_peak_replaces_only_a_lower_copy_of_itself()
    {
        Keep(0, 0.5);
        Keep(10, 0.6);
        Assert.Null(Keep(0.1, 0.4));
        Assert.Same(Keep(0.1, 0.7), peaks.Best);
        Assert.Equal([(0.1, 0.7), (10, 0.6)], Listed());
    }

    [Fact]
    public void A_full_list_keeps_the_highest_and_the_first_of_equals()
    {
        int[] heights = [.. Enumerable.Range(0, 100).Select(place => place * 37 % 50)];
        foreach ((int place, int height) in heights.Index())
        {
            Keep(place, height);
        }

        IEnumerable<(double, double)> expected = heights.Index()
            .OrderByDescending(peak => peak.Item).Take(24).Select(peak => ((double)peak.Index, (double)peak.Item));
        Assert.Equal(expected, Listed());
    }

    private Peak? Keep(double point, double height)
    {
        peaks.Next.Point[0] = point;
        peaks.Next.Height = height;
        return peaks.Keep(rms: 1);
    }

    private (double, double)[] Listed() =>
        [.. Enumerable.Range(0, peaks.Count).Select(rank => (peaks[rank].Point[0], peaks[rank].Height))];
}
