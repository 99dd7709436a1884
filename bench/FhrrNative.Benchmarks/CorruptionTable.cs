using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks;

/// <summary>Whether the standard errors and the false-alarm rate hold, for each kind of corruption.</summary>
internal static class CorruptionTable
{
    private const int Vectors = 5000;

    public static void Write(TextWriter output)
    {
        output.WriteLine();
        output.WriteLine("| Corruption | Ok | Intervals hold | False alarms |");
        output.WriteLine("|---|--:|--:|--:|");
        foreach (UnevenWorkload workload in UnevenWorkload.Covered.Concat(UnevenWorkload.Uncovered))
        {
            (double ok, double covered, double alarms) = workload.Run(Vectors);
            output.WriteLine($"| {workload.Name} | {100 * ok:F0}% | {100 * covered:F0}% | {100 * alarms:F2}% |");
        }
    }
}
