using System.Globalization;
using System.Text;

namespace FhrrNative.Cli.Tests;

/// <summary>A temporary folder with a space and some points, in which a test runs the command.</summary>
public abstract class Workspace : IDisposable
{
    /// <summary>The flags that decode in the folder's space.</summary>
    protected const string Problem = "--space @space.npz --bounds -5:5";

    protected const string Points = "1.5,-2.3\n-0.7,0.3\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("fhrr-");

    protected Workspace()
    {
        File.WriteAllText(PathOf("points.csv"), Points);
        Succeed("space create --axes 2 --size 255 --seed 1 --real -o @space.npz");
        Succeed("encode @points.csv --space @space.npz -o @v.npy");
    }

    protected IEnumerable<string> FileNames =>
        folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal);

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

    protected string PathOf(string name) => Path.Join(folder.FullName, name);

    /// <summary>Splits a command line at spaces. A word that starts with @ is a file in the folder.</summary>
    protected string[] Arguments(string line) =>
        [.. line.Split(' ').Select(word => word[0] == '@' ? PathOf(word[1..]) : word)];

    protected (int Code, string Output, string Messages) Run(string line, string input = "")
    {
        using MemoryStream stdin = new(Encoding.UTF8.GetBytes(input)), output = new();
        using var messages = new StringWriter();
        int code = Application.Run(Arguments(line), new(stdin, output, messages));
        return (code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }

    protected string Succeed(string line, string input = "")
    {
        (int code, string output, string messages) = Run(line, input);
        Assert.True(code == 0, messages);
        return output;
    }

    protected void AssertRefused(string cause, string line, string input = "")
    {
        (int code, _, string messages) = Run(line, input);
        Assert.Contains(cause, messages, StringComparison.Ordinal);
        Assert.Equal(2, code);
    }
}
