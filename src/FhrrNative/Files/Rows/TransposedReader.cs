namespace FhrrNative.Files;

/// <summary>Loads a text file, and serves its columns as rows.</summary>
internal sealed class TransposedReader : RowReader
{
    private readonly Memory<double> values;
    private int next;

    public TransposedReader(RowReader source)
        : base(source.Name)
    {
        values = source.IsStack ? throw NotAMatrix() : source.ReadToEnd();
        IsComplex = source.IsComplex;
        Doubts = source.Doubts;
        Rows = source.Columns;
        Columns = values.Length / Math.Max(source.Columns * Parts, 1);
    }

    private int Parts => IsComplex ? 2 : 1;

    protected override int ReadRows(Span<double> destination)
    {
        int total = (int)Rows!.Value;
        int rows = Math.Min(destination.Length / ValuesPerRow, total - next);
        for (int i = 0; i < rows * Columns; i++)
        {
            int source = (i % Columns * total) + next + (i / Columns);
            values.Span.Slice(source * Parts, Parts).CopyTo(destination[(i * Parts)..]);
        }

        next += rows;
        return rows;
    }
}
