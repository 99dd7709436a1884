using System.Text;

namespace FhrrNative.Cli.Commands;

internal sealed class DemoCommand(Terminal terminal)
    : FhrrCommand(terminal, "demo", "Decode the paper's scene of a triangle and a square.", "demo")
{
    private const int Size = 1024;

    // A tenth of a lobe: several times the error that the other object's noise causes.
    private const double Tolerance = 0.1;

    protected override int Execute(Invocation run)
    {
        var space = SspSpace.Random(axes: 2, Size, seed: 7);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        FhrrVector triangle = FhrrVector.Random(Size, seed: 1), square = FhrrVector.Random(Size, seed: 2);
        FhrrVector scene = (triangle * space.Encode(1.5, -2.3)) + (square * space.Encode(-0.7, 0.3));
        FhrrVector displacement = decoder.CleanUp(scene / triangle) / decoder.CleanUp(scene / square);

        List<string> lines =
        [
            $"One vector of {Size} elements holds a scene:",
            "  scene = triangle * encode(1.5, -2.3) + square * encode(-0.7, 0.3)",
            "",
            $"{"query",-30}{"decoded",-17}{"truth",-17}similarity  status",
        ];
        bool right = Ask("scene / triangle", scene / triangle, 1.5, -2.3)
            & Ask("scene / square", scene / square, -0.7, 0.3)
            & Ask("displacement, after clean-up", displacement, 2.2, -2.6);
        lines.AddRange("", $"Back end: {Flag.Word(decoder.Backend)}. {Backends.Reason}", "");
        lines.AddRange(["Try these next. They write three files in this folder.", .. NextCommands(), ""]);
        run.Terminal.Output.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return right ? 0 : 1;

        bool Ask(string query, FhrrVector vector, double x, double y)
        {
            DecodeResult hit = decoder.Decode(vector);
            lines.Add($"{query,-30}({hit.Point[0],5:F2}, {hit.Point[1],5:F2})   ({x,5:F2}, {y,5:F2})   "
                + $"{hit.Similarity,-12:F3}{Flag.Word(hit.Status)}");
            return hit.Status == DecodeStatus.Ok && double.Hypot(hit.Point[0] - x, hit.Point[1] - y) < Tolerance;
        }
    }

    private static IEnumerable<string> NextCommands()
    {
        const string Problem = "demo-vector.npy --space demo-space.npz --bounds=-5:5";
        string fhrr = ThisProgram();
        yield return $"  {fhrr} space create --axes 2 -o demo-space.npz";
        yield return $"  echo 1.5,-2.3 | {fhrr} encode - --space demo-space.npz -o demo-vector.npy";
        yield return $"  {fhrr} decode {Problem}";
        yield return $"  {fhrr} map {Problem} -o demo-map.png";
    }

    /// <summary>How to start it from here, since it need not be on the path.</summary>
    private static string ThisProgram()
    {
        string host = Environment.ProcessPath ?? "";
        bool isOwnHost = Path.GetFileNameWithoutExtension(host) == "fhrr";
        string file = isOwnHost ? host : Path.Join(AppContext.BaseDirectory, "fhrr.dll");
        string relative = Path.Join(".", Path.GetRelativePath(Environment.CurrentDirectory, file));
        file = relative.Length < file.Length ? relative : file;
        bool isPlain = file.All(c => char.IsLetterOrDigit(c) || @"._-:/\".Contains(c));
        return $"{(isOwnHost ? "" : "dotnet ")}{(isPlain ? file : $"\"{file}\"")}";
    }
}
