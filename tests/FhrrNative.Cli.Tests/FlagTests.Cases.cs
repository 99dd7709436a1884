using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using FhrrNative.Files;

namespace FhrrNative.Cli.Tests;

// The tests that take more than a line of TestOf.
public partial class FlagTests
{
    private double[][] Basis => RowsOf(Space.GetPhases());

    private static string Extension(string command) => command switch
    {
        "map" => "png",
        "space create" => "npz",
        "bench" or "space describe" => "json",
        _ => "csv",
    };

    private void Output(string command)
    {
        string name = $"result.{Extension(command)}";
        Assert.Equal("", Result(command, $"{Saved} --output @{name}").Output);
        Assert.Equal(Result(command, Saved).Output, File.ReadAllText(PathOf(name)));
    }

    private void Details()
    {
        double[][] hrr = Encode("hrr", "1,2\n5.4,0\n");
        string rows = Save("why.csv", Csv([.. hrr, hrr[0].Select(x => -x), hrr[0].Select(_ => double.NaN)]));
        string[][] plain = Table(Result("decode", Saved, rows).Output);
        string[][] table = Table(Result("decode", $"{Saved} --details", rows).Output);
        Assert.Equal(plain, table.Select(row => row[..^2]));
        Assert.Equal(
            ["reason ruled_out", "none 1", "outside-bounds 1", "negated 1", "not-finite 0"],
            table.Select(row => string.Join(' ', row[^2..])));

        string sum = Save("sum.csv", Csv([hrr[0].Zip(hrr[1], (inside, outside) => inside + outside)]));
        string[][] peaks = Table(Result("decode", $"{Saved} --details --peaks 3", sum).Output);
        Assert.Equal(["weight", "reason", "ruled_out", "unexplained"], peaks[0][^4..]);
        Assert.Equal(0.5, Number(Assert.Single(peaks[1..])[^1]), 0.06);

        Result("decode", $"{Saved} --details -o @why.npy", rows);
        using ArrayReader numbers = ArrayReader.Open(PathOf("why.npy"));
        Assert.Equal([0, 3, 6, 1], RowsOf(numbers.ReadMatrix()).Select(row => row[^2]));
    }

    private void Sum()
    {
        double[][] each = Encode("hrr", TwoPoints);
        void Gives(double first, double second, string flags) => Assert.All(
            Assert.Single(Table(Result("encode", $"{Saved} --as hrr {flags}").Output)).Select(Number).Index(),
            cell => Assert.Equal((first * each[0][cell.Index]) + (second * each[1][cell.Index]), cell.Item, 1e-5));
        Gives(1, 1, "--sum");
        Gives(2, -0.5, $"--sum --weights {Save("column.csv", "weight\n2\n-0.5\n")}");
        Gives(3.5, 4.5, $"--sum --weights {Save("row.csv", "3.5,4.5\n")}");

        string line = $"encode @two.csv {Saved} --sum --weights";
        AssertRefused("it has 1 weights", $"{line} {Save("few.csv", "1\n")}");
        AssertRefused("more weights than the 2 points", $"{line} {Save("many.csv", "1\n2\n3\n")}");
        AssertRefused("row 2: the weight is not finite", $"{line} {Save("nan.csv", "1\nnan\n")}");
        AssertRefused("one column or one row", $"{line} @two.csv");
        AssertRefused("needs --sum", $"encode @two.csv {Saved} --weights @row.csv");
        AssertRefused("of point 1 is not finite", $"encode - {Saved} --sum", "1,2\ninf,0\n");
    }

    private void Peaks(string command)
    {
        if (command == "decode")
        {
            Assert.Equal("weight", Table(Result(command, $"{Saved} --peaks 2").Output)[0][^1]);
            return;
        }

        double Passes(string flags) => (double)JsonNode.Parse(Result(command, flags).Output)!["mean_passes"]!;
        Assert.True(Passes($"{Saved} --peaks 2") > Passes(Saved));
    }

    private void Slowest()
    {
        JsonNode report = JsonNode.Parse(Result("bench", $"{Saved} --slowest").Output)!;
        double Value(string key) => (double)report[key]!;
        Assert.InRange(Value("slowest_passes"), Value("mean_passes"), Value("noise_passes"));
        Assert.True(Value("slowest_microseconds") > 0 && Value("noise_microseconds") > 0);
        Assert.Null(JsonNode.Parse(Result("bench", Saved).Output)!["noise_passes"]);
    }

