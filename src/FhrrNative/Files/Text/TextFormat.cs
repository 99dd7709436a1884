namespace FhrrNative.Files;

/// <summary>Tells JSON from delimited text, and both from the texts that cannot be read.</summary>
internal static class TextFormat
{
    // Enough to see past leading comments, and past a line of metadata.
    private const int SignatureCharacters = 4096;

    public static RowReader Open(TextSource source, string name, ArrayReaderOptions options)
    {
        ReadOnlySpan<char> signature = source.Peek(SignatureCharacters), start = AfterComments(signature);
        if (IsPrinted(start))
        {
            throw new ArrayFormatException(
                name, $"it starts with {ArrayFormatException.Quote(start)}. {SaveAdvice.PrintedArray}");
        }

        if (IsObject(start))
        {
            throw new ArrayFormatException(name, SaveAdvice.JsonObjects(start));
        }

        if (!IsArray(start))
        {
            return new TextArrayReader(source, name, options);
        }

        source.Skip(signature.Length - start.Length);
        ArrayFormatException.ThrowIfAnythingIsNamed(name, options);
        return new JsonArrayReader(new JsonScanner(source), name, options);
    }

    private static ReadOnlySpan<char> AfterComments(ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        while (LineReader.IsComment(text) && text.IndexOfAny('\r', '\n') is int end and >= 0)
        {
            text = text[end..].TrimStart();
        }

        return text;
    }

    /// <summary>Whether the text starts as <c>array([</c> or <c>tensor([</c> does.</summary>
    private static bool IsPrinted(ReadOnlySpan<char> start) =>
        start.IndexOf("([") is int call and > 0 && start[..call].ToString().All(c => char.IsLetter(c) || c == '.');

    /// <summary>Whether the text is a JSON object, and not a table under one line of metadata.</summary>
    private static bool IsObject(ReadOnlySpan<char> start)
    {
        int end = start.IndexOfAny('\r', '\n');
        bool title = end > 0 && start[..end].TrimEnd() is [.., '}'] && start[end..].TrimStart() is [not '{', ..];
        return !title && start is ['{', .. var rest] && rest.TrimStart() is ['"', ..];
    }

    /// <summary>Whether the text is a JSON array, and not a title in brackets.</summary>
    private static bool IsArray(ReadOnlySpan<char> start)
    {
        if (start is not ['[', .. var rest])
        {
            return false;
        }

        rest = rest.TrimStart();
        int end = rest.IndexOfAny(JsonScanner.Separators);
        return rest is not [char first, ..] || "[]{(\"-0123456789".Contains(first)
            || JsonScanner.TryParse(end < 0 ? rest : rest[..end], out _) || rest.StartsWith("np.");
    }
}
