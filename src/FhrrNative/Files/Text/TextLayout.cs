namespace FhrrNative.Files;

/// <summary>Where the numbers lie in a text file and how they are written, as told from its first lines.</summary>
internal sealed class TextLayout
{
    public TextLayout(
        IReadOnlyList<string> lines, string heading, string name, ArrayReaderOptions options, Doubts doubts)
    {
        // The expected width is that of the file's columns if it is transposed, and says nothing of its rows.
        ArrayReaderOptions hints = options.Transpose ? options with { ExpectedColumns = null } : options;
        var punctuation = new Punctuation(hints, doubts);
        NamedHeader? named = options.NamesColumns ? new(lines, heading, name, hints, doubts) : null;
        Delimiter = named?.Delimiter ?? punctuation.Delimiter(lines);
        string[][] rows = [.. lines.Select(line => Cells.Split(line, Delimiter))];
        Table = named?.Choose(rows) ?? Infer(lines, rows, name, hints, doubts);

        string[][] numbers = [.. Table.Data.Select(Table.Chosen)];
        string[] cells = [.. numbers.SelectMany(row => row)];
        DecimalComma = punctuation.HasDecimalComma(cells, Delimiter);
        bool complexCells = cells.Any(cell => NumberText.TryParse(cell, DecimalComma, out _, out bool unit) && unit);
        if (Table.Cells.Length != hints.ExpectedColumns)
        {
            // Columns named re and im are also two good columns of reals, unless the caller expects another width.
            PartPlaces = complexCells ? ComplexColumns.ByUnit(numbers, Table.Cells.Length)
                : options.ExpectedColumns is null ? null
                : ComplexColumns.ByName(Table.Names);
        }

        IsComplex = complexCells || PartPlaces is not null;
        string[] names = options.ExtraColumn is null ? Table.Names : Table.Names[..^1];
        if (options.ColumnNames is null && ColumnOrder.IsShuffled(names))
        {
            doubts.Warn(
                $"the columns are named {Table.Quote(names)}, but are read in the order in which they stand.",
                nameof(options.ColumnNames));
        }
    }

    public char Delimiter { get; }

    public Table Table { get; }

    /// <summary>If real and imaginary parts have a column each, the place of each column in a row.</summary>
    public int[]? PartPlaces { get; }

    public bool DecimalComma { get; }

    public bool IsComplex { get; }

    private Table Infer(
        IReadOnlyList<string> lines, string[][] rows, string name, ArrayReaderOptions options, Doubts doubts)
    {
        var preamble = new Preamble(rows, Delimiter, options, doubts);
        int skipped = preamble.Length();
        if (skipped < 0)
        {
            string cause = rows.Any(Looks.HasNumber) ? "its one row is mostly words" : "it has no rows of numbers";
            throw new ArrayFormatException(name, $"{cause}; it starts with {ArrayFormatException.Quote(lines[0])}.");
        }

        int headerLine = Array.FindLastIndex(rows[..skipped], Looks.HasContent);
        string[][] data = [.. rows[skipped..].Where(Looks.HasContent)];
        bool quoted = DataColumns.AreFirstCellsQuoted(lines.Skip(skipped));
        var columns = new DataColumns(headerLine < 0 ? [] : rows[headerLine], data, quoted, options, doubts, null);
        preamble.Review(skipped, columns.Start..columns.End);
        return new(headerLine + 1, data, columns.Places, columns.Names, columns.Width)
        {
            Margin = columns.Margin,
            FirstRowIsFlawed = preamble.FirstRowIsFlawed,
        };
    }
}
