using System.IO.Compression;
using System.Text;
using FhrrNative.Files;

namespace FhrrNative.Tests.Files;

/// <summary>Builds files byte by byte, without the library's writers, and reads them back.</summary>
internal static class SampleFiles
{
    public static byte[] Npy(string type, string shape, ReadOnlySpan<byte> data, bool fortran = false, byte version = 1)
    {
        string text = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': {shape}, }}";
        byte[] header = Encoding.ASCII.GetBytes(text.PadRight(text.Length | 15) + "\n");
        byte[] length = BitConverter.GetBytes(header.Length)[..(version == 1 ? 2 : 4)];
        return [0x93, .. "NUMPY"u8, version, 0, .. length, .. header, .. data];
    }

    public static byte[] Doubles(params double[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Reads a file one row at a time.</summary>
    public static List<double[]> Rows(byte[] file, ArrayReaderOptions? options = null, bool piped = false)
    {
        using Stream stream = piped ? new PrefixedStream(file, Stream.Null) : new MemoryStream(file);
        using var reader = ArrayReader.FromStream(stream, "sample", options);
        List<double[]> rows = [];
        for (double[] row; reader.Read(row = new double[reader.Columns * (reader.IsComplex ? 2 : 1)]) == 1;)
        {
            rows.Add(row);
        }

        return rows;
    }

    public static List<double[]> Rows(string text, ArrayReaderOptions? options = null) =>
        Rows(Encoding.UTF8.GetBytes(text), options);

    public static IReadOnlyList<ArrayWarning> Warnings(string text, ArrayReaderOptions? options = null) =>
        Warnings(Encoding.UTF8.GetBytes(text), options);

    /// <summary>The warnings once a small file has been read to its end.</summary>
    public static IReadOnlyList<ArrayWarning> Warnings(byte[] file, ArrayReaderOptions? options = null)
    {
        using var reader = ArrayReader.FromStream(new MemoryStream(file), "sample", options);
        reader.Read(new double[file.Length]);
        return reader.Warnings;
    }

    /// <summary>Options that expect a width, or none for 0.</summary>
    public static ArrayReaderOptions Expecting(int columns) => new() { ExpectedColumns = columns > 0 ? columns : null };

    public static void AssertRefused(string cause, Func<object> read)
    {
        string message = Assert.Throws<ArrayFormatException>(read).Message;
        Assert.StartsWith("sample", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }
}
