namespace FhrrNative.Files;

/// <summary>Yields the lines of a text, without comments, blank lines or an allocation for each.</summary>
internal sealed class LineReader(TextSource source, string name, OctaveVariables variables)
{
    // Room for 300,000 complex numbers as numpy.savetxt writes them.
    private const int MaxLineLength = 1 << 24;

    private bool afterReturn;
    private bool started;

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The last comment above the first line, without its mark: numpy.savetxt puts a header there.</summary>
    public string Heading { get; private set; } = "";

    public static bool IsComment(ReadOnlySpan<char> text) =>
        text is ['#' or '%', ..] or ['/', '/', ..] && !NumberText.StartsWithError(text);

    /// <summary>Gets the next line that has content, if only a tab. It is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (TryReadRaw(out line))
        {
            if (line.Contains('\0'))
            {
                throw new ArrayFormatException(name, "it is neither text nor a NumPy file.");
            }

            line = line.TrimStart('\uFEFF').TrimEnd('\u001A');
            ReadOnlySpan<char> trimmed = line.TrimStart();
            if (IsComment(trimmed))
            {
                variables.Note(trimmed);
                Heading = started ? Heading : trimmed.TrimStart("#%/ ").ToString();
                continue;
            }

            // The space tells a comment from a spreadsheet's #N/A.
            int comment = line.IndexOf(" # ");
            line = comment < 0 ? line : line[..comment];
            if ((!trimmed.IsEmpty || line.Contains('\t')) && !variables.IsSkipping)
            {
                started = true;
                return true;
            }
        }

        variables.Finish();
        return false;
    }

    private bool TryReadRaw(out ReadOnlySpan<char> line)
    {
        if (afterReturn && source.Peek(1) is ['\n'])
        {
            source.Skip(1);
        }

        Number++;
        int length = LineLength();
        ReadOnlySpan<char> text = source.Window;
        line = text[..length];
        afterReturn = text[length..] is ['\r', ..];
        source.Skip(Math.Min(length + 1, text.Length));
        return !text.IsEmpty;
    }

    /// <summary>Brings the whole of the next line into the window.</summary>
    private int LineLength()
    {
        int searched = 0;
        do
        {
            int found = source.Window[searched..].IndexOfAny('\r', '\n');
            if (found >= 0)
            {
                return searched + found;
            }

            searched = source.Window.Length;
            if (searched > MaxLineLength)
            {
                throw new ArrayFormatException(name, $"line {Number} is longer than {MaxLineLength} characters.");
            }
        }
        while (source.Extend());
        return searched;
    }
}