    private void AxisVectors(string command)
    {
        var space = SspSpace.FromAxisVectors([Space.Encode(1, 0), Space.Encode(0, 1)]);
        Succeed($"encode - {Saved} -o @axes.npy", "1,0\n0,1\n");
        Same(command, "--axis-vectors @axes.npy", $"--space {Save("axes.npz", space)}");
    }

    private void LengthScale(string command) => Needs(
        command,
        $"--basis {Save("a.csv", Csv(Basis))}",
        "--length-scale 4,0.5",
        $"--space {Save("scaled.npz", Space.WithLengthScales(4, 0.5))}");

    private void Spectrum(string command)
    {
        double[][] shifted = [.. Basis[128..], .. Basis[..128]];
        double[,] phases = new double[shifted.Length, 2];
        Buffer.BlockCopy(shifted.SelectMany(row => row).ToArray(), 0, phases, 0, phases.Length * sizeof(double));
        string centered = Save("centered.npz", SspSpace.FromPhases(phases, SpectrumOrder.Centered));
        string form = command == "encode" ? "--as hrr" : "";
        string basis = Save("a.csv", Csv(shifted));
        Needs(command, $"--basis {basis} {form}", "--spectrum centered", $"--space {centered} {form}");
    }

    private void IndexColumn(string command) => Needs(
        command, $"--basis {Save("a.csv", Csv(Basis.Select((row, k) => row.Prepend(k))))}", "--index-column yes");

    private void DecimalMark(string command)
    {
        // Three decimals after a digit other than 0 could as well be a group of thousands.
        string points = string.Concat(Basis.Select(row => string.Join(';', row.Select(
            phase => (phase + Math.Sign(phase)).ToString("0.000;-0.000;0", CultureInfo.InvariantCulture))) + "\n"));
        string commas = Save("commas.csv", points.Replace('.', ','));
        Needs(command, $"--basis {commas}", "--decimal comma", $"--basis {Save("a.csv", points)}");
    }

    private double[][] UsualRows(string command) => command == "encode"
        ? [.. Table(TwoPoints).Select(row => row.Select(Number).ToArray())]
        : Encode("hrr", TwoPoints);

    private void NamedArray(string command)
    {
        using (ZipArchive zip = ZipFile.Open(PathOf("both.npz"), ZipArchiveMode.Create))
        {
            double[][] rows = UsualRows(command);
            using (FileStream file = File.Create(PathOf("rows.npy")))
            {
                new NpyWriter<double>(file, rows[0].Length).Write([.. rows.SelectMany(row => row)]);
            }

            zip.CreateEntryFromFile(PathOf("v.npy"), "other.npy");
            zip.CreateEntryFromFile(PathOf("rows.npy"), "rows.npy");
        }

        Needs(command, Saved, "--array rows", rows: "@both.npz");
    }

    private void NamedColumns(string command)
    {
        double[][] rows = UsualRows(command);
        int last = rows[0].Length - 1;
        string header = string.Join(',', Enumerable.Range(1, last).Select(k => $"v{k}"));
        string table = $"age,{header},v0\n" + Csv(rows.Select(row => (double[])[7.5, .. row[1..], row[0]]));
        Needs(command, Saved, $"--columns v0,v1:v{last}", rows: Save("table.csv", table));
    }

    private void WeightsColumn() => Needs(
        "encode",
        $"{Saved} --sum",
        "--weights-column w",
        $"{Saved} --sum --weights {Save("w.csv", "2\n-0.5\n")}",
        Save("table.csv", "x,y,w\n1.51,-2.29,2\n-0.71,0.31,-0.5\n"));

    private void Transpose(string command) =>
        Needs(command, Saved, "--transpose", rows: Save("columns.csv", Csv(Transposed(UsualRows(command)))));

    private void Limits(string command)
    {
        Changes(command, "--bounds 3:4,-1:2");
        if (command == "space describe")
        {
            JsonNode report = JsonNode.Parse(Result(command, $"{Saved} --bounds 3:4,-1:2").Output)!;
            Assert.Equal("[[3,4],[-1,2]]", report["bounds"]!.ToJsonString());
        }
    }

