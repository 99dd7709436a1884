using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>Tells the titles and the header from the rows of data below them.</summary>
internal sealed class Preamble(string[][] rows, char delimiter, ArrayReaderOptions options, Doubts doubts)
{
    private const string Option = nameof(ArrayReaderOptions.Header);

    // Skipped rows whose doubts are settled by the time of the review.
    private readonly HashSet<int> settledHeaders = [];

    /// <summary>Whether the first row of data has something else than a number where the next row has one.</summary>
    public bool FirstRowIsFlawed { get; private set; }

    /// <summary>How many rows come before the data, or -1 if there is none.</summary>
    public int Length()
    {
        int first = Array.FindIndex(rows, IsData);
        if (first < 0 && rows.Length > 1 && EndsInNumber(Array.FindLast(rows, HasContent) ?? []))
        {
            first = Array.FindLastIndex(rows, HasContent);
        }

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
        bool flawed = !counting && below.Length > 0
            && rows[first].Zip(below[0], (cell, next) => cell != "" && !IsNumber(cell) && IsNumber(next)).Any(x => x);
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
        string[]? suspect = rows.Take(length)
            .Where((row, i) => !settledHeaders.Contains(i) && MightBeData(row, columns))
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

    /// <summary>Whether a row is all values, or spans the columns of data and may have a value there.</summary>
    private bool MightBeData(string[] row, Range columns)
    {
        string[] cells = [.. row.Take(columns)];
        bool spans = row.Length >= columns.End.Value && cells is [.., not ""];
        bool headsIndex = columns.Start.Value > 0 && Counts(cells, 0)
            && rows[^1] is [string index, ..] && IsNumber(index);
        return (HasContent(row) && row.All(cell => cell == "" || IsValue(cell)))
            || (spans && !headsIndex && cells.Any(MayBeValue));
    }

    /// <summary>Between spaces, "Run 7" has the shape of a label and a number.</summary>
    private bool IsNumberedTitle(string[] row, string[] model) =>
        delimiter == ' ' && row is [string word, string last] && !MayBeValue(word) && IsInteger(last)
        && !IsInteger(model[^1])
        && doubts.Guess(Option, options.Header, true, $"the line {Quote(row)} was taken for a title.");

    private int Above(int row) => row > 0 ? Array.FindLastIndex(rows, row - 1, HasContent) : -1;

    private string Quote(string[] row) => ArrayFormatException.Quote(string.Join(delimiter, row.Take(ProbeCells)));
}
