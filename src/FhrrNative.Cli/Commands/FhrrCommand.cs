using System.CommandLine;
using FhrrNative.Files;
using FhrrNative.Primitives;

namespace FhrrNative.Cli.Commands;

/// <summary>A command whose help has an example, and whose files are closed when it ends.</summary>
internal abstract class FhrrCommand : Command
{
    /// <summary>The formats of a table of results.</summary>
    protected static readonly string[] TableFormats = [".csv", ".json", ".npy"];

    protected FhrrCommand(Terminal terminal, string name, string summary, string example)
        : base(name, $"{summary} Example:\n  fhrr {example}")
    {
        SetAction(line =>
        {
            using var run = new Invocation(line, terminal);
            try
            {
                return Execute(run);
            }
            catch (ArrayFormatException fault)
            {
                throw new UsageException(ErrorText.Of(fault) + run.AdviceOn(fault));
            }
        });
    }

    /// <summary>Does the work and returns the exit code.</summary>
    protected abstract int Execute(Invocation run);

    /// <summary>Adds a flag to this command and returns it.</summary>
    protected Option<T> With<T>(Option<T> flag)
    {
        Add(flag);
        return flag;
    }

    protected Option<string?> WithTableOutput() =>
        With(Flag.Output("A .csv, .json or .npy file. Default: CSV on standard output."));

    protected Option<string?> WithReportOutput() => With(Flag.Output("A .json file. Default: standard output."));
}
