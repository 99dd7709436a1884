using System.IO.Compression;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class NamedColumnsTests
{
    private static readonly double[][] Expected = [[1.5, 2], [3, -4]];

    [Theory]
    [InlineData("y,name,x\n2,a,1.5\n-4,b,3\n", "x,y")]
    [InlineData("x and y\nnote;x;;y\nsee 7;1,5;;2\n;3;;-4\n", "x,y")]
    [InlineData("# Run 7\n# w x y\n9 1.5 2\n9 3 -4\n", "x,y")]
    [InlineData("# y,x\nx,y\n1.5,2\n3,-4\n", "x,y")]
    [InlineData("\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 -4\n", "x,y")]
    [InlineData("x y\na 1.5 2\nb 3 -4\n", "x,y")]
    [InlineData("x,y\n1.5,2,\n3,-4,\n", "x,y")]
    [InlineData(",0,1,2\n0,9,1.5,2\n1,9,3,-4\n", "1,2")]
    [InlineData("id,row,z\n1.5,2,9\n3,-4,9\n", "id,row")]
    [InlineData("t,v0,v1,end\n9,1.5,2,9\n9,3,-4,9\n", "v0:v1")]
    [InlineData("a,b,a:b,c\n9,9,1.5,2\n9,9,3,-4\n", "a:b,c")]
    [InlineData("X,Y,x\n9,2,1.5\n9,-4,3\n", "x,y")]
    public void Names_settle_the_layout(string text, string names)
    {
        Assert.Equal(Expected, Rows(text, Naming(names)));
        Assert.Empty(Warnings(text, Naming(names)));
    }

    [Theory]
    [InlineData("x,w\n1.5,2\n3,-4\n")]
    [InlineData("w,x\n2,1.5\n-4,3\n")]
    [InlineData(",name,w,x,note\n0,a,2,1.5,new\n1,b,-4,3,old\n")]
    [InlineData("x0,similarity,status,w\n1.5,1,ok,2\n3,1,ok,-4\n")]
    [InlineData("w\nx;w\n1,5;2\n3;-4\n")]
    public void An_extra_column_follows_those_that_are_found_without_it(string text) =>
        Assert.Equal(Expected, Rows(text, new() { ExtraColumn = "w", ExpectedColumns = 1 }));

    [Fact]
    public void Messages_count_the_extra_column() => Assert.Contains(
        "column 3, with '2m'",
        Assert.Single(Warnings("w,x,size\n2,1.5,2m\n4,3,5m\n", new() { ExtraColumn = "w" })).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("Title\nx,y\n1,2\n", "x,z", "no column named 'z'; the likeliest header is 'x,y'")]
    [InlineData("Title\nx,y\n1,2\n", "z", "no column named 'z'; the likeliest header is 'x,y'")]
    [InlineData("x,y\n", "x,y", "no rows below its header")]
    [InlineData("1.5,2\n3,4\n", "x", "header is '1.5,2'")]
    [InlineData("x,x,y\n1,2,3\n", "x,y", "several columns named 'x'")]
    [InlineData("x,y\n1,2\n", "x:y,y", "'y' is asked for twice")]
    [InlineData("x,y\n1,2\n", "y:x", "run backwards")]
    [InlineData("x,y,z\n1,2,3\n4,5\n", "x,y", "has 2 cells, but the header has 3")]
    [InlineData("[[1,2]]", "x,y", "only a table in text")]
    public void Names_that_do_not_fit_are_refused(string text, string names, string cause) =>
        AssertRefused(cause, () => Rows(text, Naming(names)));

    [Theory]
    [InlineData("x,y\nm,m\n1.5,2\n3,-4\n", "x,y", "Header")]
    [InlineData("1,2\n1.5,2\n3,-4\n", "1,2", "Header")]
    [InlineData("x,y\n7,1.5,2\n8,3,-4\n", "x,y", "IndexColumn")]
    public void What_names_leave_open_needs_an_option(string text, string names, string option)
    {
        Assert.Equal(option, Assert.Throws<ArrayFormatException>(() => Rows(text, Naming(names))).Option);
        Assert.Equal(Expected, Rows(text, Naming(names) with { Header = true, IndexColumn = true }));
    }

    [Fact]
    public void Numbers_above_the_header_are_not_dropped_in_silence() => Assert.Contains(
        "'5,6'", Assert.Single(Warnings("5,6\nx,y\n1,2\n", Naming("x,y"))).Message, StringComparison.Ordinal);

    [Fact]
    public void Columns_are_chosen_before_they_are_transposed_or_paired()
    {
        const string Text = "im,t,re\n2,9,1.5\n-4,9,3\n";
        Assert.Equal([[1.5, 3], [2, -4]], Rows(Text, Naming("re,im") with { Transpose = true }));
        Assert.Equal(Expected, Rows(Text, Naming("im,re") with { ExpectedColumns = 1 }));
    }

    [Fact]
    public void Of_a_NumPy_file_only_an_array_can_be_named()
    {
        byte[] array = Npy("<f8", "(2,)", Doubles(1, 2));
        byte[] archive = Zip(CompressionLevel.NoCompression, ("a.npy", []), ("w.npy", array));
        Assert.Equal([[1, 2]], Rows(archive, Naming("w")));
        AssertRefused("only a table in text", () => Rows(archive, Naming("a,w")));
        AssertRefused("only a table in text", () => Rows(array, Naming("w")));
        Assert.Throws<ArgumentException>(() => Rows(array, new() { ColumnNames = [] }));
    }

    private static ArrayReaderOptions Naming(string names) => new() { ColumnNames = names.Split(',') };
}
