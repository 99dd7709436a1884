using System.Diagnostics;

namespace FhrrNative.Cli.Output;

/// <summary>Shows how far long work has come, at a terminal that is not also showing the results.</summary>
internal sealed class ProgressBar(Terminal terminal, Destination destination) : IDisposable
{
    private const int Cells = 30;

    // Work that is over in half a second shows no bar, and ten frames a second look smooth.
    private const int DelayMilliseconds = 500;
    private const int FrameMilliseconds = 100;

    private readonly bool visible = terminal.MessagesAreOnScreen && (destination.IsFile || !terminal.OutputIsScreen);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextFrame = DelayMilliseconds;
    private int drawn;

    public void Show(long rows, Func<long, double?> fractionAfter)
    {
        if (!visible || clock.ElapsedMilliseconds < nextFrame)
        {
            return;
        }

        nextFrame = clock.ElapsedMilliseconds + FrameMilliseconds;
        string line = fractionAfter(rows) is double done and <= 1
            ? $"[{new string('#', (int)(done * Cells)),-Cells}] {100 * done,3:F0}%  {rows} rows"
            : $"{rows} rows";
        terminal.Messages.Write("\r" + line);
        drawn = line.Length;
    }

    public void Dispose() => terminal.Messages.Write(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");
}
