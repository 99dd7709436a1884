using Microsoft.Win32.SafeHandles;

namespace FhrrNative.Cli;

/// <summary>The standard streams: results go to the output, and everything else to the messages.</summary>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Messages)
{
    public bool OutputIsScreen { get; init; }

    public bool MessagesAreOnScreen { get; init; }

    /// <summary>Times benchmarks, and the trials that explain a failure.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static Terminal OfProcess() => new(Console.OpenStandardInput(), OpenOutput(), Console.Error)
    {
        OutputIsScreen = !Console.IsOutputRedirected,
        MessagesAreOnScreen = !Console.IsErrorRedirected,
    };

    public void Say(string message) => Messages.WriteLine($"fhrr: {message}");

    private static Stream OpenOutput()
    {
        // The console's stream hides a closed pipe, and the work would go on with nobody reading.
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }
}