    private void ChosenMethod(string command)
    {
        if (command == "maximize")
        {
            Assert.Equal(2, Result(command, $"{Saved} --method grid").Code);
            AssertFound(command, "--method auto");
            return;
        }

        Finds(command, "--method grid");
    }

    private void IgnorePhase(string command)
    {
        const string Flag = "--ignore-phase";
        string negated = Save("negated.csv", Csv(Encode("hrr", TwoPoints).Select(row => row.Select(value => -value))));
        Assert.Equal(2, Result(command, $"{Saved} {Flag} --method csim", negated).Code);
        if (command == "map")
        {
            Changes(command, Flag, negated);
            Assert.Equal(Marker($"{Saved} {Flag}"), Marker($"{Saved} {Flag}", negated));
            return;
        }

        if (command is "cleanup" or "bench")
        {
            Finds(command, Flag, negated);
            return;
        }

        // The other columns are as they are for the vectors themselves, and keep their places.
        foreach (string flags in command == "decode" ? [Saved, $"{Saved} --peaks 2"] : new[] { Saved })
        {
            string[][] plain = Table(Result(command, flags).Output);
            string[][] table = Table(Result(command, $"{flags} {Flag}", negated).Output);
            Assert.Equal([.. plain[0], "phase"], table[0]);
            Assert.Equal(plain.Length, table.Length);
            foreach ((string[] expected, string[] row) in plain.Zip(table).Skip(1))
            {
                Assert.All([0, 1, 2], column => Assert.Equal(Number(expected[column]), Number(row[column]), 1e-3));
                Assert.Equal(Math.PI, Number(row[^1]), 1e-6);
            }
        }
    }

    private void FalseAlarmRate(string command)
    {
        const string Flag = "--false-alarm-rate 1e-40";
        if (command == "maximize")
        {
            AssertFound(command, Flag);
            return;
        }

        Changes(command, Flag, Save("n.csv", Noisy(Points, 0.15)));
    }

    private void ChosenBackend(string command)
    {
        string absent = Backends.IsAvailable(Backend.Neon) ? "avx2" : "neon";
        Assert.Equal(2, Result(command, $"{Saved} --backend {absent}").Code);
        AssertFound(command, "--backend managed");
    }

    private void Threads(string command)
    {
        if (command == "bench")
        {
            Assert.Equal(3, (int)JsonNode.Parse(Result(command, $"{Saved} --threads 3").Output)!["threads"]!);
            return;
        }

        Same(command, $"{Saved} --threads 3", $"{Saved} --threads 1");
    }

    /// <summary>Only the count of passes shows that the lanes ran, and only a SIMD kernel has them.</summary>
    private void Throughput(string command)
    {
        if (command != "bench")
        {
            AssertFound(command, "--throughput");
            return;
        }

        JsonNode Report(string flag) => JsonNode.Parse(Result(command, $"{Saved} {flag}").Output)!;
        JsonNode plain = Report(""), fast = Report("--throughput");
        bool hasLanes = (string)plain["backend"]! is not ("managed" or "scalar");
        Assert.Equal(hasLanes, (double)plain["mean_passes"]! != (double)fast["mean_passes"]!);
    }

    private void Budget(string command)
    {
        (string rows, string space, string budget) = CostlyRows();
        Assert.NotEqual(Result(command, space, rows), Result(command, $"{space} {budget}", rows));
    }

    /// <summary>A point in noise that the shortcut settles, but that the budget cannot scan for.</summary>
    private void Exhaustive(string command)
    {
        (_, string space, string budget) = CostlyRows();
        var four = SspSpace.Random(4, 1024, seed: 8, conjugateSymmetric: true);
        FhrrVector vector = four.Encode(1, 2, 3, 4) + FhrrVector.Random(1024, seed: 1, conjugateSymmetric: true);
        string rows = Save("faint.csv", Csv([vector.ToHrr().Select(x => (double)x)]));
        bool Exhausts(string flags) =>
            Result(command, $"{space} {flags}", rows).Messages.Contains("--budget", StringComparison.Ordinal);
        double Passes(string flags) =>
            (double)JsonNode.Parse(Result(command, $"{space} {flags}", rows).Output)!["mean_passes"]!;
        if (command == "bench")
        {
            Assert.True(Passes("--exhaustive") > 10 * Passes(""));
        }
        else
        {
            bool[] exhausted = [Exhausts(budget), Exhausts("--exhaustive"), Exhausts($"{budget} --exhaustive")];

            // A maximum never rests on the shortcut.
            Assert.Equal([command == "maximize", false, true], exhausted);
        }

        Assert.Equal(2, Result(command, $"{space} --exhaustive --method csim", rows).Code);
    }

