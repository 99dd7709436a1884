using System.IO.Compression;
using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>Writes an uncompressed .npz and leaves the stream open. The same arrays give the same bytes.</summary>
internal sealed class NpzWriter(Stream stream) : IDisposable
{
    private static readonly DateTimeOffset EarliestZipDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);

    /// <summary>Adds an array of NumPy's type <paramref name="code"/>, whose elements come in pieces.</summary>
    public void Add<T>(string array, string code, IEnumerable<T[]> pieces, params long[] shape)
        where T : unmanaged
    {
        ZipArchiveEntry entry = zip.CreateEntry($"{array}.npy", CompressionLevel.NoCompression);
        entry.LastWriteTime = EarliestZipDate;
        using Stream content = entry.Open();
        NpyHeader.Write(content, code, shape);
        foreach (T[] piece in pieces)
        {
            content.Write(MemoryMarshal.AsBytes(piece.AsSpan()));
        }
    }

    public void AddScalar<T>(string array, string code, T value)
        where T : unmanaged => Add<T>(array, code, [[value]]);

    public void Dispose() => zip.Dispose();
}
