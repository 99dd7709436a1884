using System.Diagnostics;
using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks;

/// <summary>The slowest decodes, what a budget does to them, and how many axes work.</summary>
internal static class LimitTables
{
    private const int Vectors = 20, NoiseVectors = 4, Size = 1024;

    private static readonly (int Axes, double? Budget)[] Budgets =
    [
        (2, null), (3, null), (3, 10), (4, null), (4, 10), (4, 100), (6, null), (6, 10), (6, 100), (6, 1000),
        (10, null),
    ];

    private static readonly int[] AxisCounts = [8, 10, 12, 16, 24, 26, 28, 32];

    public static void WriteLatency(TextWriter output)
    {
        output.WriteLine();
        output.WriteLine("| Axes | `Budget` | σ = 0.5: ok | Median µs | Noise: most passes | Most µs |");
        output.WriteLine("|--:|--:|--:|--:|--:|--:|");

        // The first round is for the JIT.
        Array.ForEach(Budgets, each => Latency(each.Axes, each.Budget));
        Array.ForEach(Budgets, each => output.WriteLine(Latency(each.Axes, each.Budget)));
    }

    public static void WriteAxes(TextWriter output)
    {
        string Row(int count) => string.Concat(AxisCounts.Select(axes =>
        {
            SumWorkload.Score score = new SumWorkload(count) { Axes = axes }.Run(Vectors / 2);
            return $" {100 * score.Found / score.Points}% |";
        }));

        output.WriteLine();
        output.WriteLine($"| Axes | {string.Join(" | ", AxisCounts)} |");
        output.WriteLine($"|---|{string.Concat(AxisCounts.Select(_ => "--:|"))}");
        output.WriteLine($"| One point |{Row(1)}");
        output.WriteLine($"| A sum of two |{Row(2)}");
    }

    private static string Latency(int axes, double? budget)
    {
        Sample sample = new Workload(axes, 0.5).Draw(Vectors);
        var decoder = new SspDecoder(sample.Space, Bounds.Symmetric(5), new() { Budget = budget });
        (DecodeResult Hit, double Microseconds) Timed(VectorView vector)
        {
            long start = Stopwatch.GetTimestamp();
            DecodeResult hit = decoder.Decode(vector);
            return (hit, 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        var good = Enumerable.Range(0, Vectors).Select(row => Timed(sample.Vector(row))).ToList();
        var noise = Enumerable.Range(0, NoiseVectors).Select(seed => Timed(FhrrVector.Random(Size, seed))).ToList();
        int ok = 100 * good.Count(each => each.Hit.Status == DecodeStatus.Ok) / Vectors;
        double median = good.Select(each => each.Microseconds).Order().ElementAt(Vectors / 2);
        return $"| {axes} | {(budget is null ? "default" : $"{budget:N0}")} | {ok}% | {median:N0} "
            + $"| {noise.Max(each => each.Hit.Passes):N0} | {noise.Max(each => each.Microseconds):N0} |";
    }
}
