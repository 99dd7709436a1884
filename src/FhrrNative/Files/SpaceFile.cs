using System.IO.Compression;
using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>Saves a space as a versioned .npz file that NumPy opens, and loads it again.</summary>
public static class SpaceFile
{
    private const long Version = 1;
    private const string VersionArray = "fhrr_space_version";
    private const string PhasesArray = "phases";
    private const string ScalesArray = "length_scales";
    private const string CenteredArray = "centered";

    /// <summary>Writes a space to a stream, which is left open.</summary>
    public static void Save(SspSpace space, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(space);
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        double[] phases = new double[space.Size * space.Axes];
        Buffer.BlockCopy(space.GetPhases(), 0, phases, 0, phases.Length * sizeof(double));
        Add(zip, VersionArray, "i8", [Version]);
        Add(zip, PhasesArray, "f8", phases, space.Size, space.Axes);
        Add(zip, ScalesArray, "f8", space.LengthScales.ToArray(), space.Axes);
        Add(zip, CenteredArray, "b1", [space.Spectrum == SpectrumOrder.Centered]);
    }

    /// <summary>Loads a space from a file.</summary>
    /// <exception cref="ArrayFormatException">It is not a valid space, or is of a newer version.</exception>
    public static SspSpace Load(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Load(file, path);
    }

    /// <summary>Loads a space from a stream, which messages call <paramref name="name"/> and is left open.</summary>
    /// <exception cref="ArrayFormatException">It is not a valid space, or is of a newer version.</exception>
    public static SspSpace Load(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var archive = new NpzArchive(stream, name);
        if (!archive.Names.Contains(VersionArray))
        {
            throw new ArrayFormatException(name, $"this is not a saved space: it has no '{VersionArray}' array.");
        }

        double version = Scalar(VersionArray);
        if (version != Version)
        {
            throw new ArrayFormatException(name, FormattableString.Invariant(
                $"the space has format version {version}; this release reads version {Version}. Update FhrrNative."));
        }

        SpectrumOrder order = Scalar(CenteredArray) == 0 ? SpectrumOrder.Fft : SpectrumOrder.Centered;
        try
        {
            return SspSpace.FromPhases(Matrix(PhasesArray), order)
                .WithLengthScales([.. Matrix(ScalesArray).Cast<double>()]);
        }
        catch (ArgumentException error)
        {
            throw new ArrayFormatException(name, error.Message, error);
        }

        double[,] Matrix(string array)
        {
            using RowReader reader = archive.Names.Contains(array)
                ? archive.Open(array)
                : throw new ArrayFormatException(name, $"the space has no '{array}' array.");
            return reader.ReadMatrix();
        }

        double Scalar(string array) => Matrix(array) is { Length: 1 } matrix
            ? matrix[0, 0]
            : throw new ArrayFormatException(name, $"'{array}' is not a single number.");
    }

    private static void Add<T>(ZipArchive zip, string array, string code, T[] values, params long[] shape)
        where T : unmanaged
    {
        ZipArchiveEntry entry = zip.CreateEntry(array + ".npy", CompressionLevel.NoCompression);

        // A fixed date, so that the same space gives the same bytes.
        entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using Stream content = entry.Open();
        NpyHeader.Write(content, code, shape);
        content.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }
}
