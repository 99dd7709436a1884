namespace FhrrNative.Files;

/// <summary>
/// What a file cannot say for itself. The options for text count only where the text is ambiguous, and
/// <see cref="ArrayReader.OptionsUsed"/> tells whether they did.
/// </summary>
public sealed record ArrayReaderOptions
{
    /// <summary>The array to read from a .npz file, or from Octave's text, that holds several.</summary>
    public string? ArrayName { get; init; }

    /// <summary>Reads the columns of the file as rows.</summary>
    public bool Transpose { get; init; }

    /// <summary>
    /// How many columns the caller expects. It helps to tell an index from data, and the two parts of a complex
    /// number from two columns. It is not enforced.
    /// </summary>
    public int? ExpectedColumns { get; init; }

    /// <summary>Whether a first row of text that counts 0, 1, 2…, or is only partly numbers, is a header.</summary>
    public bool? Header { get; init; }

    /// <summary>
    /// Whether a first column of text is an index, if it counts the rows, is named as an index or is one more than
    /// <see cref="ExpectedColumns"/>.
    /// </summary>
    public bool? IndexColumn { get; init; }

    /// <summary>Whether the comma in text such as <c>1,234</c> is a decimal mark.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>
    /// The columns to read from text with a header, in this order and before any transposition. <c>FIRST:LAST</c>
    /// stands for a run of columns, unless one has that very name. One name may also be that of a .npz file's array.
    /// </summary>
    public IReadOnlyList<string>? ColumnNames { get; init; }

    /// <summary>A column to read after the others, which <see cref="ExpectedColumns"/> does not count.</summary>
    internal string? ExtraColumn { get; init; }

    /// <summary>The caller wants one complex vector, so a JSON array of pairs is that, and not rows of two.</summary>
    internal bool IsOneVector { get; init; }

    /// <summary>The caller knows how many rows to expect: see <see cref="Doubts.FirstRowMayBeHeader"/>.</summary>
    internal bool CountsRows { get; init; }

    internal bool NamesColumns => ColumnNames is not null || ExtraColumn is not null;
}
