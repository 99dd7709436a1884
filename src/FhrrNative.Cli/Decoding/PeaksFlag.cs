using System.CommandLine;

namespace FhrrNative.Cli.Decoding;

/// <summary>The flag that has each vector taken apart as a sum.</summary>
internal sealed class PeaksFlag
{
    // Far more points than a vector of any practical size can hold apart.
    private const int MaxPeaks = 1000;

    private readonly Option<int?> peaks;

    public PeaksFlag(Command command, string description)
    {
        peaks = Flag.Integer("--peaks", 1, MaxPeaks, description);
        command.Add(peaks);
    }

    /// <returns>The most points to find in a vector, or null if it holds one.</returns>
    public int? Get(Invocation run, DecodeProblem problem) =>
        run.Get(peaks) is not null && problem.Method == Method.Resonator
            ? throw new UsageException("the resonator finds one point; use --peaks with --method auto.")
            : run.Get(peaks);
}
