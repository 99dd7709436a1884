using System.Globalization;
using System.Numerics;
using Xunit.Abstractions;

namespace FhrrNative.Tests.Searching;

public class HighestPeakTests(ITestOutputHelper output)
{
    private const int VectorsPerBasis = 20;

    // Two peaks this close in similarity are equally high, to the accuracy of a climb in single precision.
    private const double Tolerance = 2e-4;

    // A scan's own error can hide a peak that is higher by this much. That, or a miss by the shortcut, is this rare.
    private const double ScanError = 2e-3, MostMissed = 1e-4;

    /// <summary>FHRR_MIXTURES sets the number of vectors for a longer run, and FHRR_SEED the first seed.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_point_in_the_bounds_is_more_similar(bool ignorePhase)
    {
        int vectors = Setting("FHRR_MIXTURES") ?? 2000;
        var results = Enumerable.Range(Setting("FHRR_SEED") ?? 0, vectors / VectorsPerBasis)
            .AsParallel()
            .SelectMany(seed => Compare(seed, ignorePhase))
            .ToList();
        foreach (var kind in results.GroupBy(result => (result.Hit.HigherPeakRuledOut, result.Hit.BudgetExhausted)))
        {
            int lower = kind.Count(result => result.Gap > Tolerance);
            output.WriteLine($"(ruled out, exhausted) = {kind.Key}: {lower} of {kind.Count()} lower");
        }

        Assert.Contains(results, result => !result.Hit.HigherPeakRuledOut);
        var missed = results.FindAll(result => result.Gap > Tolerance);
        missed.ForEach(miss =>
            output.WriteLine($"{miss.Name}: {miss.Hit}, {miss.Gap:G2} low, ruled out {miss.Hit.HigherPeakRuledOut}"));
        Assert.InRange(missed.Count, 0, MostMissed * vectors);

        // On more than three axes, a scan does not rank the peaks of noise so closely.
        static bool IsGuaranteed(DecodeResult hit) =>
            hit.HigherPeakRuledOut && (hit.Point.Count <= 3 || hit.Reason != DecodeReason.BelowNoise);
        Assert.DoesNotContain(missed, miss => IsGuaranteed(miss.Hit) && miss.Gap > ScanError);
    }

    /// <summary>
    /// A ridge that meets the bounds, a top beside a crest, ripples on a fourth axis, a point that is higher in some
    /// bands than in others, a sharp peak by the edge, and a modulus between two of a tile's phases or with ripples.
    /// </summary>
    [Theory]
    [InlineData(344)]
    [InlineData(501)]
    [InlineData(329)]
    [InlineData(639)]
    [InlineData(471)]
    [InlineData(1549)]
    [InlineData(2149)]
    [InlineData(3470)]
    [InlineData(1272, true)]
    [InlineData(1699, true)]
    public void Nor_in_the_rare_cases(int seed, bool ignorePhase = false) =>
        Assert.All(Compare(seed, ignorePhase), result => Assert.InRange(result.Gap, double.MinValue, Tolerance));

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static IEnumerable<(string Name, DecodeResult Hit, double Gap)> Compare(int seed, bool ignorePhase)
    {
        var problem = new Mixtures(seed);
        var reference = new BruteForce(problem.Phases, problem.Box) { IgnoresPhase = ignorePhase };
        var decoder = new SspDecoder(problem.Space, new Bounds(problem.Box), new() { IgnorePhase = ignorePhase });
        for (int i = 0; i < VectorsPerBasis; i++)
        {
            Complex[] vector = ignorePhase ? problem.NextTurned() : problem.Next();
            DecodeResult hit = decoder.Decode(vector);
            double gap = reference.Highest(vector) - reference.Similarity(vector, hit.Point);
            yield return ($"{problem.Name}, vector {i}", hit, gap);
        }
    }
}
