using System.Globalization;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

/// <summary>Which rows and columns of a text are data. None that might be is dropped without a word.</summary>
public class TableLayoutTests
{
    [Theory]
    [InlineData("pi,0", "pi")]
    [InlineData("pi,0.5", "pi")]
    [InlineData("1/2,2", "1/2")]
    [InlineData("-pi/2,pi", "-pi/2")]
    [InlineData("sqrt(2),1", "sqrt(2)")]
    [InlineData("None,1", "None")]
    [InlineData("e,1", "e")]
    [InlineData("50%,1", "50%")]
    [InlineData("3,x", "x")]
    public void A_first_row_of_unreadable_values_is_refused_unless_called_a_header(string row, string cell)
    {
        string text = $"{row}\n0.5,0.75\n";
        var error = Assert.Throws<ArrayFormatException>(() => Rows(text));
        Assert.Contains($"row 1 (line 1) has '{cell}'", error.Message, StringComparison.Ordinal);
        Assert.Equal("Header", error.Option);
        Assert.Equal([[0.5, 0.75]], Rows(text, new() { Header = true }));
    }

    [Theory]
    [InlineData("x,y\npi,0\n1/2,2\n0.5,0.75\n", "row 1 (line 2) has 'pi'")]
    [InlineData("home,pi,0\nwork,1,2\n", "row 1 (line 1) has 'pi'")]
    [InlineData("pi/2\n0.5\n", "row 1 (line 1) has 'pi/2'")]
    [InlineData("pi,0.5\npi/2,0.7\n", "has 'pi' in column 1")]
    [InlineData("0.5,pi\n0.7,pi/2\n", "has 'pi' in column 2")]
    [InlineData("home,1.5,2\n", "has 'home' in column 1")]
    [InlineData("name,w,note\na,1,x\nb,TBD,y\nc,2,z\n", "row 2 (line 3) has 'TBD'")]
    [InlineData("a,2,new\n", "its one row is mostly words")]
    public void Unreadable_values_are_no_title_label_or_remark(string text, string cause) =>
        AssertRefused(cause, () => Rows(text));

