using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>Loads a file's rows a block at a time, as rows of the width that the command needs.</summary>
internal sealed class RowSource
{
    // Large enough to keep every core busy, and small beside the memory budget of 200 MB.
    private const int BlockValues = 1 << 20;

    private readonly ArrayReader? reader;
    private readonly Func<double?> fractionOfFile = () => null;
    private double[] loaded = [];

    /// <summary>Streams rows that have the right width in the file.</summary>
    public RowSource(ArrayReader reader, int width, Func<double?> fractionOfFile)
        : this(reader.Name, [], width, reader.IsComplex)
    {
        this.reader = reader;
        this.fractionOfFile = fractionOfFile;
    }

    /// <summary>Serves numbers that have been read already, as one block.</summary>
    public RowSource(string name, double[] values, int width, bool complex)
    {
        Name = name;
        loaded = values;
        Width = width;
        IsComplex = complex;
    }

    public string Name { get; }

    /// <summary>The elements in a row.</summary>
    public int Width { get; }

    public bool IsComplex { get; }

    public bool IsSinglePrecision => reader is { IsSinglePrecision: true };

    public bool IsStack => reader is { IsStack: true };

    /// <summary>The numbers in a row, counting two for a complex element.</summary>
    public int Stride => IsComplex ? 2 * Width : Width;

    /// <summary>The rows in a block.</summary>
    public int BlockRows => Math.Max(BlockValues / Math.Max(Stride, 256), 1);

    /// <summary>The share of the work that is done after so many rows, if that can be known.</summary>
    public double? FractionAfter(long rows) => reader?.Rows is long total ? (double)rows / total : fractionOfFile();

    /// <summary>Reads the next block into a buffer, which is replaced if need be, and returns its rows.</summary>
    public int Read(ref double[] block, int rows)
    {
        if (reader is null)
        {
            (block, loaded) = (loaded, []);
            return block.Length / Stride;
        }

        return reader.Read(Room(ref block, rows));
    }

    /// <summary>The same, if <see cref="IsSinglePrecision"/>.</summary>
    public int Read(ref float[] block, int rows) => reader!.Read(Room(ref block, rows));

    private T[] Room<T>(ref T[] block, int rows)
    {
        long needed = Math.Clamp(reader!.Rows ?? rows, 1, rows) * Stride;
        return block.Length == needed ? block : block = GC.AllocateUninitializedArray<T>((int)needed);
    }
}
