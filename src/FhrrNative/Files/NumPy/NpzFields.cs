using System.Buffers.Binary;
using System.IO.Compression;

namespace FhrrNative.Files;

/// <summary>
/// The arrays of a .npz file as the fields of a saved object. Unlike <see cref="NpzArchive"/>, it also reads what a
/// double cannot hold: strings, and all 64 bits of an integer.
/// </summary>
internal sealed class NpzFields : IDisposable
{
    private readonly string name;
    private readonly FileStream? copy;
    private readonly NpzArchive numbers;
    private readonly ZipArchive zip;

    public NpzFields(Stream stream, string name)
    {
        this.name = name;
        if (!stream.CanSeek || stream.Position != 0)
        {
            stream = copy = TemporaryCopy.Of(stream, name);
        }

        try
        {
            // The first refuses a damaged archive by name, so the second cannot fail.
            numbers = new(stream, name);
            zip = new(stream, ZipArchiveMode.Read, leaveOpen: true);
        }
        catch
        {
            copy?.Dispose();
            throw;
        }
    }

    public bool Has(string array) => numbers.Names.Contains(array);

    /// <summary>A reader that lives as long as this object.</summary>
    public NpyReader Rows(string array) => numbers.Open(Required(array));

    public double Number(string array) => Rows(array).ReadMatrix() is { Length: 1 } matrix
        ? matrix[0, 0]
        : throw new ArrayFormatException(Label(array), "it is not a single number.");

    public long Integer(string array)
    {
        double rounded = Number(array);
        using Stream content = Content(array);
        NpyHeader header = NpyHeader.Read(content, Label(array));
        if (header is { Kind: 'i' or 'u', ItemSize: sizeof(long) })
        {
            Span<byte> bytes = stackalloc byte[sizeof(long)];
            content.ReadExactly(bytes);
            long value = BitConverter.ToInt64(bytes);
            return header.Swapped ? BinaryPrimitives.ReverseEndianness(value) : value;
        }

        return header.Kind is 'i' or 'u'
            ? (long)rounded
            : throw new ArrayFormatException(Label(array), "it is not of an integer type.");
    }

    public IEnumerable<string> Strings(string array)
    {
        using Stream content = Content(array);
        foreach (string text in NpyStrings.Read(content, Label(array)))
        {
            yield return text;
        }
    }

    public void Dispose()
    {
        zip.Dispose();
        numbers.Dispose();
        copy?.Dispose();
    }

    private string Label(string array) => $"{name}, array '{array}'";

    private string Required(string array) =>
        Has(array) ? array : throw new ArrayFormatException(name, $"it has no '{array}' array.");

    private ZipEntryStream Content(string array)
    {
        string member = $"{Required(array)}.npy";
        try
        {
            return new(zip.Entries.Last(entry => entry.FullName == member), Label(array));
        }
        catch (Exception error) when (NpzArchive.IsDamage(error))
        {
            throw new ArrayFormatException(Label(array), $"it cannot be unpacked: {error.Message}", error);
        }
    }
}
