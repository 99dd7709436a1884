using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>What the reader of each format gives: the shape of a matrix, and then its rows.</summary>
internal abstract class RowReader(string name) : IDisposable
{
    /// <summary>The most numbers that are loaded at once: 512 MiB of doubles.</summary>
    protected const int MaxLoadedValues = 1 << 26;

    private readonly List<IDisposable> owned = [];

    public string Name => name;

    public int Columns { get; protected init; }

    /// <summary>Null if only reading to the end can tell.</summary>
    public long? Rows { get; protected init; }

    public bool IsComplex { get; protected init; }

    public bool IsSinglePrecision { get; protected init; }

    /// <summary>Whether the rows come from more than one dimension, such as trials and time.</summary>
    public bool IsStack { get; protected init; }

    /// <summary>Of a table whose columns could be chosen by name, a sentence for when it has too many.</summary>
    public string? ColumnRemark { get; protected init; }

    public Doubts Doubts { get; protected init; } = new(name);

    protected int ValuesPerRow => IsComplex ? 2 * Columns : Columns;

    /// <summary>Reads as many whole rows as fit, and returns their number.</summary>
    public int Read(Span<double> destination) => Columns == 0 ? 0 : ReadRows(WholeRows(destination));

    /// <inheritdoc cref="Read(Span{double})"/>
    public int Read(Span<float> destination) => Columns == 0 ? 0 : ReadRows(WholeRows(destination));

    /// <inheritdoc cref="Read(Span{double})"/>
    public int Read(Span<ComplexF> destination) => IsComplex
        ? Read(MemoryMarshal.Cast<ComplexF, float>(destination))
        : throw Fault("it holds real numbers where complex ones are needed.");

    /// <summary>Reads the remaining rows of a real array.</summary>
    public double[,] ReadMatrix()
    {
        if (IsComplex)
        {
            throw Fault("it holds complex numbers where real ones are needed.");
        }

        if (IsStack)
        {
            throw NotAMatrix();
        }

        ReadOnlySpan<double> values = ReadToEnd().Span;
        var matrix = new double[values.Length / Math.Max(Columns, 1), Columns];
        for (int i = 0; i < values.Length; i++)
        {
            matrix[i / Columns, i % Columns] = values[i];
        }

        return matrix;
    }

    /// <summary>Reads the remaining rows into memory that grows only as the file proves to hold them.</summary>
    public Memory<double> ReadToEnd()
    {
        double[] values = [];
        int count = 0;
        while (count == values.Length && Columns > 0)
        {
            if (count > MaxLoadedValues || Rows > MaxLoadedValues / ValuesPerRow)
            {
                throw Fault($"it has more than {MaxLoadedValues} numbers, the most that are loaded at once.");
            }

            int mostRows = MaxLoadedValues / ValuesPerRow;
            Array.Resize(ref values, Math.Min(2 * count, mostRows * ValuesPerRow) + ValuesPerRow);
            count += Read(values.AsSpan(count)) * ValuesPerRow;
        }

        return values.AsMemory(0, count);
    }

    /// <summary>Takes on a resource, to be closed with this reader.</summary>
    public void Own(IDisposable resource) => owned.Add(resource);

    public void Dispose()
    {
        owned.ForEach(resource => resource.Dispose());
        owned.Clear();
    }

    protected ArrayFormatException Fault(string cause) => new(Name, cause);

    protected ArrayFormatException NotAMatrix() =>
        Fault("it has more than two dimensions where a matrix is needed; reshape it, as with reshape(-1, n).");

    /// <summary>Fills room for a whole number of rows, and returns how many there were.</summary>
    protected abstract int ReadRows(Span<double> destination);

    protected virtual int ReadRows(Span<float> destination)
    {
        double[] row = new double[ValuesPerRow];
        int count = 0;
        while (count < destination.Length && ReadRows(row) == 1)
        {
            foreach (double value in row)
            {
                destination[count++] = (float)value;
            }
        }

        return count / row.Length;
    }

    private Span<T> WholeRows<T>(Span<T> destination) => destination.Length >= ValuesPerRow
        ? destination[..(destination.Length / ValuesPerRow * ValuesPerRow)]
        : throw new ArgumentException($"A row needs room for {ValuesPerRow} values.", nameof(destination));
}
