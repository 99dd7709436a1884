namespace FhrrNative.Files;

/// <summary>Tells a file's format from its first bytes, and opens the reader for it.</summary>
internal static class FileFormat
{
    // Enough to tell every format from the others.
    private const int SignatureBytes = 64;

    public static RowReader Open(string path, ArrayReaderOptions options)
    {
        FileStream file = File.OpenRead(path);
        return Owning(file, () => Open(file, path, options));
    }

    public static RowReader Open(Stream stream, string name, ArrayReaderOptions options)
    {
        if (options.ColumnNames is { } names && (names.Count == 0 || names.Any(string.IsNullOrEmpty)))
        {
            throw new ArgumentException("The names of the columns are none, or one is empty.", nameof(options));
        }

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
            string? array = options switch
            {
                { NamesColumns: false } => options.ArrayName,
                { ColumnNames: [string only], ArrayName: null, ExtraColumn: null } => only,
                _ => throw ArrayFormatException.HasNoHeader(name),
            };
            var archive = new NpzArchive(stream, name);
            return Owning(archive, () => archive.Open(array, options));
        }

        if (start.AsSpan().StartsWith(NpyHeader.Magic))
        {
            long? length = stream.CanSeek ? stream.Length - stream.Position : null;
            ArrayFormatException.ThrowIfAnythingIsNamed(name, options);
            return new NpyReader(stream, name, length, options);
        }

        if (Unreadable(start, name) is { } cause)
        {
            throw new ArrayFormatException(name, cause);
        }

        RowReader text = TextFormat.Open(new TextSource(stream, start), name, options);
        return options.Transpose ? new TransposedReader(text) : text;
    }

    private static RowReader Owning(IDisposable resource, Func<RowReader> open)
    {
        try
        {
            RowReader reader = open();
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
        [_, _, _, _, 0, 0, 0, 0, (byte)'{', ..] => "this is a safetensors file; save its arrays with "
            + "numpy.savez('v.npz', **safetensors.numpy.load_file('v.safetensors')).",
        _ when start.StartsWith("MATLAB "u8) && start.IndexOf("MAT-file"u8) > 0 =>
            "this is a MAT-file; save the matrix with writematrix(X, 'v.csv'), or in Octave csvwrite('v.csv', X).",
        _ when start.StartsWith("Octave-1-"u8) =>
            "this is Octave's binary format; save the matrix with csvwrite('v.csv', X).",
        _ when Path.GetExtension(name).ToUpperInvariant() is ".NPY" or ".NPZ" =>
            "it does not start as a NumPy file does: it is damaged, or misnamed.",
        _ => null,
    };
}
