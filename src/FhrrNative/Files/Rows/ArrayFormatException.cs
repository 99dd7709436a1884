namespace FhrrNative.Files;

/// <summary>A file is damaged, ambiguous or not what was asked for. The message names the file and the cause.</summary>
public sealed class ArrayFormatException : FormatException
{
    internal ArrayFormatException(string file, string cause, Exception? inner = null)
        : base($"{file}: {cause}", inner)
    {
    }

    /// <summary>The <see cref="ArrayReaderOptions"/> property that would settle the matter, if one would.</summary>
    public string? Option { get; internal init; }

    internal static ArrayFormatException HasNoNames(string file) =>
        new(file, "an array was named, but this is not a .npz file or Octave's text.");

    /// <summary>Quotes text from a file, cut short and without control characters.</summary>
    internal static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        string start = text[..Math.Min(text.Length, Longest)].ToString();
        start = string.Concat(start.Replace('\t', ' ').Select(c => char.IsControl(c) ? '?' : c));
        return $"'{start}{(text.Length > Longest ? "..." : "")}'";
    }
}
