namespace FhrrNative.Cli;

/// <summary>
/// Plans and decodes a small problem on another core while the command line and the files are read. Compiling the
/// planner takes as long as those do, and so is nearly over by the time that it is needed.
/// </summary>
internal static class Rehearsal
{
    // Not bench, which reports the time of a process's first plan.
    private static readonly string[] Commands = ["decode", "maximize", "cleanup", "map"];

    public static void StartFor(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args.Length > 0 && Array.IndexOf(Commands, args[0]) >= 0)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var space = SspSpace.Random(axes: 2, size: 256, seed: 0);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        decoder.DecodeBatchInto(space.Encode(1, 2), new double[space.Axes], [], new DecodeOutcome[1]);
    }
}
