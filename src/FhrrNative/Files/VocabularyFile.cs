namespace FhrrNative.Files;

/// <summary>
/// Saves a vocabulary as a versioned .npz file that NumPy opens, and loads it again. The loaded vocabulary has the
/// same symbols in the same order, and makes the same symbol for a new name.
/// </summary>
public static class VocabularyFile
{
    private const long Version = 1;

    // NumPy pads each name to the longest. Names may take this many bytes, or as many as the vectors.
    private const long NameBytes = 64 << 20;

    private const string VersionArray = "fhrr_vocabulary_version";
    private const string NamesArray = "names";
    private const string VectorsArray = "vectors";
    private const string SeedArray = "seed";
    private const string SymmetricArray = "conjugate_symmetric";
    private const string RateArray = "false_alarm_rate";

    /// <summary>Writes a vocabulary to a file. If that fails, an older file is left as it was.</summary>
    /// <inheritdoc cref="Save(Vocabulary, Stream)" path="/exception"/>
    /// <exception cref="UnauthorizedAccessException">The file or its folder may not be written to.</exception>
    public static void Save(Vocabulary vocabulary, string path)
    {
        string[] names = NamesToSave(vocabulary);
        AtomicFile.Write(path, stream => Write(vocabulary, names, stream));
    }

    /// <summary>Writes a vocabulary to a stream, which is left open.</summary>
    /// <exception cref="ArgumentException">
    /// A name is not valid Unicode, ends in a null character, or has more than 65,536 characters. Or the names, each
    /// padded to the longest at 4 bytes a character, would take more than 64 MiB and more than the vectors.
    /// </exception>
    /// <exception cref="IOException">Writing failed.</exception>
    public static void Save(Vocabulary vocabulary, Stream stream) => Write(vocabulary, NamesToSave(vocabulary), stream);

    /// <summary>Loads a vocabulary from a file.</summary>
    /// <inheritdoc cref="Load(Stream, string)" path="/exception"/>
    public static Vocabulary Load(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Load(file, path);
    }

    /// <summary>Loads from a stream, which messages call <paramref name="name"/> and is left open.</summary>
    /// <exception cref="ArrayFormatException">It is not a valid vocabulary, or is of a newer version.</exception>
    /// <exception cref="IOException">Reading failed.</exception>
    public static Vocabulary Load(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var fields = new NpzFields(stream, name);
        if (!fields.Has(VersionArray))
        {
            throw new ArrayFormatException(name, $"this is not a saved vocabulary: it has no '{VersionArray}' array.");
        }

        long version = fields.Integer(VersionArray);
        if (version != Version)
        {
            throw new ArrayFormatException(name, FormattableString.Invariant(
                $"the vocabulary has format version {version}; this release reads {Version}. Update FhrrNative."));
        }

        try
        {
            return Read(fields, name);
        }
        catch (ArgumentException error)
        {
            throw new ArrayFormatException(name, error.Message, error);
        }
    }

    private static Vocabulary Read(NpzFields fields, string name)
    {
        NpyReader vectors = fields.Rows(VectorsArray);
        var vocabulary = new Vocabulary(vectors.Columns, fields.Integer(SeedArray), fields.Number(SymmetricArray) != 0)
        {
            FalseAlarmRate = fields.Number(RateArray),
        };
        foreach (string symbol in fields.Strings(NamesArray))
        {
            var elements = new ComplexF[vocabulary.Size];
            if (vectors.Read(elements) == 0)
            {
                throw new ArrayFormatException(name, $"it has {vectors.Rows} vectors, but more names.");
            }

            vocabulary.Add(symbol, FhrrVector.Own(elements));
        }

        int names = vocabulary.Names.Count;
        return names == vectors.Rows
            ? vocabulary
            : throw new ArrayFormatException(name, $"it has {vectors.Rows} vectors, but {names} names.");
    }

    /// <summary>The names that there are now, since another thread may add more.</summary>
    private static string[] NamesToSave(Vocabulary vocabulary)
    {
        ArgumentNullException.ThrowIfNull(vocabulary);
        string[] names = [.. vocabulary.Names.Take(vocabulary.Names.Count)];
        if (names.FirstOrDefault(name => !NpyStrings.CanHold(name)) is { } bad)
        {
            throw new ArgumentException(
                $"The name {ArrayFormatException.Quote(bad)} cannot be saved: it is not valid Unicode, ends in a null "
                + $"character, or has more than {NpyStrings.MaxLength} characters.",
                nameof(vocabulary));
        }

        string longest = names.MaxBy(name => name.Length) ?? "";
        long count = names.Length, padded = count * longest.Length * sizeof(int);
        if (padded > Math.Max(NameBytes, count * vocabulary.Size * 2 * sizeof(float)))
        {
            throw new ArgumentException(
                $"The name {ArrayFormatException.Quote(longest)} has {longest.Length} characters. A file pads all "
                + $"{count} names to that length, which would take more than 64 MiB and more than the vectors.",
                nameof(vocabulary));
        }

        return names;
    }

    private static void Write(Vocabulary vocabulary, string[] names, Stream stream)
    {
        using var archive = new NpzWriter(stream);
        archive.AddScalar(VersionArray, "i8", Version);
        NpyStrings.Write(archive, NamesArray, names);
        archive.Add(VectorsArray, "c8", names.Select(n => vocabulary[n].Span.ToArray()), names.Length, vocabulary.Size);
        archive.AddScalar(SeedArray, "i8", vocabulary.Seed);
        archive.AddScalar(SymmetricArray, "b1", vocabulary.ConjugateSymmetric);
        archive.AddScalar(RateArray, "f8", vocabulary.FalseAlarmRate);
    }
}
