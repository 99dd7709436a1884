using System.Globalization;
using System.Text;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class TextFileTests
{
    private static readonly double[][] Expected = [[1.5, -2, 30], [4, 0.25, -6]];

    [Theory]
    [InlineData("1.5,-2,3e1\n4,.25,-6")]
    [InlineData("# comment\n  1.5   -2 30 # note\n% comment\n4\t0.25 -6\n")]
    [InlineData("\uFEFF1,5;-2;30\r\n;;\r\n4;0,25;\u22126\r\n")]
    [InlineData("1,5 -2 30\r4 0,25 -6\r")]
    [InlineData("\"1,5\",\"-2\",\"30\"\n\"4\",\"0,25\",\"-6\"\n")]
    [InlineData("Run 7\n\nx\ty\tz\n1.5\t-2\t30\n\n4\t0.25\t-6\n")]
    [InlineData("Run 7,,\nx, y, z,\n1.5, -2, 30,\n4, 0.25, -6,\n")]
    [InlineData(",0,1,2\n7,1.5,-2,30\n3,4,0.25,-6\n")]
    [InlineData("0,1,2\n1.5,-2.0,30.0\n4.0,0.25,-6.0\n")]
    [InlineData("name,x,y,z\ncat,1.5,-2,30\n\"dog, old\",4,0.25,-6\n")]
    [InlineData("x0,x1,x2,similarity,status\n1.5,-2,30,0.9,ok\n4,0.25,-6,0.1,no-match\n")]
    [InlineData(",0.0,1.0,2.0\n0.0,1.5,-2,30\n1.0,4,0.25,-6\n")]
    [InlineData("x,y,z,remarks\n1.5,-2,30,checked\n4,0.25,-6,\n")]
    [InlineData("[[1.5, -2, 30],\n [4, 0.25, -6]]")]
    [InlineData("(1.5, -2, 30),\n(4, 0.25, -6)\n")]
    [InlineData("{\"seed\": 7}\n1.5,-2,30\n4,0.25,-6\n")]
    [InlineData("[notes]\n1.5,-2,30\n4,0.25,-6\n")]
    [InlineData("# name: run\n# type: ssp\n1.5,-2,30\n4,0.25,-6\n")]
    public void Every_dialect_gives_the_same_rows_in_any_culture(string text)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };
        try
        {
            Assert.Equal(Expected, Rows(text));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_encoding_gives_the_same_rows(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] file = [.. mark ? encoding.Preamble : [], .. encoding.GetBytes("Größe\n1.5,-2,30\n4,0.25,-6\n")];
        Assert.Equal(Expected, Rows(file, piped: true));
    }

    [Theory]
    [InlineData("(1+2j)", 1, 2)]
    [InlineData("(1+2J)", 1, 2)]
    [InlineData("1+-2j", 1, -2)]
    [InlineData("-1e-2-2E+1i", -0.01, -20)]
    [InlineData("1.5 - 2i", 1.5, -2)]
    [InlineData("i", 0, 1)]
    [InlineData("-i", 0, -1)]
    [InlineData("3-i", 3, -1)]
    [InlineData("2e-1j", 0, 0.2)]
    [InlineData("7", 7, 0)]
    [InlineData("(1.5,-2)", 1.5, -2)]
    [InlineData("(1e1, Inf)", 10, double.PositiveInfinity)]
    [InlineData("(nan-infj)", double.NaN, double.NegativeInfinity)]
    public void Complex_numbers_are_read_as_written(string cell, double real, double imaginary)
    {
        Assert.Equal([[real, imaginary, 5, 6]], Rows($"{cell},5+6i"));
        Assert.Equal([[real, imaginary, 5, 6]], Rows($"{cell}  5+6i"));
    }

    [Fact]
    public void An_empty_cell_is_NaN() => Assert.Equal([[1, double.NaN], [3, 4]], Rows("1,\n3,4\n"));

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#N/A")]
    [InlineData("#SPILL!")]
    [InlineData("#WERT!")]
    [InlineData("#NV")]
    public void A_spreadsheet_error_is_NaN_and_starts_no_comment(string error) =>
        Assert.Equal([[double.NaN, 2], [3, 4]], Rows($"#NOTE: a comment\n{error},2\n3,4\n"));

    [Fact]
    public void Rows_past_the_sample_and_longer_than_the_buffer_are_read()
    {
        string row = string.Join(',', Enumerable.Repeat("0.125", 60_000));
        List<double[]> rows = Rows(string.Concat(Enumerable.Repeat(row + "\r\n", 6)));
        Assert.Equal(Enumerable.Repeat(7500.0, 6), rows.Select(values => values.Sum()));
    }

    [Theory]
    [InlineData("1,2,3\n\n4,5\n", "row 2 (line 3) has 2 cells")]
    [InlineData("1.5,2\n4,5,6\n", "row 2 (line 2) has 3 cells")]
    [InlineData("1,2.x,3\n4,5,6\n", "row 1 (line 1) has '2.x' in column 2")]
    [InlineData("{1.5},{2.5}\n3.5,4.5\n", "row 1 (line 1) has '{1.5}'")]
    [InlineData("only words\n", "no rows of numbers")]
    [InlineData("MATLAB 5.0 MAT-file", "writematrix(X, 'v.csv'), or in Octave csvwrite")]
    [InlineData("Octave-1-L", "csvwrite")]
    [InlineData("@\0\0\0\0\0\0\0{\"a\":{\"dtype\"", "safetensors.numpy.load_file")]
    [InlineData("array([1., 2., 3., 4.])", "numpy.savetxt")]
    [InlineData("tensor([[1., 2.],\n        [3., 4.]])", "printed array")]
    [InlineData("x:\n[[1. 2. 3. 4.]\n [5. 6. 7. 8.]]", "printed array")]
    public void Broken_text_is_refused(string text, string cause) => AssertRefused(cause, () => Rows(text));

    [Fact]
    public void Ambiguous_text_names_the_option_that_settles_it()
    {
        const string Counted = "0,.5\n1,.5\n2,.5\n3,.5\n4,.5\n5,.5\n6,.5\n7,.5\n";
        Assert.Equal("DecimalComma", OptionFor("1,234;5,678"));
        Assert.Equal([[1.234, 5.678]], Rows("1,234;5,678", new() { DecimalComma = true }));
        Assert.Equal([[1234, 5678]], Rows("1,234;5,678", new() { DecimalComma = false }));
        Assert.Equal("DecimalComma", OptionFor("1,5\n2,5"));
        Assert.Equal([[1.5], [2.5]], Rows("1,5\n2,5", new() { ExpectedColumns = 1 }));
        Assert.Equal("Header", OptionFor("0,1\n2,3.5"));
        Assert.Equal([[0, 1], [2, 3.5]], Rows("0,1\n2,3.5", new() { Header = false }));
        Assert.Equal("IndexColumn", OptionFor(Counted));
        Assert.Equal([0.5], Rows(Counted, new() { IndexColumn = true })[7]);

        static string? OptionFor(string text) => Assert.Throws<ArrayFormatException>(() => Rows(text)).Option;
    }

    [Theory]
    [InlineData("1e0 +2e0j 3e0 -4e0j\n5e0 +6e0j 7e0 -8e0j\n", 0)]
    [InlineData("1,+2j,3,-4j\n5,+6j,7,-8j\n", 2)]
    [InlineData("re0,im0,re1,im1\n1,2,3,-4\n5,6,7,-8\n", 2)]
    [InlineData(",a_real,b_real,a_imag,b_imag\n0,1,3,2,-4\n1,5,7,6,-8\n", 2)]
    [InlineData("k;Im(a);Re(a);Im(b);Re(b)\n1;2;1;-4;3\n2;6;5;-8;7\n", 2)]
    [InlineData("\"re\" \"im\" \"re\" \"im\"\n\"1\" 1 2 3 -4\n\"2\" 5 6 7 -8\n", 2)]
    public void Parts_in_columns_of_their_own_are_paired(string text, int expected)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text));
        using var reader = ArrayReader.FromStream(file, "sample", Expecting(expected));
        var elements = new ComplexF[4];
        Assert.Equal((2, 2), (reader.Columns, reader.Read(elements)));
        Assert.Equal([new(1, 2), new(3, -4), new(5, 6), new(7, -8)], elements);
    }

    [Fact]
    public void Columns_stay_apart_where_that_gives_the_expected_width()
    {
        Assert.Equal([[1, 0, 0, -1]], Rows("1 -1j", Expecting(2)));
        Assert.Equal([[1, 0, 0, -1], [0, 1, 1, 0]], Rows("1 -1j\n1j 1"));
        Assert.Equal(1.5, Matrix(Expecting(2))[0, 0]);
        Assert.Equal(2.5, Matrix(Expecting(0))[0, 1]);

        static double[,] Matrix(ArrayReaderOptions options) =>
            ArrayReader.FromStream(new MemoryStream("re,im\n1.5,2.5"u8.ToArray()), "", options).ReadMatrix();
    }

    [Fact]
    public void A_late_row_that_breaks_the_layout_is_refused()
    {
        AssertRefused("row 201 (line 201) has a value in column 1", () => Rows(Many(",1.5,2\n") + "7,1.5,2\n"));
        AssertRefused("row 201 (line 201) has a complex number", () => Rows(Many("1.5 +2j\n") + "1.5 3+2j\n"));

        static string Many(string line) => string.Concat(Enumerable.Repeat(line, 200));
    }

    [Fact]
    public void Text_can_be_transposed() =>
        Assert.Equal([[1, 2, 5, 6], [3, 4, 7, 8]], Rows("1+2i,3+4i\n5+6i,7+8i", new() { Transpose = true }));
}
