using System.Numerics;

namespace FhrrNative.Files;

/// <summary>Streams the rows of delimited text.</summary>
internal sealed class TextArrayReader : RowReader
{
    // The layout is told from this many lines, or from fewer if they are long: enough to get past any title.
    private const int SampleLines = 100;
    private const int SampleCharacters = 1 << 19;
    private const int FewestSampleLines = 3;

    private readonly LineReader lines;
    private readonly Queue<(string Text, long Number)> sample = new();
    private readonly TextLayout layout;
    private readonly bool tuples;
    private readonly ArrayReaderOptions options;

    // For each cell of a line, the column that it gives, or -1.
    private readonly int[] columnOf;
    private long rowsRead;
    private bool warnedOfEmptyRow;
    private bool warnedOfTotal;

    public TextArrayReader(TextSource source, string name, ArrayReaderOptions options)
        : base(name)
    {
        var variables = new OctaveVariables(name, options.ArrayName);
        lines = new(source, name, variables);
        int characters = 0;
        while (sample.Count < (characters < SampleCharacters ? SampleLines : FewestSampleLines)
            && lines.TryRead(out ReadOnlySpan<char> line))
        {
            sample.Enqueue((line.ToString(), lines.Number));
            characters += line.Length;
        }

        string last = sample.Select(line => line.Text).LastOrDefault(text => !string.IsNullOrWhiteSpace(text))
            ?? throw Fault("it has no rows of numbers.");

        // A lone (a, b) on each line is a point, except where a column of complex numbers is the natural thing.
        bool complexColumn = (variables.Found || options.Transpose) && NumberText.TryParsePair(last.Trim(), out _);
        tuples = TupleItems(last).Length < last.Length && !complexColumn;
        options = tuples ? options with { DecimalComma = false } : options;
        options = variables.Found ? options with { Header = false } : options;
        this.options = options;
        layout = new([.. sample.Select(line => Items(line.Text).ToString())], lines.Heading, name, options, Doubts);
        if (tuples)
        {
            Doubts.Disregard(nameof(options.DecimalComma));
        }

        if (variables.Found)
        {
            Doubts.Disregard(nameof(options.Header));
        }

        for (int i = 0; i < layout.Table.Start; i++)
        {
            sample.Dequeue();
        }

        int[] cells = layout.Table.Cells;
        columnOf = [.. Enumerable.Repeat(-1, layout.Table.Width)];
        for (int column = 0; column < cells.Length; column++)
        {
            columnOf[cells[column]] = column;
        }

        Columns = cells.Length / (layout.PartPlaces is null ? 1 : 2);
        IsComplex = layout.IsComplex;
        ColumnRemark = options.ColumnNames is null ? layout.Table.Remark : null;
    }

    protected override int ReadRows(Span<double> destination)
    {
        int rows = 0;
        while (rows * ValuesPerRow < destination.Length)
        {
            bool sampled = sample.TryDequeue(out (string Text, long Number) first);
            ReadOnlySpan<char> line = first.Text;
            if (!sampled && !lines.TryRead(out line))
            {
                break;
            }

            long number = sampled ? first.Number : lines.Number;
            if (line.ContainsAnyExcept([layout.Delimiter, ' ', '\t', '"']))
            {
                rowsRead++;
                Parse(Items(line), number, destination[(rows++ * ValuesPerRow)..]);
            }
            else if (!warnedOfEmptyRow && Cells.Split(line.ToString(), layout.Delimiter).Length >= layout.Table.Width)
            {
                // A spreadsheet's gap and pandas' row of NaN look alike, and skipping the latter moves later rows up.
                warnedOfEmptyRow = true;
                Doubts.Warn($"rows of empty cells were skipped, the first at line {number}. To keep one, write nan.");
            }
        }

        return rows;
    }

    /// <summary>What is inside a line such as <c>(1.5, 2)</c>, with or without a comma after it; or the line.</summary>
    private static ReadOnlySpan<char> TupleItems(ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> text = line.Trim().TrimEnd(',');
        bool tuple = text is ['(', .. var items, ')'] && items.Contains(',') && !items.Contains(')')
            && !(NumberText.TryParse(text, true, out _, out _) && !NumberText.TryParsePair(text, out _));
        return tuple ? text[1..^1] : line;
    }

    private ReadOnlySpan<char> Items(ReadOnlySpan<char> line) => tuples ? TupleItems(line) : line;

    private void Parse(ReadOnlySpan<char> line, long number, Span<double> row)
    {
        Table table = layout.Table;
        int count = 0, filled = 0;
        foreach (ReadOnlySpan<char> cell in new Cells(line, layout.Delimiter))
        {
            int column = count < columnOf.Length ? columnOf[count] : -1;
            count++;
            filled = cell.IsEmpty ? filled : count;
            if (count <= table.Margin && !cell.IsEmpty)
            {
                throw At(number, $"has a value in column {count}, which is empty in the first rows.");
            }

            if (column < 0)
            {
                WarnOfTotal(cell, number);
                continue;
            }

            // pandas writes NaN as an empty cell.
            Complex value = double.NaN;
            bool complex = false;
            if (!cell.IsEmpty && !NumberText.TryParse(cell, layout.DecimalComma, out value, out complex))
            {
                throw NotANumber(number, cell, count);
            }

            if (!TryStore(value, complex, column, row))
            {
                throw At(number, $"has a complex number in column {count}, which is real in the first rows.");
            }
        }

        if (count < table.Width || filled > table.Width)
        {
            int cells = count < table.Width ? count : filled;
            string model = options.NamesColumns ? "the header" : "the first row";
            throw At(number, $"has {cells} cells, but {model} has {table.Width}.");
        }
    }

    private void WarnOfTotal(ReadOnlySpan<char> label, long number)
    {
        if (!warnedOfTotal && Looks.IsTotal(label))
        {
            warnedOfTotal = true;
            Doubts.Warn($"line {number} is labelled {ArrayFormatException.Quote(label)}, and was read like any other "
                + "row. If it sums up the others, delete it.");
        }
    }

    /// <summary>Puts a cell's value in its place, unless that has no room for an imaginary part.</summary>
    private bool TryStore(Complex value, bool complex, int column, Span<double> row)
    {
        if (layout.PartPlaces is { } places)
        {
            row[places[column]] = complex ? value.Imaginary : value.Real;
            return !complex || (places[column] % 2 == 1 && value.Real == 0);
        }

        if (IsComplex)
        {
            row[2 * column] = value.Real;
            row[(2 * column) + 1] = value.Imaginary;
            return true;
        }

        row[column] = value.Real;
        return !complex;
    }

    private ArrayFormatException NotANumber(long number, ReadOnlySpan<char> cell, int column)
    {
        string cause = $"has {ArrayFormatException.Quote(cell)} in column {column}, which is not a number.";
        if (cell.ContainsAny('[', ']'))
        {
            return At(number, $"{cause} {SaveAdvice.PrintedArray}");
        }

        return (rowsRead, layout.Table) switch
        {
            (1, { FirstRowIsFlawed: true }) when options.Header is null =>
                At(number, $"{cause} The row may be mistyped data or a header.", nameof(options.Header)),
            (1, { FirstRowIsFlawed: false, Names.Length: > 1 }) when options.ColumnNames is null =>
                At(number, $"{cause} {layout.Table.Remark}", nameof(options.ColumnNames)),
            _ => At(number, cause),
        };
    }

    private ArrayFormatException At(long number, string cause, string? option = null) =>
        new(Name, $"row {rowsRead} (line {number}) {cause}") { Option = option };
}
