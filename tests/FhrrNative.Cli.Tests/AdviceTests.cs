using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FhrrNative.Cli.Tests;

/// <summary>Following a message's advice gives the right answer, and a flag that would not help is not named.</summary>
public class AdviceTests : Workspace
{
    private const string Decode = "decode - " + Problem;

    private string Hrr => Csv(Encode("hrr"));

    private double[][] Basis => RowsOf(Space.GetPhases());

    [Theory]
    [InlineData("0,1\n2,3\n", "--header yes|no", "--header no", "0,1\n2,3\n")]
    [InlineData("0,1\n2,3\n", "--header yes|no", "--header yes", "2,3\n")]
    [InlineData("0,1\n2.5,3.5\n", "add --header no", "--header no", "0,1\n2.5,3.5\n")]
    [InlineData("0,1\n2.5,3.5\n", "--header yes", "--header yes", "2.5,3.5\n")]
    [InlineData("pi,0\n2.5,3.5\n", "--header yes|no", "--header yes", "2.5,3.5\n")]
    [InlineData("t,x,y\n.1,1.5,2\n.2,3,4\n", "--index-column yes|no", "--index-column yes", "1.5,2\n3,4\n")]
    [InlineData("row,col\n1,2\n3,4\n", "--index-column yes|no", "--index-column no", "1,2\n3,4\n")]
    [InlineData("1,250;2,500\n", "--decimal comma|point", "--decimal comma", "1.25,2.5\n")]
    [InlineData("1.5,2,3\n-1,0.5,4\n", "add --transpose", "--transpose", "1.5,-1\n2,0.5\n3,4\n")]
    [InlineData("# name: a\n# type: matrix\n1 2\n# name: b\n# type: matrix\n3 4\n", "--array", "--array b", "3,4\n")]
    public void Advice_on_reading_points_works(string text, string advice, string flags, string points)
    {
        const string Line = "encode - --space @space.npz";
        AssertSays(advice, Line, text);
        (_, string vectors, string messages) = Run($"{Line} {flags}", text);
        Assert.Equal("", messages);
        AssertPoints(Succeed(Decode, vectors), points);
    }

    [Fact]
    public void Commas_can_be_said_to_group_thousands() => Assert.Equal(
        Succeed("encode - --space @space.npz", "1250,2500"),
        Succeed("encode - --space @space.npz --decimal point", "1,250;2,500"));

    [Fact]
    public void Advice_on_the_shape_of_a_file_works()
    {
        string basis = $"--basis {Save("a.csv", Csv(Basis))} --bounds -5:5";
        string columns = $"--basis {Save("t.csv", Csv(Transposed(Basis)))} --bounds -5:5";
        Follow("add --transpose-basis", $"decode @v.npy {columns}", "--transpose-basis");
        Follow("--basis-array", "decode @v.npy --basis @space.npz --bounds -5:5", "--basis-array phases");
        Follow("add --transpose", Decode, "--transpose", Csv(Transposed(Encode("hrr"))));
        Follow("add --transpose", $"{Decode} --phases", "--transpose", Csv(Transposed(Encode("phases"))));
        Drop("--transpose-basis", $"decode @v.npy {basis}");
        Drop("--transpose", $"decode @v.npy {basis}");
    }

    [Fact]
    public void Advice_on_the_form_of_real_rows_works()
    {
        Follow("add --phases", Decode, "--phases", Csv(Encode("phases")));
        Drop("--phases", Decode, Hrr);
    }

    [Fact]
    public void Advice_on_the_spectrum_order_works()
    {
        string shifted = $"--basis {Save("a.csv", Csv([.. Basis[128..], .. Basis[..128]]))}";
        Follow("use --spectrum centered", $"decode - {shifted} --bounds -5:5", "--spectrum centered", Hrr);
        AssertRefused("Check --spectrum", $"encode @points.csv {shifted} --as hrr");
        AssertPoints(Succeed(Decode, Succeed($"encode @points.csv {shifted} --as hrr --spectrum centered")));
    }

