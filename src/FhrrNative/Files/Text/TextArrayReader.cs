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
    private long rowsRead;

    public TextArrayReader(LineReader lines, string name, ArrayReaderOptions options)
        : base(name)
    {
        this.lines = lines;
        int characters = 0;
        while (sample.Count < (characters < SampleCharacters ? SampleLines : FewestSampleLines)
            && lines.TryRead(out ReadOnlySpan<char> line))
        {
            sample.Enqueue((line.ToString(), lines.Number));
            characters += line.Length;
        }

        layout = sample.Count > 0
            ? new TextLayout([.. sample.Select(line => line.Text)], name, options)
            : throw Fault("it has no rows of numbers.");
        for (int i = 0; i < layout.FirstLine; i++)
        {
            sample.Dequeue();
        }

        Columns = layout.End - layout.Start;
        IsComplex = layout.IsComplex;
        Warning = layout.Warning;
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

            if (line.ContainsAnyExcept([layout.Delimiter, ' ', '"']))
            {
                rowsRead++;
                Parse(line, sampled ? first.Number : lines.Number, destination[(rows++ * ValuesPerRow)..]);
            }
        }

        return rows;
    }

    private void Parse(ReadOnlySpan<char> line, long number, Span<double> row)
    {
        int count = 0, filled = 0;
        foreach (ReadOnlySpan<char> cell in new Cells(line, layout.Delimiter))
        {
            int column = count++ - layout.Start;
            filled = cell.IsEmpty ? filled : count;
            if (column < 0 || column >= Columns)
            {
                continue;
            }

            // pandas writes NaN as an empty cell.
            Complex value = double.NaN;
            bool complex = false;
            if (!cell.IsEmpty && !NumberText.TryParse(cell, layout.DecimalComma, out value, out complex))
            {
                throw At($"has {ArrayFormatException.Quote(cell)} in column {count}, which is not a number.");
            }

            if (IsComplex)
            {
                row[2 * column] = value.Real;
                row[(2 * column) + 1] = value.Imaginary;
            }
            else
            {
                row[column] = complex ? throw At("has a complex number, but the first rows are real.") : value.Real;
            }
        }

        if (count < layout.Width || filled > layout.Width)
        {
            throw At($"has {(count < layout.Width ? count : filled)} cells, but the first row has {layout.Width}.");
        }

        ArrayFormatException At(string cause) => Fault($"row {rowsRead} (line {number}) {cause}");
    }
}
