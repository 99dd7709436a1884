namespace FhrrNative.Files;

/// <summary>Enumerates the cells of a line, trimmed and unquoted. A space as delimiter means any white space.</summary>
internal ref struct Cells(ReadOnlySpan<char> line, char delimiter)
{
    private ReadOnlySpan<char> rest = line;
    private bool done;

    public ReadOnlySpan<char> Current { get; private set; }

    public readonly Cells GetEnumerator() => this;

    public bool MoveNext()
    {
        ReadOnlySpan<char> text = delimiter == '\t' ? rest.TrimStart(' ') : rest.TrimStart();
        if (done || (delimiter == ' ' && text.IsEmpty))
        {
            return false;
        }

        int quoted = text is ['"', .. var inside] ? inside.IndexOf('"') + 1 : 0;
        int length = delimiter == ' ' ? WordLength(text[quoted..]) : text[quoted..].IndexOf(delimiter);
        done = length < 0;
        rest = done ? [] : text[(quoted + length + 1)..];
        ReadOnlySpan<char> cell = (done ? text : text[..(quoted + length)]).TrimEnd();
        Current = cell is ['"', .. var content, '"'] ? content.Trim() : cell;
        return true;
    }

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