    [Fact]
    public void Advice_on_the_spectrum_order_works_where_the_basis_does_not_show_it()
    {
        Succeed("space create --axes 2 --size 256 --real -o @space.npz");
        string points = string.Concat(Enumerable.Range(1, 8).Select(i => $"{i - 4}.5,-2.{i}\n"));
        string vectors = Csv(Encode("hrr", points)), halves = Csv(Encode("phases", points).Select(row => row[..129]));
        string shifted = $"--basis {Save("a.csv", Csv([.. Basis[128..], .. Basis[..128]]))}";
        foreach ((string form, string rows) in new[] { ("", vectors), ("--phases", halves) })
        {
            AssertSays("use --spectrum centered", $"decode - {shifted} --bounds -5:5 {form}", rows);
            AssertPoints(Succeed($"decode - {shifted} --bounds -5:5 {form} --spectrum centered", rows), points);
        }

        Succeed($"space create {shifted} -o @wrong.npz");
        AssertSays("create the space with --spectrum centered", "decode - --space @wrong.npz --bounds -5:5", vectors);
        Succeed($"space create {shifted} --spectrum centered -o @right.npz");
        AssertPoints(Succeed("decode - --space @right.npz --bounds -5:5", vectors), points);
    }

    [Fact]
    public void The_advised_bounds_hold_the_points()
    {
        string bounds = Advised("--bounds", "decode @v.npy --space @space.npz --bounds 3:4");
        AssertPoints(Succeed($"decode @v.npy --space @space.npz {bounds}"));
    }

    [Fact]
    public void The_message_starts_from_the_commonest_reason()
    {
        double[][] rows = Encode("hrr", "5.4,0\n1,2\n-2,-5.4\n");
        rows[1] = [.. rows[1].Select(value => -value)];
        AssertSays("3 of 3 rows are no-match: the point seems to lie outside the bounds for 2 of", Decode, Csv(rows));
        AssertSays("use --bounds -50:50", Decode, Csv(rows));
        AssertSays("no-match: the vector seems to be negated. They match with another sign", Decode, Csv(rows[1..2]));
    }

    [Fact]
    public void Advice_on_the_search_works()
    {
        const string Far = "41.5,-32.3\n-20.7,45.3\n", Wide = "decode - --space @space.npz --bounds -50:50";
        string vectors = Csv(Encode("hrr", Far));
        AssertSays("match with --method auto", $"{Wide} --method csim", vectors);
        AssertPoints(Succeed($"{Wide} --method auto", vectors), Far);
        AssertRefused("--peaks with --method auto", $"decode @v.npy {Problem} --peaks 2 --method resonator");
        AssertPoints(Succeed($"decode @v.npy {Problem} --peaks 2 --method auto"));
    }

    [Fact]
    public void Advice_on_the_budget_works()
    {
        (string rows, string space, string budget) = CostlyRows();
        AssertSays("--budget raises it", $"decode {rows} {space} {budget}");
        (_, string output, string messages) = Run($"decode {rows} {space} --budget 1e9");
        Assert.DoesNotContain("budget", messages, StringComparison.Ordinal);
        Assert.Equal(["no-match", "ok"], Table(output)[1..].Select(row => row[5]));
    }

    [Fact]
    public void The_advised_budget_searches_further_and_none_is_advised_where_none_would()
    {
        (string rows, string space, string budget) = CostlyRows();
        string advice = Run($"decode {rows} {space} {budget}").Messages;
        string advised = Regex.Match(advice, @"(\de\d+) passes").Groups[1].Value;
        double Passes(string flag) => Number(Table(Succeed($"decode {rows} {space} {flag}"))[1][^2]);
        Assert.True(Passes($"--budget {advised}") > 1.3 * Passes(budget));

        string many = $"--space {Save("many.npz", SspSpace.Random(32, 128, seed: 1))}";
        string vector = Succeed($"encode - {many}", string.Join(',', Enumerable.Repeat(3, 32)));
        string messages = Run($"decode - {many} --bounds -5:5", vector).Messages;
        Assert.Contains("no practical budget", messages, StringComparison.Ordinal);
        Assert.DoesNotContain("--budget", messages, StringComparison.Ordinal);
    }

