using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>Streams the rows of a .npy array, in either storage order.</summary>
internal sealed class NpyReader : RowReader
{
    // Four times the size of the largest space: a row of more is not a vector, and would be a large allocation.
    private const int MaxColumns = 1 << 24;

    // Each column of a block costs a seek, so blocks are as large as the memory budget allows.
    private const int ColumnBlockBytes = 32 << 20;

    // Small enough that bytes are still in cache when they are converted.
    private const int RowBlockBytes = 1 << 18;

    private readonly NpyHeader header;
    private readonly NpyShape shape;
    private readonly Stream stream;
    private readonly bool byColumn;
    private readonly long rowCount;
    private readonly long dataStart;
    private readonly int blockCapacity;
    private byte[]? block;
    private byte[]? gathered;
    private long blockStart;
    private int blockRows;
    private long next;

    /// <summary>Reads the header, and checks it against the length of the file if that is known.</summary>
    public NpyReader(Stream stream, string name, long? length, ArrayReaderOptions options)
        : base(name)
    {
        this.stream = stream;
        header = NpyHeader.Read(stream, name);
        shape = new(header, options);
        rowCount = shape.Rows;
        long columns = shape.Columns;
        IsStack = shape.IsStack;
        if (options.Transpose && IsStack)
        {
            throw NotAMatrix();
        }

        Int128 claimed = (Int128)rowCount * Math.Min(columns, int.MaxValue) * ElementBytes;
        long? held = length - header.Length;
        if (claimed > (held ?? long.MaxValue))
        {
            throw Fault($"it is cut short, or its header is wrong: shape {shape} takes {claimed} bytes"
                + (held is null ? "." : $", but there are {held}."));
        }

        if (columns > MaxColumns || (columns == 0 && header.Shape.Length > 1 && rowCount > 0))
        {
            throw Fault($"its shape is {shape}, but a row has 1 to {MaxColumns} elements.");
        }

        if (claimed < held)
        {
            throw Surplus();
        }

        Rows = rowCount = columns == 0 ? 0 : rowCount;
        Columns = (int)columns;
        IsComplex = header.Kind == 'c' || shape.HasPairs;
        IsSinglePrecision = header.Kind is 'f' or 'c' && PartSize <= sizeof(float);
        byColumn = header.FortranOrder != options.Transpose && rowCount > 1 && (StoredColumns > 1 || IsStack);
        if (shape.HasPairs && options.ExpectedColumns is null)
        {
            Doubts.Warn(
                $"the last axis of its shape, {shape}, was taken for real and imaginary parts.",
                nameof(options.ExpectedColumns));
        }

        // In column order, the rows of a stack are scattered over the whole file, so it is one block.
        int blockBytes = !byColumn ? RowBlockBytes : IsStack ? MaxLoadedValues * sizeof(double) : ColumnBlockBytes;
        if (byColumn && IsStack && claimed > blockBytes)
        {
            throw Fault($"an array of shape {shape} in Fortran order is limited to 512 MiB; "
                + "save numpy.ascontiguousarray(x).");
        }

        blockCapacity = (int)Math.Min(rowCount, Math.Max(blockBytes / Math.Max(RowBytes, 1), 1));
        if (byColumn && blockCapacity < rowCount)
        {
            if (!stream.CanSeek)
            {
                this.stream = claimed <= TemporaryCopy.MaxBytes
                    ? TemporaryCopy.Of(stream, name)
                    : throw TemporaryCopy.TooLarge(name);
                Own(this.stream);
            }

            dataStart = this.stream.Position;
        }
    }

    private int PartSize => header.Kind == 'c' ? header.ItemSize / 2 : header.ItemSize;

    private int ElementBytes => shape.HasPairs ? 2 * header.ItemSize : header.ItemSize;

    private int RowBytes => Columns * ElementBytes;

    /// <summary>The items in a row: an element each, or one of its two parts.</summary>
    private int StoredColumns => shape.HasPairs ? 2 * Columns : Columns;

