using FhrrNative.Status;

namespace FhrrNative.Sums;

/// <summary>
/// Tells a crowded sum from noise. Each of K equal points stands √(2m / K) standard deviations above the others, in m
/// terms, which for large K is below the noise threshold. But the sum then has more fairly high peaks than noise has.
/// </summary>
internal sealed class Crowding
{
    // Peaks count from where noise has one for this many terms, and from at least this many standard deviations. For
    // 1,024 terms within ±50 the two agree, and the points of a sum of 200 stand about that high.
    private const double TermsPerPeak = 15, LeastDeviations = 3;

    // Fewer and stronger points show better at higher levels. Noise has this many times fewer peaks at each further
    // one, down to this mean number.
    private const double LevelRatio = 6, FewestExpected = 0.05;

    // A Poisson count has this log-likelihood ratio against its mean about once in 20,000 times.
    private const double LeastEvidence = 8;

    public Crowding(NoiseModel noise, int terms, int carriers)
    {
        double lowest = LeastDeviations / Math.Sqrt(2.0 * terms), threshold = noise.ThresholdFor(terms);
        for (double peaks = terms / TermsPerPeak; peaks > FewestExpected; peaks /= LevelRatio)
        {
            double level = Math.Min(Math.Max(noise.LevelFor(terms, peaks / carriers), lowest), threshold);
            if (Tests.Count == 0 || level > Tests[^1].Level)
            {
                Tests.Add((level, FewestFor(carriers * noise.PeaksAbove(level, terms))));
            }
        }
    }

    /// <summary>A sum is crowded if it has so many peaks above any of these similarities. They rise.</summary>
    public List<(double Level, int Peaks)> Tests { get; } = [];

    /// <summary>The similarity from which peaks count.</summary>
    public double Level => Tests[0].Level;

    private static int FewestFor(double expected)
    {
        int peaks = (int)expected + 1;
        while ((peaks * Math.Log(peaks / expected)) - peaks + expected < LeastEvidence)
        {
            peaks++;
        }

        return peaks;
    }
}
