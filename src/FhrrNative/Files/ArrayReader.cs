using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>
/// Streams the rows of a matrix from a .npy, .npz, JSON or delimited text file. The format is told from the content.
/// Opening and reading throw <see cref="ArrayFormatException"/> for a file that is damaged or ambiguous.
/// </summary>
public abstract class ArrayReader : IDisposable
{
    /// <summary>The most numbers that are loaded at once: 512 MiB of doubles.</summary>
    internal const int MaxLoadedValues = 1 << 26;

    // Enough to tell every format from the others, and to see past leading white space.
    private const int SignatureBytes = 64;

    private readonly List<IDisposable> owned = [];

    private protected ArrayReader(string name) => Name = name;

    /// <summary>The name by which messages refer to the file.</summary>
    public string Name { get; }

    /// <summary>The number of elements in a row. A one-dimensional array is one row.</summary>
    public int Columns { get; private protected init; }

    /// <summary>The number of rows, or null if only reading to the end can tell.</summary>
    public long? Rows { get; private protected init; }

    /// <summary>Whether the elements are complex.</summary>
    public bool IsComplex { get; private protected init; }

    /// <summary>Whether the elements are stored in single precision or less.</summary>
    public bool IsSinglePrecision { get; private protected init; }

    /// <summary>A guess about the layout that the user should hear of, or null.</summary>
    public string? Warning { get; private protected init; }

    private protected int ValuesPerRow => IsComplex ? 2 * Columns : Columns;

    /// <summary>Opens a file.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ArrayReader Open(string path, ArrayReaderOptions? options = null)
    {
        FileStream file = File.OpenRead(path);
        return Owning(file, () => FromStream(file, path, options));
    }

    /// <summary>Reads a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The content of the file.</param>
    /// <param name="name">The name by which messages refer to it.</param>
    /// <param name="options">What the file cannot say for itself.</param>
    public static ArrayReader FromStream(Stream stream, string name, ArrayReaderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new();
        byte[] start = new byte[SignatureBytes];
        Array.Resize(ref start, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        if (stream.CanSeek)
        {
            stream.Position -= start.Length;
        }
        else
        {
            stream = new PrefixedStream(start, stream);
        }

        if (start is [(byte)'P', (byte)'K', < 8, ..])
        {
            var archive = new NpzArchive(stream, name);
            return Owning(archive, () => archive.Open(options.ArrayName, options.Transpose));
        }

        if (options.ArrayName is not null)
        {
            throw new ArrayFormatException(name, "an array was named, but this is not a .npz file.");
        }

        if (start.AsSpan().StartsWith(NpyHeader.Magic))
        {
            long? length = stream.CanSeek ? stream.Length - stream.Position : null;
            return new NpyReader(stream, name, length, options.Transpose);
        }

        if (Unreadable(start, name) is { } cause)
        {
            throw new ArrayFormatException(name, cause);
        }

        ArrayReader text = JsonArrayReader.Recognises(start)
            ? new JsonArrayReader(stream, name)
            : new TextArrayReader(new LineReader(stream, start, name), name, options);
        return options.Transpose ? new TransposedReader(text) : text;
    }

    /// <summary>Reads as many whole rows as fit. A complex element takes two values, the real part first.</summary>
    /// <returns>The number of rows read, which is fewer than fit only at the end of the file.</returns>
    /// <exception cref="ArgumentException">There is no room for one row.</exception>
    public int Read(Span<double> destination) => Columns == 0 ? 0 : ReadRows(WholeRows(destination));

    /// <inheritdoc cref="Read(Span{double})"/>
    public int Read(Span<float> destination) => Columns == 0 ? 0 : ReadRows(WholeRows(destination));

    /// <summary>Reads as many whole rows of a complex array as fit, and returns their number.</summary>
    /// <exception cref="ArgumentException">There is no room for one row.</exception>
    public int Read(Span<ComplexF> destination) => IsComplex
        ? Read(MemoryMarshal.Cast<ComplexF, float>(destination))
        : throw Fault("it holds real numbers where complex ones are needed.");

    /// <summary>Reads the remaining rows of a real array, of at most 67,108,864 elements.</summary>
    public double[,] ReadMatrix()
    {
        if (IsComplex)
        {
            throw Fault("it holds complex numbers where real ones are needed.");
        }

        ReadOnlySpan<double> values = ReadToEnd().Span;
        var matrix = new double[values.Length / Math.Max(Columns, 1), Columns];
        for (int i = 0; i < values.Length; i++)
        {
            matrix[i / Columns, i % Columns] = values[i];
        }

        return matrix;
    }

    /// <summary>Closes the file, if this reader opened it.</summary>
    public void Dispose()
    {
        owned.ForEach(resource => resource.Dispose());
        owned.Clear();
        GC.SuppressFinalize(this);
    }

    /// <summary>Reads the remaining rows into memory that grows only as the file proves to hold them.</summary>
    internal Memory<double> ReadToEnd()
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

    private protected void Own(IDisposable resource) => owned.Add(resource);

    private protected ArrayFormatException Fault(string cause) => new(Name, cause);

    /// <summary>Fills room for a whole number of rows, and returns how many there were.</summary>
    private protected abstract int ReadRows(Span<double> destination);

    private protected virtual int ReadRows(Span<float> destination)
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

    private static ArrayReader Owning(IDisposable resource, Func<ArrayReader> open)
    {
        try
        {
            ArrayReader reader = open();
            reader.Own(resource);
            return reader;
        }
        catch
        {
            resource.Dispose();
            throw;
        }
    }

    private static string? Unreadable(ReadOnlySpan<byte> start, string name) => start switch
    {
        [] => "the file is empty.",
        [0x1F, 0x8B, ..] => "this is a gzip file; unpack it first.",
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "this is an HDF5 file; save the array with numpy.save.",
        [0x80, <= 5, ..] => "this is a Python pickle; save the array with numpy.save.",
        _ when start.StartsWith("MATLAB "u8) && start.IndexOf("MAT-file"u8) > 0 =>
            "this is a MAT-file; save the array as text with writematrix.",
        _ when Path.GetExtension(name).ToUpperInvariant() is ".NPY" or ".NPZ" =>
            "it does not start as a NumPy file does: it is damaged, or misnamed.",
        _ => null,
    };

    private Span<T> WholeRows<T>(Span<T> destination) => destination.Length >= ValuesPerRow
        ? destination[..(destination.Length / ValuesPerRow * ValuesPerRow)]
        : throw new ArgumentException($"A row needs room for {ValuesPerRow} values.", nameof(destination));
}
