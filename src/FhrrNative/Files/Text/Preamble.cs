using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>Tells the titles and the header from the rows of data below them.</summary>
internal sealed class Preamble(string[][] rows, char delimiter, ArrayReaderOptions options, Doubts doubts)
{
    private const string Option = nameof(ArrayReaderOptions.Header);

    // Skipped rows whose doubts are settled by the time of the review.
    private readonly HashSet<int> settledHeaders = [];

    /// <summary>Whether the first row of data <see cref="IsFlawed"/>.</summary>
    public bool FirstRowIsFlawed { get; private set; }

    /// <summary>Whether a row has something else than a number where the next row has one.</summary>
    public static bool IsFlawed(string[] row, string[] next) =>
        row.Zip(next, (cell, below) => cell != "" && !IsNumber(cell) && IsNumber(below)).Any(x => x);

    /// <summary>How many rows come before the data, or -1 if there is none.</summary>
    public int Length()
    {
        int first = Array.FindIndex(rows, IsData);
        first = first < 0 && rows.Length > 1 ? AmongWords() : first;
        if (first < 0)
        {
            return first;
        }

        string[] model = rows[first];
        for (int above = Above(first); above >= 0 && Continues(rows[above], model); above = Above(above))
        {
            if (IsNumberedTitle(rows[above], model))
            {
                settledHeaders.Add(above);
                break;
            }

            first = above;
        }

        string[][] below = [.. rows.Skip(first + 1).Where(HasContent)];
        bool counting = new CountingHeader(rows.ElementAtOrDefault(Above(first)) ?? [], rows[first], below)
            .Decide(Quote(rows[first]), options, doubts);
        bool flawed = !counting && below.Length > 0 && IsFlawed(rows[first], below[0]);
        if (counting || (flawed && doubts.Consult(Option, options.Header) == true))
        {
            settledHeaders.Add(first);
            return first + 1;
        }

        FirstRowIsFlawed = flawed;
        return first;
    }

    /// <summary>Warns of the last skipped row that might be data.</summary>
    public void Review(int length, Range columns)
    {
        int header = Array.FindIndex(rows, 0, length, row => Fills(row, columns) && !MightBeData(row, columns));
        bool IsUnderHeader(int i) => header >= 0 && i > header && IsSecondHeader(rows[i], rows[header]);
        string[]? suspect = rows.Take(length)
            .Where((row, i) => !settledHeaders.Contains(i) && (MightBeData(row, columns) || IsUnderHeader(i)))
            .LastOrDefault();
        if (suspect is not null && doubts.Consult(Option, options.Header) != true)
        {
            doubts.Warn($"the line {Quote(suspect)} is not all numbers, and was taken for a title or header.");
        }
    }

    /// <summary>Whether a row that would pass for a title has values where a row of data has its numbers.</summary>
    private static bool Continues(string[] row, string[] model)
    {
        if (row.Length != model.Length)
        {
            return false;
        }

        string[] cells = [.. row.Where((cell, column) => cell.Length > 0 && IsNumber(model[column]))];
        bool garbled = row.All(StartsWithDigit) && row.Any(cell => cell.AsSpan().ContainsAny('.', ','));

        // Alone, e and tau are as likely to be the names of columns.
        return garbled || (cells.Any(IsValue) && cells.All(cell => IsValue(cell) || cell is "e" or "tau"));
    }

    private static bool Fills(string[] row, Range columns) =>
        row.Length >= columns.End.Value && !row[columns].Contains("");

    /// <summary>A row of data in a table that is mostly words, such as names, weights and notes; or -1.</summary>
    private int AmongWords()
    {
        int last = Array.FindLastIndex(rows, HasNumber);
        if (last < 0)
        {
            return last;
        }

        // Rows that end in a whole number are shaped as titles are, "seed,42", so the caller works up from the last.
        int first = Array.FindIndex(rows, row => Continues(row, rows[last]));
        return IsInteger(rows[last][^1]) || first < 0 ? last : first;
    }

    /// <summary>
    /// Whether a row below one that could be the header is as wide, as a row of units is, or one that is not
    /// filled in yet. Above a single column any title could be the header, and one vector has no row to lose.
    /// </summary>
    private bool IsSecondHeader(string[] row, string[] header)
    {
        bool isRule = delimiter is ' ' or '|' && !row.Any(cell => cell.Any(char.IsLetterOrDigit));
        return row.Length == header.Length && row.Length > 1 && HasContent(row) && !isRule && !options.IsOneVector;
    }

    /// <summary>Whether a row is all values, or spans the columns of data and may have a value there.</summary>
    private bool MightBeData(string[] row, Range columns)
    {
        string[] cells = [.. row.Take(columns)];
        bool spans = row.Length >= columns.End.Value && cells is [.., not ""];
        bool headsIndex = columns.Start.Value > 0 && Counts(cells, 0)
            && rows[^1] is [string index, ..] && IsNumber(index);
        return (HasContent(row) && row.All(cell => cell == "" || IsValue(cell)))
            || (spans && !headsIndex && cells.Any(MayBeValue))
            || (row.Length >= columns.End.Value && cells.Any(IsPlaceholder));
    }

    /// <summary>Between spaces, "Run 7" has the shape of a label and a number.</summary>
    private bool IsNumberedTitle(string[] row, string[] model) =>
        delimiter == ' ' && row is [string word, string last] && !MayBeValue(word) && IsInteger(last)
        && !IsInteger(model[^1])
        && doubts.Guess(Option, options.Header, true, $"the line {Quote(row)} was taken for a title.");

    private int Above(int row) => row > 0 ? Array.FindLastIndex(rows, row - 1, HasContent) : -1;

    private string Quote(string[] row) => ArrayFormatException.Quote(string.Join(delimiter, row.Take(ProbeCells)));
}
