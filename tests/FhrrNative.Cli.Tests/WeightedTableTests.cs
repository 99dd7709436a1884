using System.IO.Compression;
using System.Text;
using FhrrNative.Files;

namespace FhrrNative.Cli.Tests;

/// <summary>The ways in which weights come with points, for a sum.</summary>
public class WeightedTableTests : Workspace
{
    private const string Sum = "encode --space @space.npz --sum --as hrr";

    [Theory]
    [InlineData("x,y,weight\n1.5,-2.3,2\n-0.7,0.3,0.5\n", "")]
    [InlineData("weight;x;y\n2;1,5;-2,3\n0,5;-0,7;0,3\n", "")]
    [InlineData("name,weight,y,note,x\na,2,-2.3,new,1.5\nb,0.5,0.3,old,-0.7\n", "--columns x,y")]
    public void One_table_holds_both_even_in_a_pipe(string table, string flags)
    {
        AssertRefused("--columns, and weights with --weights-column", $"{Sum} -", table);
        AssertSum(2, 0.5, $"- --weights-column weight {flags}", table);
    }

    [Fact]
    public void The_peaks_of_a_sum_give_it_back()
    {
        string sum = Succeed($"{Sum} @points.csv --weights -", "2\n0.5\n");
        string peaks = Succeed($"decode - {Problem} --peaks 3 --details", sum);
        AssertSum(2, 0.5, "- --weights-column weight", peaks);
        AssertSum(2, 0.5, "- --weights-column weight --columns x0,x1", peaks);
    }

    [Theory]
    [InlineData("name,weight,note\na,2,new\nb,0.5,old\n", "", 2)]
    [InlineData("age,weight\n7,2\n9,0.5\n", "--weights-column weight", 2)]
    [InlineData("0\n0.5\n", "", 0)]
    [InlineData("weight\n0\n0.5\n", "", 0)]
    [InlineData("0\n2\n0.5\n", "--header yes", 2)]
    [InlineData("     0\n0  2.0\n1  0.5\n", "--index-column yes", 2)]
    public void Weights_may_have_a_table_of_their_own(string table, string flags, double first) =>
        AssertSum(first, 0.5, $"@points.csv --weights - {flags}", table);

    [Fact]
    public void Their_count_tells_whether_a_first_zero_is_a_header()
    {
        const string Line = Sum + " @points.csv --weights -";
        Assert.Equal(Succeed(Line, "2.0\n0.5\n"), Succeed(Line, "0\n2.0\n0.5\n"));
        AssertSays("'0', was taken for a header", Line, "0\n2.0\n0.5\n");
        AssertRefused("more weights than the 2 points", $"{Line} --header no", "0\n2\n0.5\n");
        AssertRefused("more weights than the 2 points", Line, "0\n2\n0.5\n1\n");
        AssertRefused("more weights than the 2 points", Line, "0.0\n2\n0.5\n");
    }

    [Fact]
    public void Advice_names_the_flag_of_the_file_at_fault()
    {
        using (FileStream file = File.Create(PathOf("w.npy")))
        {
            new NpyWriter<double>(file, 2).Write([2, 0.5]);
        }

        using (ZipArchive zip = ZipFile.Open(PathOf("run.npz"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(PathOf("v.npy"), "v.npy");
            zip.CreateEntryFromFile(PathOf("w.npy"), "w.npy");
        }

        AssertRefused("array with --weights-column", $"{Sum} @points.csv --weights @run.npz");
        AssertSum(2, 0.5, "@points.csv --weights @run.npz --weights-column w");
        AssertRefused("Name one with --array.", $"{Sum} @run.npz --weights @run.npz --weights-column w");
        AssertRefused("Name one with --basis-array.", "encode @points.csv --basis @run.npz");
        AssertRefused("'a,w'. Name the one to read with", $"{Sum} @points.csv --weights -", "a,w\n1,2\n3,4\n");
        AssertSays("stand. Name the coordinates with --columns", $"{Sum} -", "y,x\n1.5,2\n");
    }

    [Theory]
    [InlineData("--columns x", "gives 1 coordinates, but the space has 2 axes")]
    [InlineData("--columns x,,y", "takes names separated by commas")]
    [InlineData("--weights-column x", "gives 3 coordinates")]
    [InlineData("--weights-column y:w", "are several")]
    [InlineData("--weights-column w --transpose", "--weights FILE")]
    [InlineData("--columns x,y --weights-column w", "row 2: the weight is not finite")]
    [InlineData("--columns x,y --weights-column p", "too small for single precision")]
    public void Columns_that_do_not_fit_are_refused(string flags, string cause) =>
        AssertRefused(cause, $"{Sum} - {flags}", "x,y,w,p\n1.5,2,1,1e-60\n0.5,4,,1e-70\n");

    [Fact]
    public void A_column_of_weights_needs_a_sum() =>
        AssertRefused("--weights-column needs --sum", "encode @points.csv --space @space.npz --weights-column w");

    [Fact]
    public void A_whole_block_of_negligible_weights_is_not_refused()
    {
        const int Block = 1 << 19;
        string points = Save("many.csv", new StringBuilder(Points).Insert(0, "3,.5\n", Block).ToString());
        string weights = new StringBuilder("0\n2\n0.5\n").Insert(2, "1e-60\n", Block).ToString();
        AssertSum(2, 0.5, $"{points} --weights - --header yes", weights);
    }

    private void AssertSum(double first, double second, string flags, string input = "")
    {
        (_, string output, string messages) = Run($"{Sum} {flags}", input);
        Assert.Equal("", messages);
        double[][] each = Encode("hrr");
        Assert.Equal(
            each[0].Zip(each[1], (a, b) => (first * a) + (second * b)),
            Assert.Single(Table(output)).Select(Number),
            (expected, found) => Math.Abs(expected - found) < 1e-4);
    }
}
