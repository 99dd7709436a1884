using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>Tells the columns of data from the margins, indexes, labels and remarks beside them.</summary>
internal sealed class DataColumns
{
    private const string Option = nameof(ArrayReaderOptions.IndexColumn);

    private readonly string[] header;
    private readonly string[][] data;
    private readonly ArrayReaderOptions options;
    private readonly Doubts doubts;
    private readonly int? aside;
    private bool warnedOfWords;

    /// <param name="header">The last row above the data, if there is one.</param>
    /// <param name="data">The first rows of data.</param>
    /// <param name="quotedFirst">Whether the first cell of each is in quotes, and no other is.</param>
    /// <param name="options">What the caller knows.</param>
    /// <param name="doubts">Where guesses are reported.</param>
    /// <param name="aside">A column of the file that has been taken out of these rows.</param>
    public DataColumns(
        string[] header, string[][] data, bool quotedFirst, ArrayReaderOptions options, Doubts doubts, int? aside)
    {
        this.aside = aside;
        this.header = header;
        this.data = data;
        this.options = options;
        this.doubts = doubts;

        // Empty cells at the edges are a spreadsheet's margins, unless the header names them.
        string[][] table = data.Length == 0 || header.Length == data[0].Length ? [header, .. data] : data;
        int firstWidth = (data.FirstOrDefault() ?? header).Length;
        Width = Math.Min(firstWidth, table.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0)) + 1);
        Margin = table.Where(HasContent).Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        Start = Margin;

        // Of the table that decoding writes, only the coordinates are wanted.
        int similarity = Array.IndexOf(header, "similarity");
        End = header is ["x0", ..] && similarity > Start ? Math.Min(similarity, Width) : Width;
        while (Count > 1 && Column(End - 1) is { } last && AreRemarks(last))
        {
            End--;
        }

        while (Count > 1 && Column(Start) is { } first && IsIndex(first, quotedFirst && Start == 0))
        {
            Start++;
        }
    }

    /// <summary>The empty cells with which every row starts.</summary>
    public int Margin { get; }

    /// <summary>The first cell of a row that is read.</summary>
    public int Start { get; }

    /// <summary>The cell after the last that is read.</summary>
    public int End { get; }

    /// <summary>The cells that every row must have.</summary>
    public int Width { get; }

    private int Count => End - Start;

    /// <summary>The names of the columns that are read, or none. R's header has no cell above the row names.</summary>
    public string[] Names => IsNamed ? header[Start..End]
        : HeaderLacksCorner && Start > 0 ? header[(Start - 1)..(End - 1)]
        : [];

    /// <summary>Where the cells that are read stand in the file's rows.</summary>
    public int[] Places => [.. Enumerable.Range(Start, Count).Select(InFile)];

    private bool IsNamed => header.Length >= End;

    private bool HeaderLacksCorner =>
        header.Length == Width - 1 && (Counts(header, 0) || header.All(name => name != "" && !MayBeValue(name)));

    /// <summary>Whether the caller expects one column fewer than there are.</summary>
    private bool OneTooMany => Count - 1 == options.ExpectedColumns;

    private bool AfterIndex => Start > Margin;

    private string Subject => AfterIndex || InFile(Start) > Start ? $"column {InFile(Start) + 1}" : "the first column";

    public static bool AreFirstCellsQuoted(IEnumerable<string> lines) =>
        lines.All(line => line.StartsWith('"') && line.AsSpan().Count('"') == 2);

    private static bool Mostly(string[] cells, Func<string, bool> test) =>
        2 * cells.Count(test) >= Math.Max(cells.Count(cell => cell.Length > 0), 1);

    private int InFile(int at) => at >= aside ? at + 1 : at;

    private string[]? Column(int at) => data.All(row => row.Length > at) ? [.. data.Select(row => row[at])] : null;

    private bool AreRemarks(string[] cells) =>
        !cells.Any(IsNumber) && cells.Any(cell => cell.Any(char.IsLetter)) && AreWords(cells, End - 1);

    /// <summary>Whether a column without a number can be left out, and is not numbers that cannot be read.</summary>
    private bool AreWords(string[] cells, int at)
    {
        // In a lone row, a word may be a mistyped number.
        bool unsure = Mostly(cells, IsFormula) || (cells.Length < 2 && !IsNamed);
        Func<string, bool> isSuspect = OneTooMany ? IsFormula : MayBeValue;
        bool suspect = Mostly(cells, isSuspect);
        if ((unsure && !OneTooMany) || (suspect && Count == options.ExpectedColumns))
        {
            return false;
        }

        if (suspect && !warnedOfWords)
        {
            warnedOfWords = true;
            string example = ArrayFormatException.Quote(cells.First(isSuspect));
            doubts.Warn($"column {InFile(at) + 1}, with {example}, is not numbers and was skipped, as is any like it.");
        }

        return true;
    }

    private bool IsIndex(string[] cells, bool quoted)
    {
        string? name = IsNamed && (header[Start + 1] != "" || header[End - 1] != "") ? header[Start] : null;
        bool needed = Count == options.ExpectedColumns && !(name is not null && IsAutomaticName(name));
        if (AfterIndex && (needed || name == "0"))
        {
            return false;
        }

        if (name is not null && IsIndexName(name))
        {
            bool unsure = needed || cells.Any(IsFraction) || header[End - 1] == "";
            return !unsure || Guess(true, "is headed as an index is");
        }

        if (cells.Length == 0)
        {
            return false;
        }

        if (cells.All(cell => cell.Length > 0 && !IsNumber(cell)))
        {
            return AreWords(cells, Start);
        }

        // R quotes its row names, whole numbers though they are.
        return Count != options.ExpectedColumns && ((quoted && cells.All(IsInteger)) || AreRowNumbers(cells, name));
    }

    /// <summary>Whether a column of numbers that has no telling name is an index all the same.</summary>
    private bool AreRowNumbers(string[] cells, string? name)
    {
        bool counts = Counts(cells, 0) || Counts(cells, 1);
        bool namedApart = name is not null && !IsNumber(name) && Counts(header[(Start + 1)..End], 0);
        string seen = counts ? "counts the rows" : namedApart ? "is named apart from the others" : "rises row by row";
        if (options.ExpectedColumns is null)
        {
            bool isLong = counts && cells.Length >= LongCount;
            if (AfterIndex && isLong)
            {
                // R reads its own row names back as a column X.
                return Guess(name is "X" or "X.1" || namedApart, seen);
            }

            if (namedApart || (counts && cells.Length > 1 && HeaderLacksCorner && !AfterIndex))
            {
                return Guess(isLong, seen);
            }

            return isLong
                ? doubts.Require(Option, options.IndexColumn, $"{Subject} {seen}: it may be data or an index.")
                : counts && doubts.Consult(Option, options.IndexColumn) == true;
        }

        bool fits = OneTooMany || (name is not null && ComplexColumns.ByName(header[(Start + 1)..End]) is not null);
        bool rises = cells.Length > 1 && cells.Zip(cells.Skip(1), (a, b) => RealValue(a) < RealValue(b)).All(x => x);
        if (fits && (counts || namedApart || rises))
        {
            return Guess(counts || namedApart, seen);
        }

        return (fits || rises) && doubts.Consult(Option, options.IndexColumn) == true;
    }

    private bool Guess(bool index, string seen) => doubts.Guess(
        Option, options.IndexColumn, index, $"{Subject} {seen}, and was taken for {(index ? "an index" : "data")}.");
}
