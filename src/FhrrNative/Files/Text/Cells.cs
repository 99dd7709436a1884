namespace FhrrNative.Files;

/// <summary>
/// Enumerates the cells of a line, trimmed and unquoted. A space as delimiter means any white space. A delimiter does
/// not count inside the quotes or brackets with which a cell starts.
/// </summary>
internal ref struct Cells(ReadOnlySpan<char> line, char delimiter)
{
    private ReadOnlySpan<char> rest = line;
    private bool done;

    public ReadOnlySpan<char> Current { get; private set; }

    /// <summary>Copies the first cells of a line.</summary>
    public static string[] Split(string line, char delimiter, int most = int.MaxValue)
    {
        List<string> cells = [];
        for (var each = new Cells(line, delimiter); cells.Count < most && each.MoveNext();)
        {
            cells.Add(each.Current.ToString());
        }

        return [.. cells];
    }

    public readonly Cells GetEnumerator() => this;

    public bool MoveNext()
    {
        ReadOnlySpan<char> text = delimiter == '\t' ? rest.TrimStart(' ') : rest.TrimStart();
        if (done || (delimiter == ' ' && text.IsEmpty))
        {
            return false;
        }

        int enclosed = text switch
        {
            ['"', .. var inside] => inside.IndexOf('"') + 1,
            ['(', .. var inside] => inside[..Math.Min(inside.Length, NumberText.MaxLength)].IndexOf(')') + 1,
            ['<', .. var inside] when StartsWithPair(text) => inside.IndexOf('>') + 1,
            _ => 0,
        };
        int length = delimiter == ' ' ? WordLength(text[enclosed..]) : text[enclosed..].IndexOf(delimiter);
        done = length < 0;
        rest = done ? [] : text[(enclosed + length + 1)..];
        ReadOnlySpan<char> cell = (done ? text : text[..(enclosed + length)]).TrimEnd();
        Current = cell is ['"', .. var content, '"'] ? content.Trim() : cell;
        return true;
    }

    private static bool StartsWithPair(ReadOnlySpan<char> text) =>
        text[..Math.Min(text.Length, NumberText.MaxLength)].IndexOf('>') is int end and > 0
        && NumberText.TryParsePair(text[..(end + 1)], out _);

    private static int WordLength(ReadOnlySpan<char> text)
    {
        int length = text.IndexOfAny(' ', '\t');

        // MATLAB and Julia print one number as "1 + 2i".
        if (length >= 0 && text[length..].TrimStart() is ['+' or '-', ' ', .. var after])
        {
            ReadOnlySpan<char> imaginary = after.TrimStart();
            int more = imaginary.IndexOfAny(' ', '\t');
            return more < 0 ? -1 : text.Length - imaginary.Length + more;
        }

        return length;
    }
}