    private void As(string command)
    {
        string phases = Result(command, $"{Saved} --as phases").Output;
        AssertPoints(Succeed($"decode - {Problem} --phases", phases), TwoPoints);
    }

    private void Row(string command)
    {
        string second = Save("second.csv", Csv(Encode("hrr", TwoPoints)[1..]));
        Assert.Equal(Marker(Saved, second), Marker($"{Saved} --row 1"));
        Assert.NotEqual(Marker(Saved), Marker($"{Saved} --row 1"));
    }

    /// <summary>The point is right of and below the centre; with the axes swapped, left of and above it.</summary>
    private void DrawnAxes()
    {
        SkiaSharp.SKPoint moved = Marker($"{Saved} --axes 1,0") - Marker(Saved);
        Assert.True(moved is { X: < -20, Y: < -20 }, $"The mark moved by {moved}.");
    }

    private void RandomSpace() =>
        Creates("--axes 3 --size 33 --seed 5 --real", SspSpace.Random(3, 33, 5, conjugateSymmetric: true));

    private void KindsOfSpace()
    {
        Creates("--axes 2 --kind uniform", SspSpace.Random(2, 1024, 0));
        Creates("--axes 2 --kind gaussian", SspSpace.Gaussian(2, 1024, 0));
        Creates("--axes 2 --kind radial", SspSpace.Radial(2, 1024, 0));
        Creates("--axes 2 --kind hexagonal --scales 1,2.5 --rotations 3", SspSpace.Hexagonal(2, [1, 2.5], 3));
        Creates("--axes 2 --kind multi-scale", SspSpace.MultiScale(2, 1024, 0));
        Creates("--axes 2 --kind multi-scale --ratio 40", SspSpace.MultiScale(2, 1024, 0, ratio: 40));
        AssertRefused("--ratio does not apply to a uniform space", "space create --axes 2 --ratio 4");
    }

    private void DesignedSpace()
    {
        const string Order = "--axes 2 --bounds -5:5,0:9 --error 0.05 --noise 1 --items 3 --real --seed 4";
        SspSpace wanted = SspSpace.Design(2, new((-5, 5), (0, 9)), 0.05, 1, 3, conjugateSymmetric: true, seed: 4);
        Creates(Order, wanted);
        string chosen = Run($"space create {Order} -o @made.npz").Messages.Split('\n')[0].Trim();
        Creates($"--axes 2 --real --seed 4 {chosen["fhrr: chose ".Length..^1]}", wanted);
        Assert.Equal(wanted.LengthScales, SpaceFile.Load(PathOf("made.npz")).LengthScales);
        AssertRefused("--size does not apply to a designed space", $"space create {Order} --size 64");
        AssertRefused("--error needs --bounds", "space create --axes 2 --error 0.1");
        AssertRefused("--noise does not apply to a space made without --error", "space create --axes 2 --noise 1");
        AssertRefused("The nearest that one does", "space create --axes 2 --bounds -5:5 --error 0.1 --noise 1e4");
    }

    private void Forecast()
    {
        JsonNode Report(string flags) => JsonNode.Parse(Result("space describe", $"{Saved} {flags}").Output)!;
        Assert.Null(Report("")["predicted_ok"]);
        Assert.Equal(1, (double)Report("--noise 0.5")["predicted_ok"]!);
        Assert.InRange((double)Report("--items 200")["predicted_ok"]!, 0, 0.1);
        Assert.Equal(Report("--noise 1").ToJsonString(), Report("--items 3").ToJsonString());
    }

    private void Creates(string flags, SspSpace expected)
    {
        Succeed($"space create {flags} -o @made.npz");
        Assert.Equal(expected.GetPhases(), SpaceFile.Load(PathOf("made.npz")).GetPhases());
    }
}
