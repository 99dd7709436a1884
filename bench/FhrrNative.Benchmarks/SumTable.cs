using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks;

/// <summary>How well sums and scenes come apart, and how fast.</summary>
internal static class SumTable
{
    private const int Many = 200, Some = 20, Few = 4;

    private static readonly (SumWorkload Workload, int Vectors)[] Cases =
    [
        (new(5, 0.5), Many), (new(5, 2), Many), (new(20, 0.1, Apart: 0.8), Some),
        (new(10, 0.1, Apart: 0.6) { Weakest = 0.05 }, Many), (new(8, 0.1, 1015) { Real = true }, Many),
        (new(4, 0.1, 151) { Real = true }, Many), (new(10, 0.5) { Axes = 3 }, Many),
        (new(5, 0.1) { IgnorePhase = true }, Many),
        (new(2, 0.1, Apart: 0.33) { Twins = true }, Many), (new(2, 0.5, Apart: 0.5) { Twins = true }, Many),
        (new(3) { Normalized = true }, Many), (new(5, 0.3) { Normalized = true }, Many),
        (new(100, Bound: 50) { Normalized = true }, Few), (new(200, Bound: 50), Few), (new(280, Bound: 50), Few),
        (new(5, 0.5) { Symbols = 10 }, Many), (new(30) { Symbols = 10, Normalized = true }, Some),
        (new(160) { Symbols = 10 }, Few), (new(300, Size: 10_240) { Symbols = 10 }, 1),
        (Hexagonal(4, scales: 3), Many), (Hexagonal(5, scales: 4), Many), (Hexagonal(10, scales: 5), Many),
        (Hexagonal(5, scales: 4) with { Symbols = 3 }, Many),
        (new(2, Apart: 2) { Filter = SumFilter.FastestMissing }, Many),
        (new(3, 0.05, Apart: 2) { Filter = SumFilter.LowPass }, Many),
        (new(3, 0.05, Apart: 2) { Filter = SumFilter.HighPass }, Many),
        (new(3, 0.05, Apart: 2) { Filter = SumFilter.LowPass, Symbols = 3 }, Many),
        (new(2, 0.05, Bound: 8) { Region = SumRegion.Box }, Some),
        (new(2, 0.05, Bound: 8) { Region = SumRegion.Arc }, Some),
        (new(2, 0.05, Bound: 8) { Region = SumRegion.Gaussian, Symbols = 3 }, Some),
        (new(0, 1), 25 * Many), (new(0, 1) { Symbols = 10 }, 5 * Many),
        (Hexagonal(0, scales: 4) with { Sigma = 1 }, 5 * Many),

        // Past the limits.
        (new(2, 1.5, Apart: 0.6) { Twins = true }, Many), (new(6, 0.1, Apart: 0.5) { Axes = 1 }, Many),
        (new(50, 0.1, Apart: 0.6), Few), (new(400, Bound: 50), Few),
        (new(3, 0.05, Apart: 2) { Axes = 1, Filter = SumFilter.LowPass }, Many),
        (new(1, 0.5) { Axes = 1, Filter = SumFilter.LowPass }, Many),
        (Hexagonal(10, scales: 4), Many), (Hexagonal(5, scales: 4) with { Outside = true }, 5 * Many),
        (Hexagonal(5, scales: 8) with { Outside = true }, 5 * Many),
        (Hexagonal(2, scales: 4) with { Outside = true, AsOnePoint = true }, 5 * Many),
    ];

    public static void Write(TextWriter output)
    {
        output.WriteLine();
        output.WriteLine("| Case | Vectors | Found | Wrong yet ok | Intervals hold | Milliseconds |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|");

        // The first round is for the JIT.
        Array.ForEach(Cases, each => each.Workload.Run(each.Vectors));
        foreach ((SumWorkload workload, int vectors) in Cases)
        {
            SumWorkload.Score score = workload.Run(vectors);
            string found = score.Points > 0 ? $"{100.0 * score.Found / score.Points:F1}%" : "";
            string held = score.Found > 0 && workload.Sigma > 0 ? $"{100 * score.Covered / score.Found:F0}%" : "";
            double median = score.Milliseconds.Order().ElementAt(vectors / 2);
            string time = median < 10 ? $"{median:G2}" : $"{median:N0}";
            output.WriteLine($"| {workload} | {vectors:N0} | {found} | {score.Wrong} | {held} | {time} |");
        }
    }

    private static SumWorkload Hexagonal(int count, int scales) =>
        new(count, 0.1, Bound: 10, Apart: 1.5) { Scales = scales };
}
