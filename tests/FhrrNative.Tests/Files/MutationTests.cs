using System.IO.Compression;
using System.Text;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

/// <summary>Whatever is done to a file, it parses or gives the format error.</summary>
public class MutationTests
{
    private const int Trials = 3000;

    private static ReadOnlySpan<byte> Syntax => "0119,,;;\t \n\n\r\"'()[]{}+-.eij#L\0"u8;

    [Theory]
    [InlineData("<c8", "(2, 3)", false)]
    [InlineData(">f8", "(2, 3)", true)]
    [InlineData("<f4", "(2, 3, 2)", false)]
    [InlineData("<f4", "(2, 2, 3)", true)]
    [InlineData("<i2", "(2, 2, 3, 2)", true)]
    public void Npy_files(string type, string shape, bool fortran) =>
        Mutate(Npy(type, shape, Doubles(1, 2, 3, 4, 5, 6), fortran), ReadRows);

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void Npz_files(CompressionLevel level) =>
        Mutate(Zip(level, ("a.npy", Npy("<f8", "(2, 2)", Doubles(1, 2, 3, 4)))), ReadRows);

    [Theory]
    [InlineData("Title\n,0,1\n0,(1+2j),3-4e-1i\n1,i,\"5\"\n")]
    [InlineData("x;y\r\n1,5;2\r\n;\r\n3;4,25\r\n")]
    [InlineData("0 1\n1 + 2i 3\n")]
    [InlineData("0,1\n")]
    [InlineData("[[[1,2],[3,null]],[[5,6],[7,8e1]]]")]
    [InlineData("[[[[1,2],[3,4]]],[[[5,6],[7,8]]]]")]
    [InlineData("[1,NaN]\n[-Infinity,2]\n")]
    [InlineData("[[1,2],[3,4]]\n[[5,6],[7,8]]\n")]
    [InlineData("# name: Z\n# type: complex matrix\n (1,2) (3,4)\n# name: s\n# type: string\nhi\n")]
    [InlineData("1e0 +2e0j 3 -4j\n5 +6j 7 -8j\n")]
    [InlineData("k,re0,im0\n0,1,2\n1,3,4\n")]
    [InlineData("\"a\" \"b\"\n\"1\" 2 3\n\"2\" 4 5\n")]
    [InlineData(",Unnamed: 0,0,note\n0,0,.5,a\n,,,\n1,1,.5,b\n")]
    [InlineData("Run 7\na 1\nb 2\n")]
    [InlineData("(1, 2),\n(3, 4)\n")]
    [InlineData("pi,0\n1,2\n")]
    [InlineData("name,w,note\n-,-,-\na,1,x\nb,2,y\n")]
    public void Text_files(string text) => Mutate(Encoding.UTF8.GetBytes(text), ReadRows);

    [Theory]
    [InlineData("Title\n,x,w,y,note\n0,1.5,2,3,a\n1,4,5,6,b\n")]
    [InlineData("# x y w\n\"1\" 2 3 4\n\"2\" 5 6 7\n")]
    [InlineData("w;x;y\nm;m;m\n1,5;2;3\n")]
    public void Text_files_with_named_columns(string text) => Mutate(Encoding.UTF8.GetBytes(text), (file, random) =>
    {
        string[]?[] names = [null, ["y", "x"], ["x:y"]];
        ReadRows(file, random, new() { ColumnNames = names[random.Next(names.Length)], ExtraColumn = "w" });
    });

    [Fact]
    public void Wide_json() => Mutate(Encoding.Unicode.GetBytes("\uFEFF[[1,2],[3,NaN]]"), ReadRows);

    [Fact]
    public void Space_files()
    {
        using var stream = new MemoryStream();
        SpaceFile.Save(SspSpace.Random(2, 4, 1), stream);
        Mutate(stream.ToArray(), (file, _) => SpaceFile.Load(new MemoryStream(file), "sample"));
    }

    private static void ReadRows(byte[] file, Random random) => ReadRows(file, random, new());

    private static void ReadRows(byte[] file, Random random, ArrayReaderOptions named)
    {
        bool?[] answers = [null, null, true, false];
        ArrayReaderOptions options = Expecting(random.Next(4)) with
        {
            ColumnNames = named.ColumnNames,
            ExtraColumn = named.ExtraColumn,
            Transpose = random.Next(4) == 0,
            Header = answers[random.Next(answers.Length)],
            IndexColumn = answers[random.Next(answers.Length)],
            DecimalComma = answers[random.Next(answers.Length)],
        };
        Rows(file, options, piped: random.Next(8) == 0);
    }

    private static void Mutate(byte[] original, Action<byte[], Random> read)
    {
        var random = new Random(original.Length);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] file = original;
            for (int edits = random.Next(1, 4); edits > 0 && file.Length > 0; edits--)
            {
                int at = random.Next(file.Length);
                byte value = random.Next(2) == 0 ? Syntax[random.Next(Syntax.Length)] : (byte)random.Next(256);
                file = random.Next(8) switch
                {
                    0 => file[..at],
                    1 => [.. file[..at], .. file[(at + 1)..]],
                    2 or 3 => [.. file[..at], value, .. file[at..]],
                    _ => [.. file[..at], value, .. file[(at + 1)..]],
                };
            }

            Exception? error = Record.Exception(() => read(file, random));
            Assert.True(error is null or ArrayFormatException, $"{Convert.ToHexString(file)}: {error}");
            refused += error is null ? 0 : 1;
        }

        // Both outcomes occur, so the mutants reach past the first check.
        Assert.InRange(refused, 1, Trials - 1);
    }
}
