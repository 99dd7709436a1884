using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The flags that give a space: a saved one, or a basis with its length scales and order.</summary>
internal sealed class SpaceFlags
{
    private readonly Option<string?> saved =
        Flag.Text("--space", "FILE", "A saved space, in place of the basis flags.");

    private readonly Option<string?> basis =
        Flag.Text("--basis", "FILE", "The base phases: a row per element and a column per axis.");

    private readonly Option<string?> array = Flag.Text("--basis-array", "NAME", "The basis's name in a .npz file.");
    private readonly Option<bool> transpose = Flag.Switch("--transpose-basis", "The basis has a row per axis.");

    private readonly Option<double[]?> scales =
        Flag.Numbers("--length-scale", "L[,...]", "One length scale, or one per axis. Default 1.");

    private readonly Option<SpectrumOrder?> spectrum =
        Flag.Choice<SpectrumOrder>("--spectrum", "The order of the basis rows, for real vectors. Default fft.");

    private readonly InputFlags text = new();

    public IEnumerable<Option> All => [saved, .. BasisFlags, .. text.All];

    private Option[] BasisFlags => [basis, array, transpose, scales, spectrum];

    /// <summary>Whether a file is given to take the space from.</summary>
    public bool NamesFile(ParseResult line) => (line.GetValue(saved) ?? line.GetValue(basis)) is not null;

    /// <summary>The options that apply to every text file that the command reads.</summary>
    public ArrayReaderOptions TextOptions(ParseResult line) => text.Read(line);

    public SspSpace Load(Invocation run)
    {
        if (run.Get(saved) is { } path)
        {
            return Array.Find(BasisFlags, run.Has) is { } flag
                ? throw new UsageException($"--space holds the whole space, so {flag.Name} cannot go with it.")
                : SpaceFile.Load(run.OpenStream(path), Invocation.NameOf(path));
        }

        ArrayReader reader = run.OpenArray(
            run.Get(basis) ?? throw new UsageException("give the space with --basis FILE or --space FILE."),
            TextOptions(run.Line) with { ArrayName = run.Get(array), Transpose = run.Get(transpose) });
        double[,] phases = reader.ReadMatrix();
        (int rows, int columns) = (phases.GetLength(0), phases.GetLength(1));
        if (rows == 1)
        {
            double[,] row = phases;
            phases = new double[columns, 1];
            Buffer.BlockCopy(row, 0, phases, 0, columns * sizeof(double));
        }
        else if (rows > 1 && rows < columns)
        {
            throw new UsageException($"{reader.Name}: the basis has {rows} rows of {columns} numbers, but needs a row "
                + $"per element. It looks transposed: {(run.Get(transpose) ? "drop" : "add")} --transpose-basis.");
        }

        SspSpace space;
        try
        {
            space = SspSpace.FromPhases(phases, run.Get(spectrum) ?? SpectrumOrder.Fft);
        }
        catch (ArgumentException error)
        {
            throw new UsageException($"{reader.Name}: {error.Message}");
        }

        return Scale(run, space);
    }

    /// <summary>Applies the length scales to a space made from a seed, which no other basis flag suits.</summary>
    public SspSpace Adopt(Invocation run, SspSpace space) =>
        Array.Find(BasisFlags, flag => flag != scales && run.Has(flag)) is { } flag
            ? throw new UsageException($"{flag.Name} needs --basis.")
            : Scale(run, space);

    private SspSpace Scale(Invocation run, SspSpace space) =>
        run.Get(scales) is { } lengths ? space.WithLengthScales(lengths) : space;
}
