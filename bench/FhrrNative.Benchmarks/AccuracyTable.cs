using System.Numerics.Tensors;
using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks;

/// <summary>How often each method lands on a wrong peak, and for how many passes.</summary>
internal static class AccuracyTable
{
    // Half of the distance from a peak to its first zero.
    private const double WrongDistance = 0.5;

    // Searches that run to the end of their budget get fewer vectors, to keep the whole table near a minute.
    private const int Many = 1000, Some = 200, Few = 40;

    private static readonly (Workload Workload, int Rows)[] Cases =
    [
        (new(1, 0.5), Many), (new(2, 0.5), Many), (new(3, 0.5), Many),
        (new(1, 4), Many), (new(2, 4), Many), (new(3, 4), Many), (new(2, 6, Unit: false), Many),
        (new(2, 0, Bundle: 40), Many), (new(2, 1, Size: 128), Many), (new(2, 0.3, Rival: 0.7, Unit: false), Many),
        (new(4, 1), Many), (new(5, 1), Many), (new(6, 1), Some), (new(7, 1), Some), (new(8, 1), Some),
        (new(10, 0.5), Some), (new(12, 0.3), Some), (new(16, 0.2), Some), (new(10, 1, Size: 10_000), Some),
        (new(1, 1, 5000), Many), (new(2, 1, 50), Many), (new(2, 0.5, 500), Some), (new(3, 1, 20), Some),
        (new(4, 0.5, 500), Some), (new(1, 0.5, 5e9), Some),
        (new(2, 10), Many), (new(6, 3), Few), (new(10, 1), Few), (new(3, 1, 500), Few),
    ];

    public static void Write(TextWriter output)
    {
        output.WriteLine();
        output.WriteLine(
            "| Case | Vectors | auto: wrong | wrong yet ok | passes | csim: wrong | wrong yet ok | passes |");
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach ((Workload workload, int rows) in Cases)
        {
            Sample sample = workload.Draw(rows);
            string auto = Measure(sample, DecodeMethod.Auto), csim = Measure(sample, DecodeMethod.CSim);
            output.WriteLine($"| {workload} | {rows} | {auto} | {csim} |");
        }
    }

    private static string Measure(Sample sample, DecodeMethod method)
    {
        SspDecoder decoder;
        try
        {
            decoder = sample.Decoder(method);
        }
        catch (ArgumentException)
        {
            return "refused | |";
        }

        int axes = sample.Space.Axes, rows = sample.Points.Length / axes;
        double[] points = new double[sample.Points.Length];
        DecodeOutcome[] outcomes = new DecodeOutcome[rows];
        decoder.DecodeBatchInto(sample.Vectors, points, [], outcomes);

        DecodeOutcome[] wrong = [.. outcomes.Where((_, row) => !IsRight(row))];
        return $"{100.0 * wrong.Length / rows:F1}% | {100.0 * wrong.Count(o => o.Status == DecodeStatus.Ok) / rows:F1}%"
            + $" | {outcomes.Average(o => o.Passes):N1}";

        bool IsRight(int row) =>
            TensorPrimitives.Distance(sample.Point(row), points.AsSpan(row * axes, axes)) <= WrongDistance;
    }
}
