using System.Text;

namespace FhrrNative.Files;

/// <summary>Decodes text and yields its lines, without comments, blank lines or an allocation for each.</summary>
internal sealed class LineReader
{
    // Room for 300,000 complex numbers as numpy.savetxt writes them.
    private const int MaxLineLength = 1 << 24;

    private readonly Stream stream;
    private readonly string name;
    private readonly Encoding encoding;
    private readonly Decoder decoder;
    private readonly byte[] bytes = new byte[1 << 16];
    private char[] text = new char[1 << 18];
    private int start;
    private int end;
    private bool atEnd;
    private bool afterReturn;

    public LineReader(Stream stream, ReadOnlySpan<byte> signature, string name)
    {
        this.stream = stream;
        this.name = name;

        // Numbers are ASCII in every code page, so only the wide encodings need telling apart.
        encoding = signature switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        decoder = encoding.GetDecoder();
    }

    /// <summary>The number of the line last read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Gets the next line that has content. It is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (TryReadRaw(out line))
        {
            if (line.Contains('\0'))
            {
                throw new ArrayFormatException(name, "it is neither text nor a NumPy file.");
            }

            line = WithoutComment(line.TrimStart('\uFEFF').TrimEnd('\u001A'));
            if (!line.IsWhiteSpace())
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        if (line.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] && !NumberText.StartsWithError(line.TrimStart()))
        {
            return [];
        }

        // The space tells a comment from a spreadsheet's #N/A.
        int comment = line.IndexOf(" # ");
        return comment < 0 ? line : line[..comment];
    }

    private bool TryReadRaw(out ReadOnlySpan<char> line)
    {
        for (int searched = 0; ; Refill())
        {
            if (afterReturn && start < end)
            {
                start += text[start] == '\n' ? 1 : 0;
                afterReturn = false;
            }

            int found = text.AsSpan((start + searched)..end).IndexOfAny('\r', '\n');
            if (found >= 0 || atEnd)
            {
                line = text.AsSpan(start, found >= 0 ? searched + found : end - start);
                afterReturn = found >= 0 && text[start + line.Length] == '\r';
                start = Math.Min(start + line.Length + 1, end);
                Number++;
                return found >= 0 || !line.IsEmpty;
            }

            searched = end - start;
        }
    }

    private void Refill()
    {
        int kept = end - start;
        if (kept > MaxLineLength)
        {
            throw new ArrayFormatException(name, $"line {Number + 1} is longer than {MaxLineLength} characters.");
        }

        if (start > 0)
        {
            text.AsSpan(start..end).CopyTo(text);
        }

        int room = encoding.GetMaxCharCount(bytes.Length) + 1;
        if (kept + room > text.Length)
        {
            Array.Resize(ref text, Math.Min(2 * text.Length, MaxLineLength + room));
        }

        int count = stream.Read(bytes);
        atEnd = count == 0;
        start = 0;
        end = kept + decoder.GetChars(bytes.AsSpan(0, count), text.AsSpan(kept), flush: atEnd);
    }
}
