namespace FhrrNative.Files;

/// <summary>A file is damaged, ambiguous or not what was asked for. The message names the file and the cause.</summary>
public sealed class ArrayFormatException : FormatException
{
    internal ArrayFormatException(string file, string cause, Exception? inner = null)
        : base($"{file}: {cause}", inner)
    {
        File = file;
    }

    /// <summary>The <see cref="ArrayReaderOptions"/> property that would settle the matter, if one would.</summary>
    public string? Option { get; internal init; }

    internal string File { get; }

    internal static ArrayFormatException HasNoNames(string file) =>
        new(file, "an array was named, but this is not a .npz file or Octave's text.");

    internal static ArrayFormatException HasNoHeader(string file) =>
        new(file, "columns were named, but only a table in text has a header to find them in.");

    /// <summary>For a format that holds one bare array.</summary>
    internal static void ThrowIfAnythingIsNamed(string file, ArrayReaderOptions options)
    {
        if (options.ArrayName is not null || options.NamesColumns)
        {
            throw options.NamesColumns ? HasNoHeader(file) : HasNoNames(file);
        }
    }

    /// <summary>Quotes text from a file, cut short and without control characters.</summary>
    internal static string Quote(ReadOnlySpan<char> text, int longest = 40)
    {
        string start = text[..Math.Min(text.Length, longest)].ToString();
        start = string.Concat(start.Replace('\t', ' ').Select(c => char.IsControl(c) ? '?' : c));
        return $"'{start}{(text.Length > longest ? "..." : "")}'";
    }
}
