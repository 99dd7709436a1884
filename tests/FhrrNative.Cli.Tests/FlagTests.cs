using System.CommandLine;
using System.Text.Json.Nodes;
using SkiaSharp;

namespace FhrrNative.Cli.Tests;

/// <summary>
/// Runs every flag of every command. A new flag fails here until <see cref="TestOf"/> has a line for it, whose test
/// is given each command that takes the flag.
/// </summary>
public partial class FlagTests : Workspace
{
    private const string Saved = "--space @space.npz";

    // Off the grid, so that the methods differ.
    private const string TwoPoints = "1.51,-2.29\n-0.71,0.31\n";

    // A tenth of a unit on a map of 10 units.
    private const float MarkerPixels = 7;

    public FlagTests()
    {
        Save("two.csv", TwoPoints);
        Save("hrr.csv", Csv(Encode("hrr", TwoPoints)));
    }

    public static TheoryData<string, string> Flags()
    {
        TheoryData<string, string> flags = [];
        Add("", Application.Commands(new(Stream.Null, Stream.Null, TextWriter.Null)));
        return flags;

        void Add(string path, Command command)
        {
            command.Options.ToList().ForEach(flag => flags.Add(path, flag.Name));
            command.Subcommands.ToList().ForEach(each => Add($"{path} {each.Name}".Trim(), each));
        }
    }

    [Theory]
    [MemberData(nameof(Flags))]
    public void Every_flag_of_every_command_works(string command, string flag)
    {
        Action<string>? test = TestOf(flag);
        Assert.True(test is not null, $"{flag} has no end-to-end test: add one to {nameof(TestOf)}.");
        int before = Succeeded.Count;
        test(command);
        Assert.Contains(
            Succeeded.Skip(before),
            line => line.StartsWith(command, StringComparison.Ordinal) && line.Split(' ').Contains(flag));
    }

    private Action<string>? TestOf(string flag) => flag switch
    {
        "--help" => _ => Assert.Contains("decode", Succeed("--help"), StringComparison.Ordinal),
        "--version" => _ => Assert.Matches(@"^\d+\.\d+", Succeed("--version")),
        "--output" => Output,

        "--space" or "--basis" => command => Same(command, $"--basis {Save("a.csv", Csv(Basis))}", Saved),
        "--axis-vectors" => AxisVectors,
        "--basis-array" => command => Needs(command, "--basis @space.npz", "--basis-array phases"),
        "--transpose-basis" => command => Needs(command, $"--basis {Save("a.csv", Csv(Transposed(Basis)))}", flag),
        "--length-scale" => LengthScale,
        "--spectrum" => Spectrum,
        "--header" => command => Needs(command, $"--basis {Save("a.csv", "0,1\n" + Csv(Basis))}", "--header yes"),
        "--index-column" => IndexColumn,
        "--decimal" => DecimalMark,

        "--array" => NamedArray,
        "--columns" => NamedColumns,
        "--transpose" => Transpose,
        "--phases" => command => Finds(command, flag, Save("phases.csv", Csv(Encode("phases", TwoPoints)))),
        "--bounds" => command => (command == "space create" ? _ => DesignedSpace() : (Action<string>)Limits)(command),
        "--method" => ChosenMethod,
        "--backend" => ChosenBackend,
        "--threads" => Threads,
        "--false-alarm-rate" => FalseAlarmRate,
        "--budget" => Budget,
        "--exhaustive" => Exhaustive,
        "--ignore-phase" => IgnorePhase,
        "--throughput" => Throughput,

        "--peaks" => Peaks,
        "--details" => _ => Details(),
        "--slowest" => _ => Slowest(),
        "--as" => As,
        "--sum" or "--weights" => _ => Sum(),
        "--weights-column" => _ => WeightsColumn(),
        "--row" => Row,
        "--axes" => command => (command == "map" ? DrawnAxes : (Action)RandomSpace)(),
        "--size" or "--seed" or "--real" => _ => RandomSpace(),
        "--error" => _ => DesignedSpace(),
        "--noise" or "--items" => command => (command == "space create" ? DesignedSpace : (Action)Forecast)(),
        "--kind" or "--scales" or "--rotations" or "--ratio" => _ => KindsOfSpace(),
        "--period" => _ => Creates("--axes 2 --period 6,7", SspSpace.Random(2, 1024, 0).WithPeriods(6, 7)),
        _ => null,
    };

    /// <summary>Runs a command on its usual rows, or on others, within 5 unless the flags give bounds.</summary>
    private (int Code, string Output, string Messages) Result(string command, string flags, string? rows = null)
    {
        bool ofSpace = command.StartsWith("space", StringComparison.Ordinal);
        rows ??= ofSpace ? "" : command == "encode" ? "@two.csv" : "@hrr.csv";
        bool bounded = !ofSpace && command != "encode" && !flags.Contains("--bounds", StringComparison.Ordinal);
        return Run($"{command} {rows} {flags} {(bounded ? "--bounds -5:5" : "")}");
    }

    private void Same(string command, string flags, string reference, string? rows = null)
    {
        (int code, string output, string messages) = Result(command, flags, rows);
        Assert.True(code == 0, messages);
        Assert.Equal(Result(command, reference).Output, output);
    }

    /// <summary>With the flag, the result is the reference's. Without, it is not.</summary>
    private void Needs(string command, string others, string flag, string reference = Saved, string? rows = null)
    {
        Same(command, $"{others} {flag}", reference, rows);
        Assert.NotEqual(Result(command, reference).Output, Result(command, others, rows).Output);
    }

    private void Changes(string command, string flag, string? rows = null) =>
        Assert.NotEqual(Result(command, Saved, rows), Result(command, $"{Saved} {flag}", rows));

    /// <summary>The flag changes the result, which shows the right points.</summary>
    private void Finds(string command, string flag, string? rows = null)
    {
        Changes(command, flag, rows);
        AssertFound(command, flag, rows);
    }

    private void AssertFound(string command, string flag, string? rows = null)
    {
        string flags = $"{Saved} {flag}";
        switch (command)
        {
            case "decode":
                AssertPoints(Result(command, flags, rows).Output, TwoPoints);
                break;
            case "maximize":
                string[][] table = Table(Result(command, flags, rows).Output);
                Assert.Equal(["x0", "x1", "value", "complete"], table[0]);
                Assert.Equal(
                    Table(TwoPoints).SelectMany(point => point.Concat(["1", "1"])).Select(Number),
                    table.Skip(1).SelectMany(row => row).Select(cell => Math.Round(Number(cell), 2)));
                break;
            case "cleanup":
                string clean = Result(command, $"{flags} --as hrr", rows).Output;
                AssertPoints(Succeed($"decode - {Problem}", clean), TwoPoints);
                break;
            case "bench":
                Assert.Equal(2, (int)JsonNode.Parse(Result(command, flags, rows).Output)!["ok"]!);
                break;
            case "map":
                Assert.InRange(SKPoint.Distance(Marker(Saved), Marker(flags, rows)), 0, MarkerPixels);
                break;
            default:
                Assert.Fail($"Say how {command} shows its points.");
                break;
        }
    }

    /// <summary>The centre of the red mark on a map.</summary>
    private SKPoint Marker(string flags, string? rows = null)
    {
        Assert.Equal(0, Result("map", $"{flags} -o @map.png", rows).Code);
        using var picture = SKBitmap.Decode(PathOf("map.png"));
        int[] red = [.. picture.Pixels.Index().Where(pixel => pixel.Item == SKColors.Red).Select(pixel => pixel.Index)];
        return new((float)red.Average(i => i % picture.Width), (float)red.Average(i => i / picture.Width));
    }
}
