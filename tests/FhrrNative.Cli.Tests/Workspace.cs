using System.Diagnostics;
using System.Globalization;
using System.Text;
using FhrrNative.Files;

namespace FhrrNative.Cli.Tests;

/// <summary>A temporary folder with a space and some points, in which a test runs the command.</summary>
public abstract class Workspace : IDisposable
{
    /// <summary>The flags that decode in the folder's space.</summary>
    protected const string Problem = "--space @space.npz --bounds -5:5";

    protected const string Points = "1.5,-2.3\n-0.7,0.3\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("fhrr-");

    private readonly List<string> succeeded = [];

    protected Workspace()
    {
        File.WriteAllText(PathOf("points.csv"), Points);
        Succeed("space create --axes 2 --size 255 --seed 1 --real -o @space.npz");
        Succeed("encode @points.csv --space @space.npz -o @v.npy");
    }

    protected IEnumerable<string> FileNames =>
        folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal);

    /// <summary>The command lines that have run and exited 0.</summary>
    protected IReadOnlyList<string> Succeeded => succeeded;

    protected SspSpace Space => SpaceFile.Load(PathOf("space.npz"));

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string[][] Table(string csv) => [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];

    protected static void AssertPoints(string csv, string expected = Points)
    {
        string[][] rows = Table(csv)[1..], points = Table(expected);
        Assert.Equal(points.Length, rows.Length);
        foreach ((string[] point, string[] row) in points.Zip(rows))
        {
            Assert.Equal("ok", row[point.Length + 1]);
            Assert.All(point.Zip(row), pair => Assert.Equal(Number(pair.First), Number(pair.Second), 0.02));
        }
    }

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    protected static string Csv(IEnumerable<IEnumerable<double>> rows, string delimiter = ",") => string.Concat(
        rows.Select(row => string.Join(delimiter, row.Select(x => x.ToString(CultureInfo.InvariantCulture))) + "\n"));

    protected static double[][] RowsOf(double[,] matrix) => [.. matrix.Cast<double>().Chunk(matrix.GetLength(1))];

    protected static double[][] Transposed(double[][] rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];

    /// <summary>Writes a file in the folder, and returns the word for it in a command line.</summary>
    protected string Save(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return $"@{name}";
    }

    /// <inheritdoc cref="Save(string, string)"/>
    protected string Save(string name, SspSpace space)
    {
        using FileStream file = File.Create(PathOf(name));
        SpaceFile.Save(space, file);
        return $"@{name}";
    }

    /// <summary>The encodings of some points in the folder's space, as hrr or phases.</summary>
    protected double[][] Encode(string form, string points = Points) =>
    [
        .. Table(Succeed($"encode - --space @space.npz --as {form}", points))
            .Select(row => row.Select(Number).ToArray()),
    ];

    /// <summary>HRR vectors, whose elements are about 0.06, with uniform noise up to this size.</summary>
    protected string Noisy(string points, double noise)
    {
        var random = new Random(1);
        double Disturb(double value) => value + (noise * ((2 * random.NextDouble()) - 1));
        return Csv(Encode("hrr", points).Select(row => row.Select(Disturb)));
    }

    /// <summary>Writes noise and then a point in four axes, and gives a budget too small to scan them.</summary>
    protected (string Rows, string Space, string Budget) CostlyRows()
    {
        var space = SspSpace.Random(4, 1024, seed: 8, conjugateSymmetric: true);
        FhrrVector[] vectors = [FhrrVector.Random(1024, seed: 1, conjugateSymmetric: true), space.Encode(1, 2, 3, 4)];
        string rows = Save("costly.csv", Csv(vectors.Select(vector => vector.ToHrr().Select(x => (double)x))));
        string flags = $"--space {Save("four.npz", space)} --bounds -5:5";
        return (rows, flags, "--budget 64");
    }

    protected string PathOf(string name) => Path.Join(folder.FullName, name);

    /// <summary>Splits a command line at spaces. A word that starts with @ is a file in the folder.</summary>
    protected string[] Arguments(string line) =>
        [.. line.Split(' ').Where(word => word != "").Select(word => word[0] == '@' ? PathOf(word[1..]) : word)];

    protected (int Code, string Output, string Messages) Run(string line, string input = "")
    {
        // FHRR_COMMAND names a built command, to test in place of the assembly.
        (int Code, string Output, string Messages) result = Environment.GetEnvironmentVariable("FHRR_COMMAND") switch
        {
            null => RunHere(Arguments(line), input),
            string path => RunProgram(path, Arguments(line), input),
        };
        if (result.Code == 0)
        {
            succeeded.Add(line);
        }

        return result;
    }

    protected string Succeed(string line, string input = "")
    {
        (int code, string output, string messages) = Run(line, input);
        Assert.True(code == 0, messages);
        return output;
    }

    protected void AssertSays(string words, string line, string input = "") =>
        Assert.Contains(words, Run(line, input).Messages, StringComparison.Ordinal);

    protected void AssertRefused(string cause, string line, string input = "")
    {
        (int code, _, string messages) = Run(line, input);
        Assert.Contains(cause, messages, StringComparison.Ordinal);
        Assert.Equal(2, code);
    }

    private static (int Code, string Output, string Messages) RunHere(string[] arguments, string input)
    {
        using MemoryStream stdin = new(Encoding.UTF8.GetBytes(input)), output = new();
        using var messages = new StringWriter();
        int code = Application.Run(arguments, new(stdin, output, messages) { Clock = new StepClock() });
        return (code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }

    private static (int Code, string Output, string Messages) RunProgram(string path, string[] arguments, string input)
    {
        using Process program = Process.Start(new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> output = program.StandardOutput.ReadToEndAsync(), errors = program.StandardError.ReadToEndAsync();
        try
        {
            program.StandardInput.Write(input);
            program.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its input before the end.
        }

        program.WaitForExit();
        return (program.ExitCode, output.Result, errors.Result);
    }
}
