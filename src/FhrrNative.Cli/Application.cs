using System.CommandLine;
using FhrrNative.Cli.Commands;
using FhrrNative.Primitives;

namespace FhrrNative.Cli;

/// <summary>Parses the command line, runs the command, and turns faults into messages and exit codes.</summary>
internal static class Application
{
    private const int BadUsageOrInput = 2;

    // EPIPE, which an IOException carries as its HResult on Linux and macOS.
    private const int BrokenPipe = 32;

    public static RootCommand Commands(Terminal terminal) =>
        new("Decodes, encodes and plots fractional power encodings (spatial semantic pointers).")
        {
            new DecodeCommand(terminal),
            new MaximizeCommand(terminal),
            new EncodeCommand(terminal),
            new CleanupCommand(terminal),
            new Command("space", "Create a space, or describe one. Example:\n  fhrr space describe --space s.npz")
            {
                new CreateSpaceCommand(terminal),
                new DescribeSpaceCommand(terminal),
            },
            new MapCommand(terminal),
            new InfoCommand(terminal),
            new BenchCommand(terminal),
            new DemoCommand(terminal),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        RootCommand root = Commands(terminal);
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            string fault = MistypedFlag.In(parsed) ?? string.Join("\n", parsed.Errors.Select(error => error.Message));
            terminal.Say($"{fault}\nAdd --help for usage.");
            return BadUsageOrInput;
        }

        try
        {
            var help = new StringWriter();
            int code = parsed.Invoke(new() { EnableDefaultExceptionHandler = false, Output = help });
            terminal.Output.Write(System.Text.Encoding.UTF8.GetBytes(help.ToString()));
            return code;
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return 0;
        }
        catch (Exception error) when (Explain(error) is { } message)
        {
            terminal.Say(message);
            return BadUsageOrInput;
        }
    }

    /// <summary>The message for a fault in the usage or the input; null for a fault in the program.</summary>
    public static string? Explain(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        UsageException or ArgumentException or PlatformNotSupportedException or IOException
            or UnauthorizedAccessException => ErrorText.Of(error),
        OutOfMemoryException => "there is not enough memory for this.",
        _ => null,
    };
}
