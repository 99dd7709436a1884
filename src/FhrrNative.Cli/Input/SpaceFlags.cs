using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The flags that give a space: a saved one, or a basis or axis vectors with scales and an order.</summary>
internal sealed class SpaceFlags
{
    private readonly Option<string?> saved =
        Flag.Text("--space", "FILE", "A saved space, in place of the basis flags.");

    private readonly Option<string?> basis =
        Flag.Text("--basis", "FILE", "The base phases: a row per element and a column per axis.");

    private readonly Option<string?> axisVectors =
        Flag.Text("--axis-vectors", "FILE", "In place of --basis: a unitary vector per axis, one in each row.");

    private readonly Option<string?> array =
        Flag.Text("--basis-array", "NAME", "The array to read, of several. With --axis-vectors, X,Y is one per axis.");

    private readonly Option<bool> transpose =
        Flag.Switch("--transpose-basis", "The basis has a row per axis, or the axis vectors a column each.");

    private readonly Option<double[]?> scales =
        Flag.Numbers("--length-scale", "L[,...]", "One length scale, or one per axis. Default 1.");

    private readonly Option<SpectrumOrder?> spectrum =
        Flag.Choice<SpectrumOrder>("--spectrum", "The order of the basis rows, for real vectors. Default fft.");

    /// <summary>The flags that apply to every text file that the command reads.</summary>
    public InputFlags Text { get; } = new();

    public IEnumerable<Option> All => [saved, .. BasisFlags, .. Text.All];

    private Option[] BasisFlags => [basis, axisVectors, array, transpose, scales, spectrum];

    /// <summary>Whether a file is given to take the space from.</summary>
    public bool NamesFile(Invocation run) => run.Has(saved) || run.Has(basis) || run.Has(axisVectors);

    public SpaceOrigin Origin(Invocation run) =>
        run.Has(saved) ? SpaceOrigin.Saved : run.Has(axisVectors) ? SpaceOrigin.AxisVectors : SpaceOrigin.Basis;

    public SspSpace Load(Invocation run)
    {
        if (run.Get(saved) is { } savedPath)
        {
            return Array.Find(BasisFlags, run.Has) is { } flag
                ? throw new UsageException($"--space holds the whole space, so {flag.Name} cannot go with it.")
                : SpaceFile.Load(run.OpenStream(savedPath), Invocation.NameOf(savedPath));
        }

        if (run.Has(basis) && run.Has(axisVectors))
        {
            throw new UsageException("--axis-vectors stands in place of --basis; give one of them.");
        }

        string path = run.Get(basis) ?? run.Get(axisVectors)
            ?? throw new UsageException("give the space with --basis FILE, --axis-vectors FILE or --space FILE.");
        ArrayReaderOptions options = Text.Read(run.Line) with { Transpose = run.Get(transpose) };
        BasisFile Open(string? name) => new(
            run.OpenArray(path, FileRole.Basis, options with { ArrayName = name }),
            run.Get(transpose),
            run.Get(spectrum) ?? SpectrumOrder.Fft);
        return Scale(run, run.Has(basis) ? Open(run.Get(array)).ReadPhases() : FromAxisVectors(Open, run.Get(array)));
    }

    /// <summary>Applies the length scales to a space made from a seed, which no other basis flag suits.</summary>
    public SspSpace Adopt(Invocation run, SspSpace space) =>
        Array.Find(BasisFlags, flag => flag != scales && run.Has(flag)) is { } flag
            ? throw new UsageException($"{flag.Name} needs --basis.")
            : Scale(run, space);

    /// <summary>A name with commas lists an array for each axis, unless an array really has that name.</summary>
    private static SspSpace FromAxisVectors(Func<string?, BasisFile> open, string? name)
    {
        try
        {
            return open(name).ReadAxisVectors([]);
        }
        catch (ArrayFormatException error)
            when (error.Option == nameof(ArrayReaderOptions.ArrayName) && name?.Split(',') is [_, _, ..] names)
        {
            return open(names[0]).ReadAxisVectors(names[1..].Select(open));
        }
    }

    private SspSpace Scale(Invocation run, SspSpace space) =>
        run.Get(scales) is { } lengths ? space.WithLengthScales(lengths) : space;
}
