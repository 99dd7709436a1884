using System.CommandLine;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;
using FhrrNative.Files;

namespace FhrrNative.Cli;

/// <summary>One run of a command: its flags, and the files that it has open.</summary>
internal sealed class Invocation(ParseResult line, Terminal terminal) : IDisposable
{
    private const string Standard = "-";

    private readonly List<string> inputs = [];
    private readonly Stack<IDisposable> open = new();
    private readonly List<(ArrayReader Reader, FileRole Role)> arrays = [];
    private readonly Dictionary<string, FileRole> lastRoles = [];
    private readonly HashSet<ArrayWarning> told = [];
    private Stream? lastInput;

    public ParseResult Line => line;

    public Terminal Terminal => terminal;

    public IEnumerable<ArrayReader> Arrays => arrays.Select(array => array.Reader);

    public static string NameOf(string path) => path == Standard ? "standard input" : path;

    /// <summary>The value of a flag, or null if it is absent, where the parser would give an empty array.</summary>
    public T? Get<T>(Option<T> flag) => Has(flag) ? line.GetValue(flag) : default;

    public bool Has(Option flag) => line.GetResult(flag) is { Implicit: false };

    public Stream OpenStream(string path)
    {
        if (path == Standard && inputs.Contains(Standard))
        {
            throw new UsageException("only one file can come from standard input.");
        }

        inputs.Add(path);
        return lastInput = path == Standard ? terminal.Input
            : Directory.Exists(path) ? throw new UsageException($"{path}: this is a folder, not a file.")
            : File.Exists(path) ? Keep(File.OpenRead(path))
            : throw new UsageException($"{path}: there is no such file.");
    }

    public ArrayReader OpenArray(string path, FileRole role, ArrayReaderOptions options)
    {
        lastRoles[NameOf(path)] = role;
        ArrayReader reader = Keep(ArrayReader.FromStream(OpenStream(path), NameOf(path), options));
        arrays.Add((reader, role));
        TellWarnings();
        return reader;
    }

    /// <summary>Names the flag that would settle a fault in one of the arrays, if one would.</summary>
    public string AdviceOn(ArrayFormatException fault) =>
        lastRoles.TryGetValue(fault.File, out FileRole role) ? InputFlags.Advice(fault.Option, role) : "";

    /// <summary>How much of the input opened last has been read, if that can be known.</summary>
    public double? FractionRead() => lastInput is { CanSeek: true } file ? (double)file.Position / file.Length : null;

    /// <summary>Opens the place for the results. Call it after every input is open.</summary>
    /// <param name="path">A file, or null or - for standard output.</param>
    /// <param name="extensions">Those that the command can write; the first is the format of standard output.</param>
    public Destination OpenOutput(string? path, params string[] extensions)
    {
        if (path is null or Standard)
        {
            return terminal.OutputIsScreen && extensions[0] is ".png" or ".npz"
                ? throw new UsageException($"give a file for the result: -o FILE{extensions[0]}.")
                : Keep(new Destination(terminal.Output, extensions[0]));
        }

        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!extensions.Contains(extension))
        {
            throw new UsageException($"{path}: the extension gives the format; use {string.Join(" or ", extensions)}.");
        }

        string target = RealPath.Of(path);
        IEnumerable<string> sources = inputs.Select(input => RealPath.Of(input == Standard ? "/dev/stdin" : input));
        return sources.Contains(target, RealPath.Comparer)
            ? throw new UsageException($"{path}: this is an input, and is never overwritten.")
            : Keep(new Destination(new OutputFile(target, path), extension));
    }

    public void Dispose()
    {
        TellWarnings();
        while (open.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    /// <summary>Passes on the readers' new warnings. Most come as a file is opened, and some as it is read.</summary>
    private void TellWarnings()
    {
        foreach ((ArrayReader reader, FileRole role) in arrays)
        {
            foreach (ArrayWarning warning in reader.Warnings.Where(told.Add))
            {
                terminal.Say($"{reader.Name}: {InputFlags.Explain(warning, role)}");
            }
        }
    }

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        open.Push(resource);
        return resource;
    }
}
