using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>
/// Finds the line that has the caller's names for columns. That settles the delimiter, the header and the columns, so
/// none of them is guessed.
/// </summary>
internal sealed class NamedHeader
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly IReadOnlyList<string> lines;
    private readonly string file;
    private readonly ArrayReaderOptions options;
    private readonly Doubts doubts;
    private readonly string[] wanted;
    private readonly Candidate found;

    /// <param name="lines">The first lines.</param>
    /// <param name="heading">The comment above them, which is the header if none of them is.</param>
    /// <param name="file">The file's name, for messages.</param>
    /// <param name="options">They name at least one column.</param>
    /// <param name="doubts">Where guesses are reported.</param>
    public NamedHeader(
        IReadOnlyList<string> lines, string heading, string file, ArrayReaderOptions options, Doubts doubts)
    {
        this.lines = lines;
        this.file = file;
        this.options = options;
        this.doubts = doubts;
        wanted = [.. (options.ColumnNames ?? []).Append(options.ExtraColumn).OfType<string>()];
        found = lines.Select((text, index) => (Text: text, Next: index + 1)).Append((Text: heading, Next: 0))
            .SelectMany(line => Punctuation.Delimiters.Select(
                delimiter => new Candidate(Cells.Split(line.Text, delimiter), delimiter, line.Next)))
            .MaxBy(each => (wanted.Count(each.Has), IsAboveNumbers(each)))!;
        CheckNames();
    }

    public char Delimiter => found.Delimiter;

    /// <param name="rows">The lines, split at the <see cref="Delimiter"/>.</param>
    public Table Choose(string[][] rows)
    {
        int start = found.Next;
        string[][] data = [.. rows[start..].Where(HasContent)];
        if (data.Length == 0)
        {
            throw new ArrayFormatException(file, "it has no rows below its header.");
        }

        bool quoted = DataColumns.AreFirstCellsQuoted(lines.Skip(start));
        string[] header = Aligned(found.Names, data, quoted);
        int[] cells = [.. wanted.SelectMany(name => PlacesOf(name, header))];
        if (cells.GroupBy(at => at).FirstOrDefault(same => same.Count() > 1) is { Key: int twice })
        {
            throw new ArrayFormatException(file, $"the column {Table.Quote([header[twice]])} is asked for twice.");
        }

        cells = options.ColumnNames is null ? [.. Others(header, data, quoted, cells[0]), cells[0]] : cells;

        // A row of units, say.
        bool flawed = data is [var first, var second, ..] && Preamble.IsFlawed(Pick(first, cells), Pick(second, cells));
        if (flawed && doubts.Consult(nameof(options.Header), options.Header) == true)
        {
            start = Array.IndexOf(rows, data[0]) + 1;
            data = data[1..];
        }

        int titles = Math.Max(found.Next - 1, 0);
        new Preamble(rows, Delimiter, options, doubts).Review(titles, cells.Min()..(cells.Max() + 1));
        return new(start, data, cells, Pick(header, cells), header.Length) { FirstRowIsFlawed = flawed };
    }

    private static string[] Pick(string[] row, int[] cells) =>
        [.. cells.Select(at => row.ElementAtOrDefault(at) ?? "")];

    private static int Filled(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    /// <summary>Tells a header from a title that has the same words.</summary>
    private bool IsAboveNumbers(Candidate line)
    {
        string[] next = line.Next < lines.Count ? Cells.Split(lines[line.Next], line.Delimiter) : [];
        return next.Length - line.Names.Length is 0 or 1 && next.Any(IsNumber);
    }

    private void CheckNames()
    {
        string seen = Table.Quote(found.Names);
        if (Array.Find(wanted, name => !found.Has(name)) is { } missing)
        {
            throw new ArrayFormatException(
                file, $"it has no column named {Table.Quote([missing])}; the likeliest header is {seen}.");
        }

        // Somebody who gives the columns' numbers must not lose a row that happens to hold them.
        bool byNumbers = wanted.SelectMany(name => name.Split(':')).All(IsNumber);
        bool mayBeData = byNumbers && !Counts(found.Names.Where(IsNumber), 0);
        string doubt = $"the columns are asked for by numbers, and the row that has them, {seen}, may be data.";
        if (mayBeData && !doubts.Require(nameof(options.Header), options.Header, doubt))
        {
            throw new ArrayFormatException(file, "columns were named, but it has no header.");
        }
    }

    /// <summary>A name, or an empty one, for each cell of a row. R's header has none above the row names.</summary>
    private string[] Aligned(string[] names, string[][] data, bool quoted)
    {
        bool hasOneMore = data.All(row => row.Length == names.Length + 1) && data.Any(row => row[^1].Length > 0);
        if (!hasOneMore)
        {
            return names[..Math.Min(data.Append(names).Max(Filled), names.Length)];
        }

        const string Doubt = "its rows have one cell more than its header, so the first column may be an index.";
        bool hasRowNames = quoted || !data.Any(row => IsNumber(row[0]))
            || doubts.Require(nameof(options.IndexColumn), options.IndexColumn, Doubt);
        return hasRowNames ? ["", .. names] : [.. names, ""];
    }

    private IEnumerable<int> PlacesOf(string name, string[] header)
    {
        int PlaceOf(string one)
        {
            StringComparer comparer = header.Contains(one) ? StringComparer.Ordinal : AnyCase;
            int[] places = [.. Enumerable.Range(0, header.Length).Where(at => comparer.Equals(header[at], one))];
            return places is [int only]
                ? only
                : throw new ArrayFormatException(file, $"it has several columns named {Table.Quote([one])}.");
        }

        int[] ends = [.. (header.Contains(name, AnyCase) ? [name] : name.Split(':')).Select(PlaceOf)];
        int count = ends[^1] - ends[0] + 1;
        string? fault = count < 1 ? "run backwards"
            : count > 1 && name == options.ExtraColumn ? "are several, where one is needed"
            : null;
        return fault is null
            ? Enumerable.Range(ends[0], count)
            : throw new ArrayFormatException(file, $"the columns {Table.Quote([name])} {fault}.");
    }

    /// <summary>The columns that would be read if the table lacked one.</summary>
    private int[] Others(string[] header, string[][] data, bool quoted, int aside)
    {
        string[] Without(string[] row) => [.. row.Take(header.Length).Where((_, at) => at != aside)];
        return HasContent(Without(header))
            ? new DataColumns(
                Without(header), [.. data.Select(Without).Where(HasContent)], quoted, options, doubts, aside).Places
            : throw new ArrayFormatException(file, $"it has no named column beside {Table.Quote([header[aside]])}.");
    }

    /// <summary>A line as one delimiter splits it, and the index of the line after it.</summary>
    private sealed record Candidate(string[] Names, char Delimiter, int Next)
    {
        private readonly HashSet<string> names = new(Names.Where(name => name.Length > 0), AnyCase);

        public bool Has(string name) =>
            names.Contains(name) || (name.Split(':') is [_, _] ends && ends.All(names.Contains));
    }
}