    protected override int ReadRows(Span<double> destination) => Fill(destination);

    protected override int ReadRows(Span<float> destination) => Fill(destination);

    private static void Convert<TFrom, TTo>(ReadOnlySpan<byte> bytes, Span<TTo> destination)
        where TFrom : struct, INumberBase<TFrom>
        where TTo : struct, INumberBase<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
        {
            MemoryMarshal.Cast<byte, TTo>(bytes).CopyTo(destination);
            return;
        }

        ReadOnlySpan<TFrom> source = MemoryMarshal.Cast<byte, TFrom>(bytes);
        for (int i = 0; i < source.Length; i++)
        {
            destination[i] = TTo.CreateTruncating(source[i]);
        }
    }

    private int Fill<T>(Span<T> destination)
        where T : struct, INumberBase<T>
    {
        int rows = (int)Math.Min(destination.Length / ValuesPerRow, rowCount - next);
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<byte> bytes = NextRow();
            Span<T> values = destination[(row * ValuesPerRow)..];
            switch (header.Kind, PartSize)
            {
                case ('f' or 'c', 8): Convert<double, T>(bytes, values); break;
                case ('f' or 'c', 4): Convert<float, T>(bytes, values); break;
                case ('f', _): Convert<Half, T>(bytes, values); break;
                case ('i', 8): Convert<long, T>(bytes, values); break;
                case ('i', 4): Convert<int, T>(bytes, values); break;
                case ('i', 2): Convert<short, T>(bytes, values); break;
                case ('i', _): Convert<sbyte, T>(bytes, values); break;
                case (_, 8): Convert<ulong, T>(bytes, values); break;
                case (_, 4): Convert<uint, T>(bytes, values); break;
                case (_, 2): Convert<ushort, T>(bytes, values); break;
                default: Convert<byte, T>(bytes, values); break;
            }
        }

        return rows;
    }

    private ReadOnlySpan<byte> NextRow()
    {
        if (next == blockStart + blockRows)
        {
            LoadBlock();
        }

        int row = (int)(next++ - blockStart);
        if (!byColumn)
        {
            return block.AsSpan(row * RowBytes, RowBytes);
        }

        gathered ??= new byte[RowBytes];
        int size = header.ItemSize;
        row = IsStack ? shape.RowInColumnOrder(row) : row;
        for (int column = 0; column < StoredColumns; column++)
        {
            // In column order, all the real parts come before all the imaginary ones.
            int place = shape.HasPairs ? (2 * (column % Columns)) + (column / Columns) : column;
            block.AsSpan(((column * blockRows) + row) * size, size).CopyTo(gathered.AsSpan(place * size));
        }

        return gathered;
    }

    private void LoadBlock()
    {
        block ??= new byte[blockCapacity * RowBytes];
        blockStart = next;
        blockRows = (int)Math.Min(blockCapacity, rowCount - next);
        Span<byte> bytes = block.AsSpan(0, blockRows * RowBytes);
        if (byColumn && blockCapacity < rowCount)
        {
            int run = blockRows * header.ItemSize;
            for (int column = 0; column < StoredColumns; column++)
            {
                stream.Position = dataStart + (((column * rowCount) + next) * header.ItemSize);
                Take(bytes.Slice(column * run, run));
            }
        }
        else
        {
            Take(bytes);
        }

        if (next + blockRows == rowCount && stream.ReadByte() >= 0)
        {
            throw Surplus();
        }

        for (int i = 0; header.Swapped && i < bytes.Length; i += PartSize)
        {
            bytes.Slice(i, PartSize).Reverse();
        }
    }

    private void Take(Span<byte> bytes)
    {
        int count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (count < bytes.Length)
        {
            long row = next + (count / RowBytes) + 1;
            throw Fault(byColumn ? "it is cut short." : $"it is cut short in row {row} of {Rows}.");
        }
    }

    private ArrayFormatException Surplus() =>
        Fault("it holds more data than its header describes. Were several arrays saved to one file?");
}
