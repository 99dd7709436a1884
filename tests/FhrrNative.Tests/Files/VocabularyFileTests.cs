using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;
using FhrrNative.Files;
using FhrrNative.Tests.Algebra;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class VocabularyFileTests
{
    // No double holds this seed.
    private const long Seed = -9_007_199_254_740_993;

    [Fact]
    public void One_long_name_cannot_swell_the_file()
    {
        var words = new Vocabulary(4, 1);
        words.Add(new string('x', 60_000));
        Enumerable.Range(0, 300).ToList().ForEach(i => words.Add($"{i}"));
        ArgumentException refusal = Assert.Throws<ArgumentException>(() => VocabularyFile.Save(words, Stream.Null));
        Assert.Contains("64 MiB", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_fixture_of_version_1_opens_whole() =>
        AssertSame(Sample(), VocabularyFile.Load(Fixture("vocabulary-version-1.npz")));

    [Fact]
    public void A_vocabulary_that_NumPy_wrote_opens()
    {
        // savez_compressed, with complex128 vectors in Fortran order and big-endian names and seed.
        Vocabulary words = VocabularyFile.Load(Fixture("vocabulary-from-numpy.npz"));
        Assert.Equal(["up", "größe"], words.Names);
        Assert.Equal([new(0, 1), new(-1, 0), new(0.5f, 0.25f)], words["größe"].Span.ToArray());
        Vectors.Close(new Vocabulary(3, Seed).Add("new"), words.Add("new"), 0);
    }

    [Fact]
    public void A_vocabulary_comes_back_from_a_file_and_from_the_middle_of_a_stream()
    {
        using var folder = new ScratchFolder();
        VocabularyFile.Save(new Vocabulary(5, 1), folder["words.npz"]);
        AssertSame(new(5, 1), VocabularyFile.Load(folder["words.npz"]));
        VocabularyFile.Save(Sample(), folder["words.npz"]);
        AssertSame(Sample(), VocabularyFile.Load(folder["words.npz"]));
        Assert.Equal(Saved(Sample()), File.ReadAllBytes(folder["words.npz"]));

        using var stream = new MemoryStream([0, .. Saved(Sample())]) { Position = 1 };
        AssertSame(Sample(), VocabularyFile.Load(stream, "sample"));
    }

    [Fact]
    public void A_name_that_would_not_come_back_is_refused_before_anything_is_written() =>
        Assert.All(["null\0", "\ud800", new string('x', 65537)], name =>
        {
            var words = new Vocabulary(4, 1);
            words.Add(name);
            using var stream = new MemoryStream();
            Assert.Throws<ArgumentException>(() => VocabularyFile.Save(words, stream));
            Assert.Equal(0, stream.Length);
        });

    [Fact]
    public void Files_that_are_not_whole_vocabularies_are_refused()
    {
        AssertRefused("not a saved vocabulary", () => LoadWith("fhrr_vocabulary_version", null));
        AssertRefused("version 2", () => LoadWith("fhrr_vocabulary_version", Npy("<i4", "()", [2, 0, 0, 0])));
        AssertRefused("no 'seed'", () => LoadWith("seed", null));
        AssertRefused("integer", () => LoadWith("seed", Npy("<f8", "()", Doubles(1))));
        AssertRefused("single number", () => LoadWith("false_alarm_rate", Npy("<f8", "(2,)", Doubles(1, 1))));
        AssertRefused("between 0 and 1", () => LoadWith("false_alarm_rate", Npy("<f8", "()", Doubles(1))));
        AssertRefused("list of strings", () => LoadWith("names", Npy("|O", "(4,)", [])));
        AssertRefused("65536", () => LoadWith("names", Npy("<U999999999", "(4,)", [])));
        AssertRefused("cut short", () => LoadWith("names", Npy("<U1", "(999999999,)", Utf32("a"))));
        AssertRefused("more data", () => LoadWith("names", Npy("<U1", "(4,)", Utf32("abcde"))));
        AssertRefused("Unicode", () => LoadWith("names", Npy("<U1", "(1,)", [255, 255, 255, 255])));
        AssertRefused("3 names", () => LoadWith("names", Npy("<U1", "(3,)", Utf32("abc"))));
        AssertRefused("more names", () => LoadWith("names", Npy("<U1", "(5,)", Utf32("abcde"))));
        AssertRefused("already", () => LoadWith("names", Npy("<U1", "(4,)", Utf32("abca"))));
        AssertRefused("complex", () => LoadWith("vectors", Npy("<f8", "(4, 1)", Doubles(1, 2, 3, 4))));
        AssertRefused("finite", () => LoadWith("vectors", Npy("<c16", "(1, 1)", Doubles(1, double.NaN))));

        static byte[] Utf32(string text) => Encoding.UTF32.GetBytes(text);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_gives_the_same_vocabulary()
    {
        byte[] original = Saved(Sample());
        for (int at = 0; at < original.Length; at++)
        {
            byte[] flipped = [.. original];
            flipped[at] ^= (byte)(1 << (at % 8));
            foreach (byte[] file in new[] { flipped, original[..at] })
            {
                Exception? error = Record.Exception(
                    () => AssertSame(Sample(), VocabularyFile.Load(new MemoryStream(file), "sample")));
                Assert.True(error is null or ArrayFormatException, $"Byte {at}: {error}");
            }
        }
    }

    private static string Fixture(string name, [CallerFilePath] string here = "") =>
        Path.Join(Path.GetDirectoryName(here), "Fixtures", name);

    private static Vocabulary Sample()
    {
        var words = new Vocabulary(6, Seed, conjugateSymmetric: true) { FalseAlarmRate = 0.02 };
        words.Add("red");
        words.Add(" grün, =1\n");
        words.Add("🐝");
        words.Add("own", 2.5 * FhrrVector.Random(6, seed: 1));
        return words;
    }

    private static byte[] Saved(Vocabulary words)
    {
        using var stream = new MemoryStream();
        VocabularyFile.Save(words, stream);
        return stream.ToArray();
    }

    /// <summary>Loads the sample with one array replaced or removed.</summary>
    private static Vocabulary LoadWith(string array, byte[]? content)
    {
        using var stream = new MemoryStream();
        stream.Write(Saved(Sample()));
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            zip.GetEntry($"{array}.npy")!.Delete();
            if (content is not null)
            {
                using Stream entry = zip.CreateEntry($"{array}.npy").Open();
                entry.Write(content);
            }
        }

        stream.Position = 0;
        return VocabularyFile.Load(stream, "sample");
    }

    private static void AssertSame(Vocabulary expected, Vocabulary actual)
    {
        expected.Add("added later");
        actual.Add("added later");
        Assert.Equal(expected.Names, actual.Names);
        Assert.Equal(expected.FalseAlarmRate, actual.FalseAlarmRate);
        Assert.All(expected.Names, name => Vectors.Close(expected[name], actual[name], 0));
    }
}
