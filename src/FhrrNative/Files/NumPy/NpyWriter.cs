using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>Writes a matrix as a .npy file, some rows at a time.</summary>
/// <typeparam name="T">
/// <see cref="float"/>, <see cref="double"/>, <see cref="ComplexF"/> or <see cref="Complex"/>.
/// </typeparam>
public sealed class NpyWriter<T>
    where T : unmanaged
{
    private readonly Stream stream;
    private readonly int columns;
    private readonly long start;
    private readonly string code;
    private long rows;

    /// <summary>Starts a matrix at the current position of a seekable stream, which the caller closes.</summary>
    /// <exception cref="ArgumentException">The stream cannot seek, or there are no columns.</exception>
    /// <exception cref="NotSupportedException"><typeparamref name="T"/> is not one of the four types.</exception>
    public NpyWriter(Stream stream, int columns)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(columns);
        code = default(T) switch
        {
            float => "f4",
            double => "f8",
            ComplexF => "c8",
            Complex => "c16",
            _ => throw new NotSupportedException($"Elements of type {typeof(T).Name} cannot be written."),
        };
        this.stream = stream.CanSeek ? stream : throw new ArgumentException("The stream must seek.", nameof(stream));
        this.columns = columns;
        start = stream.Position;
        NpyHeader.Write(stream, code, 0, columns);
    }

    /// <summary>Appends whole rows. After each call the stream holds a complete file.</summary>
    /// <exception cref="ArgumentException">The values are not a whole number of rows.</exception>
    public void Write(ReadOnlySpan<T> values)
    {
        if (values.Length % columns != 0)
        {
            throw new ArgumentException($"{values.Length} values are not whole rows of {columns}.", nameof(values));
        }

        for (int i = 0; i < values.Length; i += columns)
        {
            stream.Write(MemoryMarshal.AsBytes(values.Slice(i, columns)));
            rows++;
        }

        long end = stream.Position;
        stream.Position = start;
        NpyHeader.Write(stream, code, rows, columns);
        stream.Position = end;
    }
}
