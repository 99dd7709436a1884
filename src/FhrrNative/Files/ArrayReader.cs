namespace FhrrNative.Files;

/// <summary>
/// Streams the rows of a matrix from a .npy, .npz, JSON or delimited text file. The format is told from the content.
/// Opening and reading throw <see cref="ArrayFormatException"/> for a file that is damaged or ambiguous.
/// </summary>
public sealed class ArrayReader : IDisposable
{
    private readonly RowReader rows;

    private ArrayReader(RowReader rows) => this.rows = rows;

    /// <summary>The name by which messages refer to the file.</summary>
    public string Name => rows.Name;

    /// <summary>The number of elements in a row. A row runs along the last dimension.</summary>
    public int Columns => rows.Columns;

    /// <summary>The number of rows, or null if only reading to the end can tell.</summary>
    public long? Rows => rows.Rows;

    /// <summary>Whether the elements are complex.</summary>
    public bool IsComplex => rows.IsComplex;

    /// <summary>Whether the elements are stored in single precision or less.</summary>
    public bool IsSinglePrecision => rows.IsSinglePrecision;

    /// <summary>The messages of <see cref="Warnings"/> as one text, or null if there are none.</summary>
    public string? Warning => Warnings.Count == 0 ? null : string.Join(" Also, ", Warnings.Select(w => w.Message));

    /// <summary>The guesses about the layout that the user should hear of. Reading rows may add to them.</summary>
    public IReadOnlyList<ArrayWarning> Warnings => rows.Doubts.Warnings;

    /// <summary>The names of the <see cref="ArrayReaderOptions"/> for text that settled something here.</summary>
    public IReadOnlySet<string> OptionsUsed => rows.Doubts.OptionsUsed;

    /// <inheritdoc cref="RowReader.IsStack"/>
    internal bool IsStack => rows.IsStack;

    /// <inheritdoc cref="RowReader.ColumnRemark"/>
    internal string? ColumnRemark => rows.ColumnRemark;

    /// <inheritdoc cref="Doubts.FirstRowMayBeHeader"/>
    internal bool FirstRowMayBeHeader => rows.Doubts.FirstRowMayBeHeader;

    /// <summary>Opens a file.</summary>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ArrayReader Open(string path, ArrayReaderOptions? options = null) =>
        new(FileFormat.Open(path, options ?? new()));

    /// <summary>Reads a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The content of the file.</param>
    /// <param name="name">The name by which messages refer to it.</param>
    /// <param name="options">What the file cannot say for itself.</param>
    public static ArrayReader FromStream(Stream stream, string name, ArrayReaderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return new(FileFormat.Open(stream, name, options ?? new()));
    }

    /// <summary>Reads as many whole rows as fit. A complex element takes two values, the real part first.</summary>
    /// <returns>The number of rows read, which is fewer than fit only at the end of the file.</returns>
    /// <exception cref="ArgumentException">There is no room for one row.</exception>
    public int Read(Span<double> destination) => rows.Read(destination);

    /// <inheritdoc cref="Read(Span{double})"/>
    public int Read(Span<float> destination) => rows.Read(destination);

    /// <summary>Reads as many whole rows of a complex array as fit, and returns their number.</summary>
    /// <exception cref="ArgumentException">There is no room for one row.</exception>
    public int Read(Span<ComplexF> destination) => rows.Read(destination);

    /// <summary>Reads the remaining rows of a real array, of at most 67,108,864 elements.</summary>
    /// <exception cref="ArrayFormatException">It is complex, too large or has more than two dimensions.</exception>
    public double[,] ReadMatrix() => rows.ReadMatrix();

    /// <summary>Closes the file, if this reader opened it.</summary>
    public void Dispose() => rows.Dispose();
}
