using System.CommandLine;
using System.Globalization;
using FhrrNative.Cli.Input;
using FhrrNative.Files;

namespace FhrrNative.Cli.Commands;

internal sealed class CreateSpaceCommand : FhrrCommand
{
    // The size used throughout the paper.
    private const int DefaultSize = 1024;

    private readonly SpaceFlags flags = new();
    private readonly Option<Kind?> kind;
    private readonly Option<int?> axes;
    private readonly Option<int?> size;
    private readonly Option<long?> seed;
    private readonly Option<bool> real;
    private readonly Option<double[]?> scales;
    private readonly Option<int?> rotations;
    private readonly Option<double[]?> periods;
    private readonly Option<string?> output;

    public CreateSpaceCommand(Terminal terminal)
        : base(
            terminal,
            "create",
            "Save a space made from a seed, or from your own basis.",
            "space create --axes 2 --size 1024 --seed 7 -o s.npz")
    {
        kind = With(Flag.Choice<Kind>("--kind", "How the base phases are laid out. Default uniform."));
        axes = With(Flag.Integer("--axes", 1, int.MaxValue, "The coordinates in a point."));
        size = With(Flag.Integer("--size", 1, int.MaxValue, $"The elements in a vector. Default {DefaultSize}."));
        seed = With(Flag.Parsed<long?>("--seed", "N", "Fixes the basis. Default 0.", "a whole number", text =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null));
        real = With(Flag.Switch("--real", "Make the basis conjugate-symmetric, so that its HRR vectors are real."));
        scales = With(Flag.Numbers("--scales", "S[,...]", "Hexagonal: the lengths of the rows, in radians per unit."));
        rotations = With(Flag.Integer("--rotations", 1, int.MaxValue, "Hexagonal: how many ways it is turned."));
        periods = With(Flag.Numbers("--period", "P[,...]", "One period, or one per axis; Infinity for none."));
        flags.All.ToList().ForEach(Add);
        output = With(Flag.Output("A .npz file. Default: standard output."));
    }

    private enum Kind
    {
        Uniform,
        Gaussian,
        Radial,
        Hexagonal,
    }

    protected override int Execute(Invocation run)
    {
        SspSpace space;
        if (flags.NamesFile(run))
        {
            Forbid(run, "a space from a file", kind, axes, size, seed, real, scales, rotations);
            space = flags.Load(run);
            flags.Text.Review(run);
        }
        else
        {
            space = flags.Adopt(run, Generate(run));
        }

        space = run.Get(periods) is { } lengths ? space.WithPeriods(lengths) : space;
        run.OpenOutput(run.Get(output), ".npz").Write(stream => SpaceFile.Save(space, stream));
        return 0;
    }

    private static void Forbid(Invocation run, string subject, params Option[] unsuited)
    {
        if (Array.Find(unsuited, run.Has) is { } flag)
        {
            throw new UsageException($"{flag.Name} does not apply to {subject}.");
        }
    }

    private SspSpace Generate(Invocation run)
    {
        int d = run.Get(axes) ?? throw new UsageException("give --axes N, or your own --basis FILE.");
        int n = run.Get(size) ?? DefaultSize;
        long start = run.Get(seed) ?? 0;
        Kind chosen = run.Get(kind) ?? Kind.Uniform;
        Forbid(run, $"a {Flag.Word(chosen)} space", chosen == Kind.Hexagonal ? [size] : [scales, rotations]);
        return chosen switch
        {
            Kind.Uniform => SspSpace.Random(d, n, start, run.Get(real)),
            Kind.Gaussian => SspSpace.Gaussian(d, n, start, run.Get(real)),
            Kind.Radial => SspSpace.Radial(d, n, start, run.Get(real)),
            _ => (run.Get(scales), run.Get(rotations)) is ({ } lengths, int turns)
                ? SspSpace.Hexagonal(d, lengths, turns, start, run.Get(real))
                : throw new UsageException("a hexagonal space needs --scales and --rotations."),
        };
    }
}