    [Theory]
    [InlineData("name,x,y\nhome,1.5,-2\n", 0, "1.5 -2")]
    [InlineData("home,1.5,-2\n", 2, "1.5 -2")]
    [InlineData("x,y,name\n1.5,-2,home\n", 0, "1.5 -2")]
    [InlineData("a,1\nb,2.5\n", 0, "1|2.5")]
    [InlineData("name,x\na,1\nb,2\n", 0, "1|2")]
    [InlineData("pa,1.5\npi,2.5\nrho,3\n", 0, "1.5|2.5|3")]
    [InlineData("cat,old,1.5,2.5\ndog,young,3.5,4.5\n", 0, "1.5 2.5|3.5 4.5")]
    [InlineData("x,y\n0,1\n2,3.5\n", 0, "0 1|2 3.5")]
    [InlineData("name,x,y\na,0,1\nb,2,3\n", 0, "0 1|2 3")]
    [InlineData("a,0.0,1.0\nb,2.5,3.5\n", 0, "0 1|2.5 3.5")]
    [InlineData("0,1,ok\n2.5,3.5,ok\n", 0, "0 1|2.5 3.5")]
    [InlineData("0 1 2 3 4 5 6 7\n", 0, "0 1 2 3 4 5 6 7")]
    [InlineData("0,1,2,3,4,5,6,7\n.5,.5,.5,.5,.5,.5,.5,.5\n", 0, "0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5")]
    [InlineData("v9,v10\n3,4\n", 0, "3 4")]
    [InlineData(",0.0\n0.5,2\n", 0, "NaN 0|0.5 2")]
    [InlineData("i,j\n3,4\n", 0, "3 4")]
    [InlineData("tau\n0.5\n", 0, "0.5")]
    [InlineData("Run 7\n1.5,2\n", 0, "1.5 2")]
    [InlineData(",0,1,label\n0,1.5,2,a\n1,3,4,b\n", 0, "1.5 2|3 4")]
    [InlineData("index,0\n0,1.5\n1,2.5\n", 0, "1.5|2.5")]
    [InlineData(",Unnamed: 0,0,1\n0,0,1.5,2\n1,1,3,4\n", 0, "1.5 2|3 4")]
    [InlineData(",Unnamed: 0.1,Unnamed: 0,x\n0,0,0,1.5\n1,1,1,3\n", 1, "1.5|3")]
    [InlineData(",index,x\n0,5,1.5\n1,9,3\n", 0, "1.5|3")]
    [InlineData(",,x\n0,0,1.5\n0,1,3\n", 0, "1.5|3")]
    [InlineData(",row,col\n0,5,6\n1,7,8\n", 2, "5 6|7 8")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 1.5 2\n\"7\" 3 4\n", 0, "1.5 2|3 4")]
    [InlineData("\"1\",1.5\n\"2\",3\n", 2, "1 1.5|2 3")]
    [InlineData("0,1.5\n1,2.5\n", 2, "0 1.5|1 2.5")]
    [InlineData("2024-01-05,1.5\n2024-01-06,2.5\n", 1, "1.5|2.5")]
    [InlineData("name,weight,note\na,2,new\nb,0.5,old\n", 1, "2|0.5")]
    [InlineData("name;weight;note\na;2,5;room 5\n", 1, "2.5")]
    [InlineData("a,2,room 5\nb,3,room 6\n", 1, "2|3")]
    [InlineData("Title,\nSecond title,\nx,y\n1.5,2\n", 0, "1.5 2")]
    [InlineData("Title\nweight\n1.5\n", 0, "1.5")]
    [InlineData("x y\n--- ---\n1.5 2\n", 0, "1.5 2")]
    public void A_clear_layout_is_read_without_a_word(string text, int expected, string rows)
    {
        Assert.Equal(rows, Show(text, Expecting(expected)));
        Assert.Empty(Warnings(text, Expecting(expected)));
    }

    [Theory]
    [InlineData("0\n0.25\n", 0, "0.25", "0|0.25")]
    [InlineData("x\n0\n0.25\n", 0, "0|0.25", "0.25")]
    [InlineData("a,0,1\nb,2,3\n", 0, "2 3", "0 1|2 3")]
    [InlineData(",0,1\n,2,3\n", 0, "2 3", "0 1|2 3")]
    [InlineData("0,1,a\n2.5,3.5,b\n", 0, "0 1|2.5 3.5", "2.5 3.5")]
    [InlineData("Run 7\na 2.5\nb 3.5\n", 0, "2.5|3.5", "7|2.5|3.5")]
    [InlineData("0 1 2 3 4 5 6 7\n", 8, "", "0 1 2 3 4 5 6 7")]
    [InlineData("1 2 3 4 5 6 7 8\n9 9 9 9 9 9 9 9\n", 0, "9 9 9 9 9 9 9 9", "1 2 3 4 5 6 7 8|9 9 9 9 9 9 9 9")]
    public void A_guess_at_a_header_is_told_and_can_be_overruled(string text, int expected, string guess, string other)
    {
        ArrayReaderOptions options = Expecting(expected) with { Header = other.Length < guess.Length };
        AssertGuess("Header", text, expected, guess);
        Assert.Equal(other, Show(text, options));
        Assert.Empty(Warnings(text, options));
    }

    [Theory]
    [InlineData("1,2.5,3\n", 2, "2.5 3", "1 2.5 3")]
    [InlineData("t,x\n0.1,5.5\n0.2,4.5\n", 1, "0.1 5.5|0.2 4.5", "5.5|4.5")]
    [InlineData("row,col\n5,6\n7,8\n", 2, "6|8", "5 6|7 8")]
    [InlineData("id,x\n0.5,6\n7,8\n", 0, "6|8", "0.5 6|7 8")]
    [InlineData(",Title,\n3,2.5,4\n5,6,7\n", 0, "2.5 4|6 7", "3 2.5 4|5 6 7")]
    [InlineData("V1 V2\n1 1.5 2\n2 3 4\n", 0, "1 1.5 2|2 3 4", "1.5 2|3 4")]
    [InlineData("0 1\n0 1.5 2\n1 3 4\n", 0, "0 1.5 2|1 3 4", "1.5 2|3 4")]
    public void A_guess_at_an_index_is_told_and_can_be_overruled(string text, int expected, string guess, string other)
    {
        ArrayReaderOptions options = Expecting(expected) with { IndexColumn = other.Length < guess.Length };
        AssertGuess("IndexColumn", text, expected, guess);
        Assert.Equal(other, Show(text, options));
        Assert.Empty(Warnings(text, options));
    }

    [Theory]
    [InlineData("V1 V2", "{0} 1.5 2", "1.5 2")]
    [InlineData("\"\",\"X\",\"V1\"", "\"{0}\",{0},1.5", "1.5")]
    [InlineData(",k,x", "{0},{0},1.5", "1 1.5")]
    [InlineData("k,0,1,2,3,4,5,6,7", "{0},.5,.5,.5,.5,.5,.5,.5,.5", "0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5")]
    public void A_long_counting_column_is_judged_by_the_header(string header, string row, string firstRow)
    {
        IEnumerable<string> rows =
            Enumerable.Range(1, 8).Select(i => string.Format(CultureInfo.InvariantCulture, row, i));
        string text = string.Join('\n', rows.Prepend(header));
        Assert.Equal(firstRow, Show(text, new()).Split('|')[0]);
        Assert.Equal("IndexColumn", Assert.Single(Warnings(text)).Option);
    }

    [Theory]
    [InlineData("y,x\n1.5,2\n", "1.5 2", "named 'y,x'")]
    [InlineData("v1,v10,v2\n1.5,2,3\n", "1.5 2 3", "order")]
    [InlineData("seed,42\n1.5,2\n", "1.5 2", "'seed,42'")]
    [InlineData("2024-01-05\n1.5\n", "1.5", "'2024-01-05'")]
    [InlineData("1/2,2\nx,y\n1.5,2\n", "1.5 2", "'1/2,2'")]
    [InlineData("pi,0\n1.5,2,3\n", "1.5 2 3", "'pi,0'")]
    [InlineData("oops,,1\n1.5,2,3\n", "1.5 2 3", "'oops,,1'")]
    [InlineData("1.5,2m,3m\n3,4m,5m\n", "1.5|3", "column 3")]
    [InlineData("1.5,2.5m\n3,4m\n", "1.5|3", "column 2, with '2.5m'")]
    [InlineData("$1,2.5\n$3,4\n", "2.5|4", "column 1, with '$1'")]
    [InlineData("1.5,2\n,\n3,4\n,\n", "1.5 2|3 4", "first at line 2")]
    [InlineData("x\ty\n\t\n3\t4\n", "3 4", "first at line 2")]
    [InlineData("x\n1.5\n\"\"\n", "1.5", "first at line 3")]
    [InlineData("x,y\nTBD,TBD\n1,2\n3,4\n", "1 2|3 4", "'TBD,TBD'")]
    [InlineData("x,y\nsee,later\n1.5,2\n", "1.5 2", "'see,later'")]
    [InlineData("name,x,y\na,later,\nb,1.5,2\n", "1.5 2", "'a,later,'")]
    [InlineData("name,x,y\na,,\nb,1.5,2\n", "1.5 2", "'a,,'")]
    [InlineData("x y\n- -\n1.5 2\n", "1.5 2", "'- -'")]
    [InlineData("-,-\n1.5,2\n", "1.5 2", "'-,-'")]
    [InlineData("weight\nTBD\n1.5\n", "1.5", "'TBD'")]
    [InlineData("seed,42\nname,x\na,1\nb,2\n", "1|2", "'seed,42'")]
    public void What_is_skipped_and_might_be_data_is_named(string text, string rows, string named)
    {
        Assert.Equal(rows, Show(text, new()));
        Assert.Contains(named, Assert.Single(Warnings(text)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Near_numbers_that_the_width_needs_are_refused() =>
        AssertRefused("'2.5m' in column 2", () => Rows("1.5,2.5m\n3,4m\n", Expecting(2)));

    [Fact]
    public void An_option_leaves_plain_data_alone_and_says_whether_it_mattered()
    {
        ArrayReaderOptions both = new() { Header = true, IndexColumn = true };
        Assert.Equal("1.5 2|3 4", Show("1.5,2\n3,4\n", both));
        Assert.Equal("5|4", Show("0.3,5\n0.2,4\n", both with { ExpectedColumns = 1 }));
        Assert.Empty(Open("1.5,2\n3,4\n"u8, both).OptionsUsed);
        Assert.Empty(Open("(1,2)\n(3,4)\n"u8, new()).OptionsUsed);
        Assert.Empty(Open("# name: X\n# type: matrix\n0 1\n2 3\n"u8, both).OptionsUsed);
        Assert.Equal(["Header", "IndexColumn"], Open("0,1\n0,2.5\n1,3\n"u8, both).OptionsUsed.Order());
        Assert.Equal("the first row, '0', was taken for a header.", Open("0\n0.5\n"u8, new()).Warning);

        static ArrayReader Open(ReadOnlySpan<byte> text, ArrayReaderOptions options) =>
            ArrayReader.FromStream(new MemoryStream(text.ToArray()), "sample", options);
    }

    private static void AssertGuess(string option, string text, int expected, string rows)
    {
        Assert.Equal(rows, Show(text, Expecting(expected)));
        Assert.Equal(option, Assert.Single(Warnings(text, Expecting(expected))).Option);
    }

    private static string Show(string text, ArrayReaderOptions options) => string.Join(
        '|',
        Rows(text, options).Select(row => string.Join(' ', row.Select(x => x.ToString(CultureInfo.InvariantCulture)))));
}
