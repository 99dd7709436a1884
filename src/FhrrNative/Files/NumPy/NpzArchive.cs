using System.IO.Compression;

namespace FhrrNative.Files;

/// <summary>A zip file of .npy arrays, as <c>numpy.savez</c> writes it.</summary>
internal sealed class NpzArchive : IDisposable
{
    private const string Extension = ".npy";

    // Deflate cannot expand more than this, so a larger stated size is false.
    private const int MaxExpansion = 1040;

    private readonly string name;
    private readonly FileStream? copy;
    private readonly ZipArchive? zip;
    private readonly ZipArchiveEntry[] entries;
    private readonly List<Stream> opened = [];

    public NpzArchive(Stream stream, string name)
    {
        this.name = name;
        copy = stream.CanSeek && stream.Position == 0 ? null : TemporaryCopy.Of(stream, name);
        try
        {
            zip = new ZipArchive(copy ?? stream, ZipArchiveMode.Read, leaveOpen: true);

            // Appending to a zip can repeat a name. NumPy reads the last.
            entries =
            [
                .. zip.Entries.Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal))
                    .GroupBy(entry => entry.FullName, (_, namesakes) => namesakes.Last()),
            ];
        }
        catch (Exception error) when (IsDamage(error))
        {
            Dispose();
            throw new ArrayFormatException(name, "it is not a whole zip archive: it is cut short or damaged.", error);
        }
    }

    public IEnumerable<string> Names => entries.Select(entry => entry.FullName[..^Extension.Length]);

    /// <summary>Whether an exception is one of those by which ZipArchive reports bad offsets, sizes or data.</summary>
    public static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    /// <summary>Opens the named array, or the only one.</summary>
    public NpyReader Open(string? array, ArrayReaderOptions? options = null)
    {
        ZipArchiveEntry entry = Find(array);
        string label = entries.Length == 1 ? name : $"{name}, array {ArrayFormatException.Quote(array)}";
        if (entry.Length < 0 || entry.Length / MaxExpansion > entry.CompressedLength)
        {
            throw new ArrayFormatException(label, "the archive claims more data than it can hold.");
        }

        try
        {
            opened.Add(new ZipEntryStream(entry, label));
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new ArrayFormatException(label, $"the array cannot be unpacked: {error.Message}", error);
        }

        return new NpyReader(opened[^1], label, entry.Length, options ?? new());
    }

    public void Dispose()
    {
        opened.ForEach(stream => stream.Dispose());
        zip?.Dispose();
        copy?.Dispose();
    }

    private ZipArchiveEntry Find(string? array)
    {
        const int Listed = 20;
        if (entries.Length == 0)
        {
            throw new ArrayFormatException(
                name, "this zip holds no .npy array. Save a tensor with numpy.save, and a workbook as CSV.");
        }

        string held = string.Join(", ", Names.Take(Listed).Select(each => ArrayFormatException.Quote(each)));
        return array is null && entries.Length == 1
            ? entries[0]
            : Array.Find(entries, entry => entry.FullName == array + Extension) ?? throw new ArrayFormatException(
                name, array is null ? $"it holds several arrays: {held}." : $"it has no array '{array}', only {held}.")
            {
                Option = nameof(ArrayReaderOptions.ArrayName),
            };
    }
}
