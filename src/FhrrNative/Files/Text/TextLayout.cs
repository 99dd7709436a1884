namespace FhrrNative.Files;

/// <summary>Where the numbers lie in a text file and how they are written, as told from its first lines.</summary>
internal sealed class TextLayout
{
    public TextLayout(IReadOnlyList<string> lines, string name, ArrayReaderOptions options, Doubts doubts)
    {
        // The expected width is that of the file's columns if it is transposed, and says nothing of its rows.
        ArrayReaderOptions hints = options.Transpose ? options with { ExpectedColumns = null } : options;
        var punctuation = new Punctuation(hints, doubts);
        Delimiter = punctuation.Delimiter(lines);
        string[][] rows = [.. lines.Select(line => Cells.Split(line, Delimiter))];

        var preamble = new Preamble(rows, Delimiter, hints, doubts);
        int skipped = preamble.Length();
        if (skipped < 0)
        {
            throw new ArrayFormatException(
                name, $"it has no rows of numbers; it starts with {ArrayFormatException.Quote(lines[0])}.");
        }

        int headerLine = Array.FindLastIndex(rows[..skipped], Looks.HasContent);
        FirstLine = headerLine + 1;
        FirstRowIsFlawed = preamble.FirstRowIsFlawed;
        string[][] data = [.. rows[skipped..].Where(Looks.HasContent)];
        bool quotedFirst = lines.Skip(skipped).All(line => line.StartsWith('"') && line.AsSpan().Count('"') == 2);
        Columns = new(headerLine < 0 ? [] : rows[headerLine], data, quotedFirst, hints, doubts);
        preamble.Review(skipped, Columns.Start..Columns.End);

        string[][] numbers = [.. data.Select(row => row.Take(Columns.Start..Columns.End).ToArray())];
        string[] cells = [.. numbers.SelectMany(row => row)];
        DecimalComma = punctuation.HasDecimalComma(cells, Delimiter);
        bool complexCells = cells.Any(cell => NumberText.TryParse(cell, DecimalComma, out _, out bool unit) && unit);
        if (Columns.Count != hints.ExpectedColumns)
        {
            // Columns named re and im are also two good columns of reals, unless the caller expects another width.
            PartPlaces = complexCells ? ComplexColumns.ByUnit(numbers, Columns.Count)
                : options.ExpectedColumns is null ? null
                : ComplexColumns.ByName(Columns.Names);
        }

        IsComplex = complexCells || PartPlaces is not null;
        if (ColumnOrder.IsShuffled(Columns.Names))
        {
            string names = ArrayFormatException.Quote(string.Join(',', Columns.Names));
            doubts.Warn($"the columns are named {names}, but are read in the order in which they stand.");
        }
    }

    public char Delimiter { get; }

    /// <summary>How many of the lines are titles and a header.</summary>
    public int FirstLine { get; }

    /// <summary>Whether the first row cannot be read, and might be a header.</summary>
    public bool FirstRowIsFlawed { get; }

    public DataColumns Columns { get; }

    /// <summary>If real and imaginary parts have a column each, the place of each column in a row.</summary>
    public int[]? PartPlaces { get; }

    public bool DecimalComma { get; }

    public bool IsComplex { get; }
}
