using System.Runtime.InteropServices;
using FhrrNative.Primitives;

namespace FhrrNative.Files;

/// <summary>Saves one vector as a .npy file, and loads one from any format of <see cref="ArrayReader"/>.</summary>
public static class VectorFile
{
    /// <summary>Writes a one-dimensional complex64 array. If that fails, an older file is left as it was.</summary>
    /// <exception cref="ArgumentException">The vector has no elements, or more than 4,194,304.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder may not be written to.</exception>
    public static void Save(FhrrVector vector, string path)
    {
        ArgumentNullException.ThrowIfNull(vector);
        FhrrVector.CheckSize(vector.Size);
        AtomicFile.Write(path, stream =>
        {
            NpyHeader.Write(stream, "c8", vector.Size);
            stream.Write(MemoryMarshal.AsBytes(vector.Span));
        });
    }

    /// <summary>
    /// Loads one row or one column of complex numbers, or a vector's JSON, rounding them to single precision.
    /// </summary>
    /// <exception cref="ArrayFormatException">The file is damaged or ambiguous, or holds something else.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static FhrrVector Load(string path)
    {
        using ArrayReader reader = ArrayReader.Open(path, new() { IsOneVector = true });
        if (reader.Columns > 0 && !reader.IsComplex)
        {
            throw new ArrayFormatException(
                path, "it holds real numbers, which may be an HRR or phases. Use ArrayReader and FhrrVector.From.");
        }

        var elements = new List<ComplexF>();
        var row = new ComplexF[reader.Columns];
        while (row.Length > 0 && elements.Count <= Limits.MaxSize && reader.Read(row) == 1)
        {
            if (row.Length > 1 && elements.Count > 0)
            {
                throw new ArrayFormatException(path, "it holds several vectors. Read them with ArrayReader.");
            }

            elements.AddRange(row);
        }

        // There is nobody here to warn, and a guess may have dropped an element.
        if (reader.Warning is { } guess)
        {
            throw new ArrayFormatException(path, $"its layout is in doubt; read it with ArrayReader. {guess}");
        }

        return elements.Count is > 0 and <= Limits.MaxSize
            ? FhrrVector.Own([.. elements])
            : throw new ArrayFormatException(path, $"it is not a vector of 1 to {Limits.MaxSize} elements.");
    }
}
