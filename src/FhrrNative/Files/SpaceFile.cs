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
        using var archive = new NpzWriter(stream);
        double[] phases = new double[space.Size * space.Axes];
        Buffer.BlockCopy(space.GetPhases(), 0, phases, 0, phases.Length * sizeof(double));
        archive.AddScalar(VersionArray, "i8", Version);
        archive.Add(PhasesArray, "f8", [phases], space.Size, space.Axes);
        archive.Add(ScalesArray, "f8", [space.LengthScales.ToArray()], space.Axes);
        archive.AddScalar(CenteredArray, "b1", space.Spectrum == SpectrumOrder.Centered);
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
}
