using System.Numerics;
using FhrrNative.Files;

namespace FhrrNative.Cli.Tests;

/// <summary>The shapes in which vectors come, and input that does not fit the model.</summary>
public class VectorInputTests : Workspace
{
    private const string Decode = "decode - " + Problem;
    private const string FirstPoint = "1.5,-2.3\n";

    /// <summary>The real and imaginary part of each element of each vector.</summary>
    private double[][][] Parts => [.. Encode("phases").Select(row => row.Select(Polar).ToArray())];

    [Fact]
    public void Two_columns_are_the_parts_of_one_vector()
    {
        AssertQuiet(Decode, "im,re\n" + Csv(Parts[0].Select(pair => pair.Reverse())), FirstPoint);
        AssertSays("real and imaginary parts", Decode, Csv(Parts[0]));
        AssertPoints(Succeed(Decode, Csv(Parts[0])), FirstPoint);
        AssertPoints(Succeed(Decode, Json(Parts[0])), FirstPoint);
        AssertPoints(Succeed(Decode, Json(Parts[0][..128])), FirstPoint);
    }

    [Fact]
    public void Rows_of_twice_the_width_need_names_for_their_parts()
    {
        string rows = Csv(Parts.Select(row => row.SelectMany(pair => pair)));
        AssertRefused("real and imaginary parts, head the columns re0, im0", Decode, rows);
        AssertQuiet(Decode, string.Join(',', Enumerable.Range(0, 255).Select(k => $"re{k},im{k}")) + "\n" + rows);
    }

    [Theory]
    [InlineData(255, SpectrumOrder.Fft)]
    [InlineData(256, SpectrumOrder.Fft)]
    [InlineData(255, SpectrumOrder.Centered)]
    [InlineData(256, SpectrumOrder.Centered)]
    public void Half_spectra_are_completed(int size, SpectrumOrder order)
    {
        Succeed($"space create --axes 2 --size {size} --real -o @space.npz");
        int half = (size / 2) + 1, split = order == SpectrumOrder.Centered ? (size + 1) / 2 : 0;
        double[][] basis = RowsOf(Space.GetPhases()), phases = [.. Encode("phases").Select(row => row[..half])];
        using (FileStream file = File.Create(PathOf("half.npy")))
        {
            new NpyWriter<ComplexF>(file, half).Write(
                [.. phases.SelectMany(row => row).Select(angle => (ComplexF)Complex.FromPolarCoordinates(1, angle))]);
        }

        string space = $"--basis {Save("a.csv", Csv([.. basis[split..], .. basis[..split]]))} --bounds -5:5";
        AssertQuiet($"decode @half.npy {space} --spectrum {order}", "");
        AssertQuiet($"decode - {space} --spectrum {order} --phases", Csv(phases));
        Assert.All(
            Table(Succeed($"decode @half.npy {space} --spectrum {order}"))[1..],
            row => Assert.Equal(1, Number(row[2]), 1e-4));
    }

    [Fact]
    public void Half_spectra_need_a_symmetric_basis()
    {
        Succeed("space create --axes 2 --size 255 -o @space.npz");
        AssertRefused("not conjugate-symmetric", $"{Decode} --phases", Csv(Encode("phases").Select(row => row[..128])));
    }

    [Theory]
    [InlineData("decode")]
    [InlineData("cleanup")]
    [InlineData("bench")]
    public void Real_rows_need_a_symmetric_basis(string command)
    {
        Succeed("space create --axes 2 --size 255 -o @space.npz");
        string real = Csv([Space.Encode(1.5, -2.3).ToHrr().Select(value => (double)value)]);
        AssertSays("not conjugate-symmetric", $"{command} - {Problem}", real);
        AssertQuiet($"{Decode} --phases", Csv(Encode("phases")));
    }

    [Theory]
    [InlineData(1, false, "turns")]
    [InlineData(1, true, "turns")]
    [InlineData(2, false, "units of pi")]
    [InlineData(360, false, "degrees")]
    [InlineData(360, true, "degrees")]
    public void Phases_in_another_unit_are_pointed_out(double turn, bool fromZero, string unit)
    {
        double Convert(double angle) => (angle + (fromZero && angle < 0 ? Math.Tau : 0)) * turn / Math.Tau;
        string phases = Csv(Encode("phases").Select(row => row.Select(Convert)));
        AssertSays($"in {unit}, but --phases takes radians", $"{Decode} --phases", phases);
    }

    [Theory]
    [InlineData("0.15,0\n")]
    [InlineData("0.3,0\n")]
    [InlineData("0,0\n")]
    public void Small_phases_in_radians_are_not(string point) =>
        AssertQuiet($"{Decode} --phases", Csv(Encode("phases", point)), point);

    [Theory]
    [InlineData("fhrr")]
    [InlineData("hrr")]
    public void Axis_vectors_stand_for_the_basis(string form)
    {
        const string Line = "decode @v.npy --axis-vectors - --bounds -5:5";
        string axes = Succeed($"encode - --space @space.npz --as {form}", "1,0\n0,1\n");
        string[][] cells = Table(axes);
        string columns = string.Join('\n', cells[0].Zip(cells[1], (x, y) => $"{x},{y}"));
        AssertQuiet(Line, axes);
        AssertQuiet($"{Line} --length-scale 2", axes, "3,-4.6\n-1.4,0.6\n");
        AssertRefused("add --transpose-basis", Line, columns);
        AssertQuiet($"{Line} --transpose-basis", columns);
        AssertRefused("give one of them", $"{Line} --basis @points.csv", axes);
        AssertRefused("--axis-vectors cannot go with it", $"{Line} --space @space.npz", axes);
        AssertRefused("standard input: Axis vector 0 is not unitary", Line, Csv(Encode("phases")));
    }

    [Fact]
    public void One_axis_vector_may_be_a_column()
    {
        string axis = Save("x.csv", Csv(Transposed(Encode("hrr", "1,0\n"))));
        AssertQuiet($"decode - --axis-vectors {axis} --bounds -5:5", Csv(Encode("hrr", "2.5,0\n")), "2.5\n");
    }

    [Fact]
    public void A_warning_that_comes_while_reading_is_told() =>
        AssertSays("first at line 2", "encode - --space @space.npz", "1.5,2\n,\n3,4\n");

    private static double[] Polar(double angle) => [Math.Cos(angle), Math.Sin(angle)];

    private static string Json(double[][] rows) => System.Text.Json.JsonSerializer.Serialize(rows);

    private void AssertQuiet(string line, string input, string points = Points)
    {
        (_, string output, string messages) = Run(line, input);
        Assert.Equal("", messages);
        AssertPoints(output, points);
    }
}
