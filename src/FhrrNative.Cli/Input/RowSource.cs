using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>Loads a file's rows a block at a time, as rows of the width that the command needs.</summary>
internal sealed class RowSource(ArrayReader reader, int width, Func<double?> fractionOfFile)
{
    // Large enough to keep every core busy, and small beside the memory budget of 200 MB.
    private const int BlockValues = 1 << 20;

    // What is read to count rows is kept up to this size, which holds any one vector.
    private const int MaxCountedValues = 1 << 24;

    private double[]? counted;

    public string Name => reader.Name;

    public bool IsComplex => reader.IsComplex;

    public bool IsSinglePrecision => reader.IsSinglePrecision && counted is null;

    /// <summary>The numbers in a row, counting two for a complex element.</summary>
    public int Stride => width * Parts;

    /// <summary>The rows in a block.</summary>
    public int BlockRows => Math.Max(BlockValues / Math.Max(Stride, 256), 1);

    private int Parts => IsComplex ? 2 : 1;

    /// <summary>The share of the work that is done after so many rows, if that can be known.</summary>
    public double? FractionAfter(long rows) => reader.Rows is long total ? (double)rows / total : fractionOfFile();

    /// <summary>Reads ahead to count the file's rows; null if it states none and has more than the limit.</summary>
    public long? CountRows(int limit)
    {
        int stored = reader.Columns * Parts;
        long wanted = Math.Min(reader.Rows ?? long.MaxValue, limit + 1L);
        if (wanted == 0 || wanted * stored > MaxCountedValues)
        {
            return reader.Rows;
        }

        double[] values = new double[wanted * stored];
        int rows = reader.Read(values);
        counted = values[..(rows * stored)];
        return reader.Rows ?? (rows <= limit ? rows : null);
    }

    /// <summary>Reads the next block into a buffer, which is replaced if need be, and returns its rows.</summary>
    public int Read(ref double[] block, int rows)
    {
        if (counted is not null)
        {
            (block, counted) = (counted, []);
            return block.Length / Stride;
        }

        return reader.Read(Room(ref block, rows));
    }

    /// <inheritdoc cref="Read(ref double[], int)"/>
    public int Read(ref float[] block, int rows) => reader.Read(Room(ref block, rows));

    private T[] Room<T>(ref T[] block, int rows)
    {
        long needed = Math.Clamp(reader.Rows ?? rows, 1, rows) * Math.Max(Stride, reader.Columns * Parts);
        return block.Length == needed ? block : block = GC.AllocateUninitializedArray<T>((int)needed);
    }
}
