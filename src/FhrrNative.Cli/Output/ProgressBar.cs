namespace FhrrNative.Cli.Output;

/// <summary>Shows how far long work has come, at a terminal that is not also showing the results.</summary>
internal sealed class ProgressBar(Terminal terminal, Destination destination) : IDisposable
{
    private const int Cells = 30;

    // Work that is over in half a second shows no bar, and ten frames a second look smooth.
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.5), Frame = TimeSpan.FromSeconds(0.1);

    private readonly bool visible = terminal.MessagesAreOnScreen && (destination.IsFile || !terminal.OutputIsScreen);
    private readonly long began = terminal.Clock.GetTimestamp();
    private readonly Lock drawing = new();
    private TimeSpan nextFrame = Delay;
    private int drawn;

    // The rows and the share of the input before the present batch and after it, and the rows' worth done within it.
    private (long Rows, double? Fraction) before, after;
    private double inBatch;

    /// <summary>Shows that some rows are done.</summary>
    /// <param name="rows">How many, in all.</param>
    /// <param name="fractionAfter">The share of the input that a number of rows are, if that is known.</param>
    public void Show(long rows, Func<long, double?> fractionAfter)
    {
        if (visible)
        {
            (before, inBatch) = ((rows, fractionAfter(rows)), 0);
            after = before;
            Advance(0);
        }
    }

    /// <summary>Starts on the next rows, which are slow enough to be shown one by one.</summary>
    public void StartBatch(int count, Func<long, double?> fractionAfter) =>
        after = (before.Rows + count, fractionAfter(before.Rows + count));

    /// <summary>Adds rows of the batch, or a share of one. Any thread may call it.</summary>
    public void Advance(double count)
    {
        if (!visible)
        {
            return;
        }

        lock (drawing)
        {
            inBatch += count;
            TimeSpan elapsed = terminal.Clock.GetElapsedTime(began);
            if (elapsed >= nextFrame)
            {
                nextFrame = elapsed + Frame;
                Draw();
            }
        }
    }

    public void Dispose() => terminal.Messages.Write(drawn > 0 ? $"\r{new string(' ', drawn)}\r" : "");

    private void Draw()
    {
        string line = $"{before.Rows + (long)inBatch} rows";
        if (after.Fraction is double end and <= 1)
        {
            double ofBatch = Math.Min(inBatch / Math.Max(after.Rows - before.Rows, 1), 1);
            double done = double.Lerp(before.Fraction ?? 0, end, ofBatch);
            line = $"[{new string('#', (int)(done * Cells)),-Cells}] {100 * done,3:F0}%  {line}";
        }

        terminal.Messages.Write("\r" + line);
        drawn = line.Length;
    }
}
