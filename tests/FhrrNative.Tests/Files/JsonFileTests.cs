using System.Text;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class JsonFileTests
{
    [Theory]
    [InlineData("[1,2,3,4,5,6,7,8]", 0, 8, false)]
    [InlineData("// run 7\n[[1,2,3,4],[5,6,7,8]]", 0, 4, false)]
    [InlineData("[1,2,3,4]\r\n[5,6,7,8]\r\n", 0, 4, false)]
    [InlineData("[1,2]\n[3,4]\n[5,6]\n[7,8]", 4, 2, false)]
    [InlineData("[[1,2],[3,4],[5,6],[7,8]]\n", 4, 2, false)]
    [InlineData("[[[1,2,3,4]],[[5,6,7,8]]]", 0, 4, false)]
    [InlineData("[[[1,2],[3,4],[5,6]],[[7,8]]]", 2, 2, false)]
    [InlineData("[[1,2],[3,4]]\n[[5,6],[7,8]]", 2, 2, false)]
    [InlineData("[[[1,2],[3,4]],[[5,6],[7,8]]]", 2, 2, true)]
    [InlineData("[[[[1,2],[3,4]]],[[[5,6],[7,8]]]]", 0, 2, true)]
    [InlineData("[[1,2],[3,4]]\n[[5,6],[7,8]]", 0, 2, true)]
    public void Nested_arrays_give_their_rows_in_order(string text, int expected, int columns, bool complex)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text));
        using var reader = ArrayReader.FromStream(file, "sample", Expecting(expected));
        Assert.Equal((columns, complex), (reader.Columns, reader.IsComplex));
        Assert.Equal([1, 2, 3, 4, 5, 6, 7, 8], Rows(text, Expecting(expected)).SelectMany(row => row));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public void Python_s_words_are_read_in_any_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] file = [.. encoding.Preamble, .. encoding.GetBytes(" [NaN, Infinity, -Infinity, null, 1e-2]\r\n")];
        double[] row = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.NaN, 0.01];
        Assert.Equal([row], Rows(file, piped: true));
    }

    [Fact]
    public void So_are_the_strings_that_the_library_writes() => Assert.Equal(
        [[double.NaN, double.PositiveInfinity, double.NegativeInfinity]], Rows("""["NaN","Infinity","-Infinity"]"""));

    [Fact]
    public void An_empty_array_has_no_rows() => Assert.Empty(Rows("[ ]"));

    [Fact]
    public void More_pairs_than_a_row_can_hold_are_streamed_as_rows()
    {
        const int Count = (1 << 22) + 5;
        string text = new StringBuilder("[").Insert(1, "[1,2],", Count - 1).Append("[3,4]]").ToString();
        using var reader = ArrayReader.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text)), "sample");
        double[] values = new double[2 * (Count + 1)];
        Assert.Equal(Count, reader.Read(values));
        Assert.Equal([1, 2, 3, 4, 0, 0], values[^6..]);
    }

    [Theory]
    [InlineData("[[1,2],[3]]", "row 2")]
    [InlineData("[[1,2],[3,4],[5,6,7]]", "row 3")]
    [InlineData("[[1,2],[3,", "row 2 is cut short")]
    [InlineData("[1,2,3]\n[4,5,6", "row 2 is cut short")]
    [InlineData("[[1,2,3],[4,5,6]", "cut short")]
    [InlineData("[[1,2,3],]", "not valid JSON")]
    [InlineData("[1,2,3]\n[4,5]", "row 2 does not have 3 numbers")]
    [InlineData("[[1,2,3],4]", "row 2 is a number")]
    [InlineData("[1,[2,3]]", "mixes numbers and arrays")]
    [InlineData("[[]]", "row 1 is empty")]
    [InlineData("[\"1.5\"]", "not a JSON number")]
    [InlineData("[[1. 2.]\n [3. 4.]]", "numpy.savetxt")]
    [InlineData("[[1.+0.j]]", "printed array")]
    [InlineData("[np.float64(1.5)]", "printed array")]
    [InlineData("[[1, 2, ..., 9]]", "printed array")]
    [InlineData("[{\"x\":1}]", "orient='values'")]
    [InlineData("{\"x\":{\"0\":1,\"1\":2,\"2\":3}}", "orient='values'")]
    [InlineData("{\"x\":1}\n{\"x\":2}\n", "orient='values'")]
    [InlineData("{\n \"data\": [\n  1.5,\n  2.5\n ]\n}", "orient='values'")]
    public void Anything_else_is_refused_with_the_cause(string text, string cause) =>
        AssertRefused(cause, () => Rows(text));

    [Fact]
    public void Endless_nesting_is_refused() => AssertRefused("too deeply", () => Rows(new string('[', 1000)));

    [Fact]
    public void A_stack_cannot_be_transposed() =>
        AssertRefused("reshape", () => Rows("[[[1,2,3]],[[4,5,6]]]", new() { Transpose = true }));
}
