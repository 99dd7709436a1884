using System.Text.Json.Nodes;
using FhrrNative.Files;

namespace FhrrNative.Cli.Tests;

public class CommandTests : Workspace
{
    [Theory]
    [InlineData("csv")]
    [InlineData("json")]
    [InlineData("npy")]
    public void Encoding_then_decoding_round_trips_in_every_form(string format)
    {
        foreach (string form in new[] { "fhrr", "hrr", "phases" })
        {
            string reading = form == "phases" ? Problem + " --phases" : Problem;
            Succeed($"encode - --space @space.npz --as {form} -o @a.{format}", Points);
            Succeed($"cleanup @a.{format} {reading} -o @b.{format}");
            AssertPoints(Succeed($"decode @b.{format} {reading}"));
        }
    }

    [Fact]
    public void Results_agree_across_formats()
    {
        string[][] csv = Table(Succeed($"decode @v.npy {Problem}"));
        Succeed($"decode @v.npy {Problem} -o @r.json");
        Succeed($"decode @v.npy {Problem} -o @r.npy");
        JsonObject json = JsonNode.Parse(File.ReadAllText(PathOf("r.json")))![1]!.AsObject();
        using var npy = ArrayReader.Open(PathOf("r.npy"));
        Assert.Equal(["x0", "x1", "similarity", "status", "se0", "se1", "passes", "budget_exhausted"], csv[0]);
        Assert.Equal(csv[0], json.Select(pair => pair.Key));
        Assert.Equal(Number(csv[2][1]), (double)json["x1"]!);
        Assert.Equal(Number(csv[2][1]), npy.ReadMatrix()[1, 1]);
    }

    [Theory]
    [InlineData("csim")]
    [InlineData("grid")]
    [InlineData("resonator")]
    public void Every_method_finds_the_points(string method) =>
        AssertPoints(Succeed($"decode @v.npy {Problem} --method {method} --threads 2"));

    [Fact]
    public void A_version_1_space_decodes_what_NumPy_wrote()
    {
        foreach (string name in new[] { "space-version-1.npz", "numpy-hrr-vectors.npz" })
        {
            File.Copy(Path.Join(AppContext.BaseDirectory, "Fixtures", name), PathOf(name));
        }

        AssertPoints(Succeed("decode @numpy-hrr-vectors.npz --space @space-version-1.npz --bounds=-2:2,-5:5"));
    }

    [Fact]
    public void A_sum_gives_its_points_strongest_first()
    {
        string[][] rows = Table(Succeed("encode @points.csv --space @space.npz --as hrr"));
        string sum = string.Join(
            '\n', rows[0].Zip(rows[1], (a, b) => FormattableString.Invariant($"{(2 * Number(a)) + Number(b)}")));
        string found = Succeed($"decode - {Problem} --peaks 5", sum);
        AssertPoints(found);
        Assert.Equal(2, Number(Table(found)[1][^1]), 0.02);
    }

    [Fact]
    public void An_invalid_row_stops_no_other()
    {
        string vectors = Succeed("encode @points.csv --space @space.npz");
        string input = "nan" + vectors[vectors.IndexOf(',', StringComparison.Ordinal)..];
        string cleaned = Succeed($"cleanup - {Problem}", input);
        Assert.Equal(["invalid", "ok"], Table(Succeed($"decode - {Problem}", cleaned))[1..].Select(row => row[3]));
    }

    [Theory]
    [InlineData("decode @v.npy --space @space.npz", "--bounds")]
    [InlineData("decode @v.npy --space @space.npz --bounds 5:-5", "reversed")]
    [InlineData("decode @v.npy --space @space.npz --bounds 5", "ranges such as")]
    [InlineData("decode @v.npy --bounds -5:5", "--basis FILE")]
    [InlineData("decode @none.npy " + Problem, "none.npy: there is no such file")]
    [InlineData("decode @points.csv " + Problem, "points.csv: its 2 rows have 2 elements")]
    [InlineData("decode @v.npy --length-scale 2 " + Problem, "--length-scale cannot go with it")]
    [InlineData("decode @v.npy --basis @space.npz --bounds -5:5", "--basis-array")]
    [InlineData("decode @v.npy -o @r.xlsx " + Problem, "use .csv")]
    [InlineData("map @v.npy --row 2 " + Problem, "no --row 2")]
    [InlineData("map @v.npy --axes 1,1 " + Problem, "two different")]
    [InlineData("encode @points.csv --basis @points.csv --as hrr", "conjugate-symmetric")]
    public void Bad_usage_exits_2_with_the_cause(string line, string cause) => AssertRefused(cause, line);

    [Fact]
    public void A_back_end_that_the_machine_lacks_exits_2()
    {
        string absent = Backends.IsAvailable(Backend.Neon) ? "avx2" : "neon";
        Assert.Equal(2, Run($"decode @v.npy {Problem} --backend {absent}").Code);
    }

    [Theory]
    [InlineData("-1:1", false)]
    [InlineData("-9:9", true)]
    public void Bounds_wider_than_a_period_are_ambiguous(string bounds, bool ambiguous)
    {
        string harmonics = string.Join(' ', Enumerable.Range(-16, 33));
        JsonNode report = JsonNode.Parse(Succeed($"space describe --basis - --bounds {bounds}", harmonics))!;
        Assert.Equal(ambiguous, (bool)report["ambiguous"]!);
        Assert.Equal(0.1905, (double)report["lobe_widths"]![0]!, 1e-4);
    }

    [Theory]
    [InlineData("0")]
    [InlineData("1,0")]
    public void A_map_marks_the_point_in_red(string axes)
    {
        Succeed($"map @v.npy {Problem} --axes {axes} -o @map.png");
        using var picture = SkiaSharp.SKBitmap.Decode(PathOf("map.png"));
        Assert.Contains(picture.Pixels[..(picture.Pixels.Length * 3 / 4)], pixel => pixel == SkiaSharp.SKColors.Red);
    }

    [Fact]
    public void Bench_and_info_name_the_back_end()
    {
        JsonNode bench = JsonNode.Parse(Succeed($"bench @v.npy {Problem} --backend managed"))!;
        Assert.Equal(("managed", 2), ((string)bench["backend"]!, (int)bench["ok"]!));
        Assert.Equal(Backends.Reason, (string)JsonNode.Parse(Succeed("info"))!["reason"]!);
    }

    [Fact]
    public void The_demo_finds_the_displacement() =>
        Assert.Matches(@"displacement.* \( ?2\.\d\d, -2\.\d\d\)", Succeed("demo"));
}
