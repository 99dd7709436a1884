using System.Text;

namespace FhrrNative.Files;

/// <summary>Decodes a stream into a window of characters that its reader moves along.</summary>
internal sealed class TextSource
{
    private readonly Stream stream;
    private readonly Encoding encoding;
    private readonly Decoder decoder;
    private readonly byte[] bytes = new byte[1 << 16];
    private char[] text = new char[1 << 18];
    private int start;
    private int end;
    private bool atEnd;

    public TextSource(Stream stream, ReadOnlySpan<byte> signature)
    {
        this.stream = stream;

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
        Skip(Peek(1) is ['\uFEFF'] ? 1 : 0);
    }

    /// <summary>What has been decoded and not yet skipped. It is valid until the window is extended.</summary>
    public ReadOnlySpan<char> Window => text.AsSpan(start..end);

    public void Skip(int count) => start += count;

    /// <summary>The next characters: as many as asked for, unless the text ends first.</summary>
    public ReadOnlySpan<char> Peek(int count)
    {
        while (end - start < count && !atEnd)
        {
            Extend();
        }

        return Window[..Math.Min(count, end - start)];
    }

    /// <summary>Decodes more of the stream into the window. Returns false if the stream had already ended.</summary>
    public bool Extend()
    {
        if (atEnd)
        {
            return false;
        }

        int kept = end - start;
        if (start > 0)
        {
            Window.CopyTo(text);
        }

        int room = encoding.GetMaxCharCount(bytes.Length) + 1;
        if (kept + room > text.Length)
        {
            Array.Resize(ref text, text.Length + Math.Max(text.Length / 2, room));
        }

        int count = stream.Read(bytes);
        atEnd = count == 0;
        start = 0;
        end = kept + decoder.GetChars(bytes.AsSpan(0, count), text.AsSpan(kept), flush: atEnd);
        return true;
    }
}
