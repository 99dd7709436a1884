using System.Numerics;
using System.Text.Json;

namespace FhrrNative.Cli.Tests;

/// <summary>Files and flags that are nearly right are read, or the cause is named.</summary>
public class MisreadInputTests : Workspace
{
    private const string Decode = "decode - " + Problem, Steps = "1,0\n0,1\n";

    private Complex[][] Phasors =>
        [.. Encode("phases").Select(row => row.Select(angle => Complex.FromPolarCoordinates(1, angle)).ToArray())];

    [Theory]
    [InlineData(",", ".")]
    [InlineData(";", ",")]
    [InlineData(" ", ".")]
    [InlineData("\t", ",")]
    public void The_complex_text_of_dotnet_is_read(string delimiter, string mark)
    {
        string Cell(Complex z) => FormattableString.Invariant($"{z}").Replace(".", mark, StringComparison.Ordinal);
        string rows = string.Concat(Phasors.Select(row => string.Join(delimiter, row.Select(Cell)) + "\n"));
        AssertPoints(Succeed(Decode, rows));
    }

    [Fact]
    public void So_is_its_JSON()
    {
        AssertPoints(Succeed(Decode, JsonSerializer.Serialize(Phasors)));
        ComplexF[] one = Array.ConvertAll(Phasors[0], z => (ComplexF)z);
        AssertPoints(Succeed(Decode, JsonSerializer.Serialize(one, JsonSerializerOptions.Web)), "1.5,-2.3\n");
        AssertRefused("the first with the key 'real'", Decode, """[[{"real":1,"imag":2}]]""");
        AssertRefused("the first with the key 'metadata'", Decode, """{"metadata":{}}""");
    }

    [Fact]
    public void So_are_the_vectors_that_the_library_writes()
    {
        FhrrVector good = Space.Encode(1.5, -2.3), bad = new([.. good.Span[1..], new(float.NaN, 0)]);
        string[][] table = Table(Succeed(Decode, JsonSerializer.Serialize(new[] { bad, good })));
        Assert.Equal(["status", "invalid", "ok"], table.Select(row => row[3]));
    }

    [Fact]
    public void Axis_vectors_may_be_an_array_each()
    {
        double[][] axes = Encode("hrr", Steps);
        static string Variable(string name, double[][] rows) => $"# name: {name}\n# type: matrix\n{Csv(rows, " ")}\n";
        string apart = Variable("Y", [axes[1]]) + Variable("X", [axes[0]]);
        const string Line = "decode @v.npy --bounds -5:5 --axis-vectors";
        AssertPoints(Succeed($"{Line} {Save("apart.txt", apart)} --basis-array X,Y"));
        AssertPoints(Succeed($"{Line} {Save("named.txt", apart + Variable("Y,X", axes))} --basis-array Y,X"));
        AssertRefused("no array 'Z'", $"{Line} @apart.txt --basis-array X,Z");
    }

    [Fact]
    public void An_inverse_transform_that_was_kept_complex_is_named()
    {
        string Kept(string points) =>
            Csv(Encode("hrr", points), "+1e-17j,").Replace("\n", "+0j\n", StringComparison.Ordinal);
        AssertSays("save its .real", Decode, Kept(Points));
        AssertRefused("save its .real", $"decode @v.npy --bounds -5:5 --axis-vectors {Save("a.csv", Kept(Steps))}");
    }

    [Fact]
    public void So_are_parts_on_another_axis()
    {
        double[][][] parts =
        [
            [.. Phasors.Select(row => row.Select(z => z.Real).ToArray())],
            [.. Phasors.Select(row => row.Select(z => z.Imaginary).ToArray())],
        ];
        Succeed("space create --axes 2 --size 255 --seed 2 --real -o @space.npz");
        AssertSays("holds real and imaginary parts", Decode, JsonSerializer.Serialize(parts));
    }

    [Fact]
    public void So_are_columns_beside_the_vectors()
    {
        double[][] hrr = Encode("hrr");
        string header = "x,y," + string.Join(',', Enumerable.Range(0, Space.Size).Select(k => $"v{k}"));
        string table = header + "\n" + Csv(hrr.Select(row => row.Prepend(0.5).Prepend(1.5)));
        AssertRefused("named 'x,y,v0,", Decode, table);
        AssertRefused("with --columns", Decode, table);
        string gapped = string.Concat(hrr.Select(row => Csv([row[..9]]).TrimEnd() + ",," + Csv([row[9..]])));
        AssertRefused("Column 10 is empty", Decode, gapped);
        string axes = Save("a.csv", gapped);
        AssertRefused("row 1, column 10 is empty", $"decode @v.npy --bounds -5:5 --axis-vectors {axes}");
    }

    [Fact]
    public void So_is_a_basis_of_phasors_or_of_half_a_spectrum()
    {
        AssertRefused("--axis-vectors", "decode @v.npy --bounds -5:5 --basis @v.npy");
        string half = Save("half.csv", Csv(RowsOf(Space.GetPhases())[..128]));
        AssertRefused("-A[127:0:-1]", $"decode @v.npy --bounds -5:5 --basis {half}");
        string free = $"--bounds -5:5 --basis {Save("free.csv", Csv(RowsOf(Space.GetPhases())[1..128]))}";
        AssertRefused("([0 * A[:1], A, -A[::-1]])", $"decode @v.npy {free}");
        AssertRefused("free half", $"decode - {free} --phases", Csv(Encode("phases")));
        AssertRefused("([0 * A[:1], A, 0 * A[:1], -A[::-1]])", $"decode - {free}", Csv([new double[256]]));
    }

    [Fact]
    public void A_row_labelled_as_a_total_is_pointed_out() => AssertSays(
        "line 4 is labelled 'Total'", "encode - --space @space.npz", "name,x,y\na,1.5,2\nb,0.5,1\nTotal,2,3\n");

    [Theory]
    [InlineData("--exhaustve", "decode has no flag --exhaustve. Did you mean --exhaustive?")]
    [InlineData("--thread=2", "Did you mean --threads?")]
    [InlineData("--colour", "decode has no flag --colour.\n")]
    public void A_mistyped_flag_is_named(string flag, string message) =>
        AssertRefused(message, $"decode {flag} @v.npy {Problem}");
}