    [Fact]
    public void A_constant_that_passes_for_the_origin_is_pointed_out()
    {
        double[][] silent = [.. Encode("phases").Select(row => row.Select((x, k) => k % 3 == 0 ? x : 0).ToArray())];
        AssertSays("2 of 2 rows decode to the origin, and many of their phases", $"{Decode} --phases", Csv(silent));

        // A spike in a real vector is a constant in its spectrum.
        double[][] offset = [.. Encode("hrr").Select(row => row.Select((x, i) => i == 0 ? x + 2 : x).ToArray())];
        AssertSays("decode to the origin, and they hold another point", Decode, Csv(offset));
        Assert.Equal("", Run(Decode, Noisy("0,0\n0,0\n1,2\n", 0.05)).Messages);
        Assert.Equal("", Run($"{Decode} --phases", Csv(Encode("phases", "0,0\n"))).Messages);
    }

    [Fact]
    public void Faint_points_are_put_down_to_noise()
    {
        string vectors = Noisy(string.Concat(Enumerable.Repeat("1.5,-2.3\n", 200)), 0.385);
        AssertSays("noise", Decode, vectors);
        string[][] rows = Table(Succeed($"{Decode} {Advised("--false-alarm-rate", Decode, vectors)}", vectors))[1..];
        Assert.InRange(rows.Count(row => row[3] == "ok" && Math.Abs(Number(row[0]) - 1.5) < 0.5), 100, 200);
    }

    [Fact]
    public void No_flag_is_advised_for_pure_noise() =>
        Assert.Matches("no-match[^-]*$", Run(Decode, Noisy(string.Concat(Enumerable.Repeat(Points, 20)), 50)).Messages);

    [Fact]
    public void A_flipped_sign_is_named_and_not_blamed_on_the_spectrum_order()
    {
        Succeed("space create --axes 2 --kind hexagonal --scales 1,1.3,1.7,2.2,3 --rotations 9 --real -o @space.npz");
        string negated = Csv(Encode("hrr").Select(row => row.Select(value => -value)));
        Assert.Matches("no-match[^-]*add --ignore-phase.\\s*$", Run(Decode, negated).Messages);
        AssertSays("add --ignore-phase, and use --method auto.", $"{Decode} --method grid", negated);
        AssertPoints(Succeed($"{Decode} --ignore-phase", negated), Points);
    }

    [Fact]
    public void A_flag_that_settles_two_files_says_so_and_how_to_part_them()
    {
        string basis = $"--basis {Save("a.csv", "0,1\n" + Csv(Basis))}";
        AssertSays("--header applies to both", $"encode - {basis} --header no", "0,1\n2,3\n");
        Succeed($"space create {basis} --header yes -o @a.npz");
        AssertPoints(Succeed(Decode, Succeed("encode - --space @a.npz --header no", "0,1\n2,3\n")), "0,1\n2,3\n");
    }

    [Theory]
    [InlineData("--header")]
    [InlineData("--index-column")]
    public void A_flag_that_drops_nothing_says_so(string flag) =>
        AssertSays($"{flag} yes changed nothing", $"encode @points.csv --space @space.npz {flag} yes");

    [Fact]
    public void A_missing_Math_NET_provider_exits_2_with_the_cause()
    {
        string[] words = Arguments($"decode @v.npy {Problem} --method resonator");
        string[] line = [typeof(Application).Assembly.Location, .. words];
        var start = new ProcessStartInfo("dotnet", line) { RedirectStandardError = true };
        start.Environment["MathNetNumericsLAProvider"] = "MKL";
        using Process process = Process.Start(start)!;
        Assert.Matches("^fhrr: .*MathNetNumericsLAProvider=MKL.*\\s*$", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(2, process.ExitCode);
    }

    private void Follow(string advice, string line, string flags, string input = "")
    {
        AssertSays(advice, line, input);
        AssertPoints(Succeed($"{line} {flags}", input));
    }

    private void Drop(string flag, string line, string input = "")
    {
        AssertSays($"drop {flag}", $"{line} {flag}", input);
        AssertPoints(Succeed(line, input));
    }

    /// <summary>A flag with the value that the messages give it.</summary>
    private string Advised(string flag, string line, string input = "")
    {
        string messages = Run(line, input).Messages;
        Match advice = Regex.Match(messages, $@"{flag} [-\d.:,]*\d");
        Assert.True(advice.Success, messages);
        return advice.Value;
    }
}
