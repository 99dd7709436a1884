using FhrrNative.Files;
using FhrrNative.Tests.Algebra;

namespace FhrrNative.Tests.Files;

public sealed class VectorFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_vector_comes_back_bit_for_bit_over_a_longer_one() =>
        Assert.All([1024, 7, 1], size =>
        {
            FhrrVector vector = 0.3 * FhrrVector.Random(size, seed: 1);
            VectorFile.Save(vector, folder["memory.npy"]);
            Vectors.Close(vector, VectorFile.Load(folder["memory.npy"]), 0);
            Assert.Equal(["memory.npy"], folder.Names);
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    public void So_does_its_JSON(int size)
    {
        FhrrVector vector = new([.. FhrrVector.Random(size, seed: 1).Span[1..], new(float.NaN, 1)]);
        File.WriteAllText(folder["z.json"], System.Text.Json.JsonSerializer.Serialize(vector));
        Assert.Equal(vector.Span.ToArray(), VectorFile.Load(folder["z.json"]).Span.ToArray());
    }

    [Theory]
    [InlineData("a,b,c\nV,V,V\n1+2i,3-4i,0.5i\n")]
    [InlineData("1+2i,3-4i,0.5i\n")]
    [InlineData("(1+2j)\n(3-4j)\n(0+0.5j)\n")]
    public void A_row_or_a_column_of_text_is_a_vector(string text)
    {
        File.WriteAllText(folder["z.csv"], text);
        Assert.Equal([new(1, 2), new(3, -4), new(0, 0.5f)], VectorFile.Load(folder["z.csv"]).Span.ToArray());
    }

    [Theory]
    [InlineData("1+2i,3i\n4i,5i\n", "several vectors")]
    [InlineData("0.5,1.5,2.5\n", "real numbers")]
    [InlineData("1+2i,3i,4i\n,,\n", "in doubt")]
    [InlineData("[]", "z.txt")]
    [InlineData("[1,2]", "real numbers")]
    [InlineData("[[1,2],[3,4]]\n[[5,6],[7,8]]", "several vectors")]
    [InlineData("z\nTBD\n1+2i\n", "in doubt")]
    public void Anything_else_is_refused(string text, string cause)
    {
        File.WriteAllText(folder["z.txt"], text);
        ArrayFormatException error = Assert.Throws<ArrayFormatException>(() => VectorFile.Load(folder["z.txt"]));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_save_leaves_the_older_file()
    {
        File.WriteAllText(folder["old"], "kept");
        Assert.Throws<IOException>(() => AtomicFile.Write(folder["old"], stream =>
        {
            stream.WriteByte(1);
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("kept", File.ReadAllText(folder["old"]));
        Assert.Equal(["old"], folder.Names);
    }

    [Fact]
    public void Saving_through_a_link_keeps_the_link_and_the_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.WriteAllText(folder["target"], "old");
        File.SetUnixFileMode(folder["target"], Private);
        File.CreateSymbolicLink(folder["link"], "target");
        VectorFile.Save(FhrrVector.Identity(3), folder["link"]);
        Assert.Equal(3, VectorFile.Load(folder["target"]).Size);
        Assert.Equal(Private, File.GetUnixFileMode(folder["target"]));
    }
}
