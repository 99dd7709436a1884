namespace FhrrNative.Files;

/// <summary>Which rows and cells of a text are read.</summary>
/// <param name="Start">How many of the lines are titles and a header.</param>
/// <param name="Data">The first rows of data.</param>
/// <param name="Cells">The places in a row of the cells that are read, in the order in which they are wanted.</param>
/// <param name="Names">Their names, or none.</param>
/// <param name="Width">The cells that every row must have.</param>
internal sealed record Table(int Start, string[][] Data, int[] Cells, string[] Names, int Width)
{
    // Room for the header that decoding writes.
    private const int LongestHeader = 100;

    /// <summary>The empty cells with which every row starts.</summary>
    public int Margin { get; init; }

    /// <summary>Whether the first row cannot be read, and might be a header.</summary>
    public bool FirstRowIsFlawed { get; init; }

    /// <summary>A sentence that may explain why there are more columns than expected.</summary>
    public string Remark
    {
        get
        {
            bool IsEmpty(int at) => Data.Length > 0 && Data.All(row => row.ElementAtOrDefault(at) == "");
            int empty = Cells.FirstOrDefault(IsEmpty, -1);
            return empty >= 0 ? $"Column {empty + 1} is empty."
                : Names.Length == 0 ? "It has no header to name its columns."
                : $"Its columns are named {Quote(Names)}.";
        }
    }

    public static string Quote(string[] names) => ArrayFormatException.Quote(string.Join(',', names), LongestHeader);

    /// <summary>The cells of a row that are read, as far as it has them.</summary>
    public string[] Chosen(string[] row) => [.. Cells.Where(at => at < row.Length).Select(at => row[at])];
}
