using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The argument and flags that give a command's rows, and the space that they belong to.</summary>
internal sealed class RowFlags
{
    private readonly Argument<string> path;
    private readonly Option<string?> array = Flag.Text("--array", "NAME", "The array to read from a .npz file.");
    private readonly Option<bool> transpose;
    private readonly SpaceFlags space = new();

    /// <summary>Adds the flags to a command, each of whose rows is one <paramref name="noun"/>.</summary>
    public RowFlags(Command command, string noun)
    {
        path = new($"{noun.ToUpperInvariant()}S")
        {
            Description = $"A .npy, .npz, JSON or text file with a {noun} per row, or - for standard input.",
        };
        transpose = Flag.Switch("--transpose", $"The file has a {noun} per column.");
        command.Add(path);
        space.All.Concat([array, transpose]).ToList().ForEach(command.Add);
    }

    public SspSpace LoadSpace(Invocation run) => space.Load(run);

    /// <summary>Opens the rows and checks their width. A single column of that length counts as one row.</summary>
    /// <param name="run">The command being run.</param>
    /// <param name="width">The elements that a row must have.</param>
    /// <param name="reason">What fixes the width, to end a sentence.</param>
    public RowSource Open(Invocation run, int width, string reason)
    {
        ArrayReader reader = run.OpenArray(run.Line.GetRequiredValue(path), space.TextOptions(run.Line) with
        {
            ArrayName = run.Get(array),
            Transpose = run.Get(transpose),
            ExpectedColumns = width,
        });
        var source = new RowSource(reader, width, run.FractionRead);
        if (reader.Columns == width || reader.Columns == 0)
        {
            return source;
        }

        long? rows = source.CountRows(width);
        if ((reader.Columns == 1 && rows == width) || (width == 1 && rows == 1))
        {
            return source;
        }

        string seen = rows is null ? "its rows have" : rows == 1 ? "its one row has" : $"its {rows} rows have";
        string advice = rows != width ? ""
            : $" It looks transposed: {(run.Get(transpose) ? "drop" : "add")} --transpose.";
        throw new UsageException($"{reader.Name}: {seen} {reader.Columns} elements, but {reason}.{advice}");
    }
}
