using System.CommandLine;
using System.Globalization;
using FhrrNative.Cli.Input;
using FhrrNative.Designing;
using FhrrNative.Files;
using static System.FormattableString;

namespace FhrrNative.Cli.Commands;

internal sealed class CreateSpaceCommand : FhrrCommand
{
    // The size used throughout the paper.
    private const int DefaultSize = 1024;

    private readonly SpaceFlags flags = new();
    private readonly Option<SpaceKind?> kind;
    private readonly Option<int?> axes;
    private readonly Option<int?> size;
    private readonly Option<long?> seed;
    private readonly Option<bool> real;
    private readonly Option<double[]?> scales;
    private readonly Option<int?> rotations;
    private readonly Option<double?> ratio;
    private readonly Option<double[]?> periods;
    private readonly Option<(double, double)[]?> bounds;
    private readonly Option<double?> error;
    private readonly ClutterFlags clutter = new();
    private readonly Option<string?> output;

    public CreateSpaceCommand(Terminal terminal)
        : base(
            terminal,
            "create",
            "Save a space made from a seed, to order, or from your own basis.",
            "space create --axes 2 --size 1024 --seed 7 -o s.npz")
    {
        kind = With(Flag.Choice<SpaceKind>("--kind", "How the base phases are laid out. Default uniform."));
        axes = With(Flag.Integer("--axes", 1, int.MaxValue, "The coordinates in a point."));
        size = With(Flag.Integer("--size", 1, int.MaxValue, $"The elements in a vector. Default {DefaultSize}."));
        seed = With(Flag.Parsed<long?>("--seed", "N", "Fixes the basis. Default 0.", "a whole number", text =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null));
        real = With(Flag.Switch("--real", "Make the basis conjugate-symmetric, so that its HRR vectors are real."));
        scales = With(Flag.Numbers("--scales", "S[,...]", "Hexagonal: the lengths of the rows, in radians per unit."));
        rotations = With(Flag.Integer("--rotations", 1, int.MaxValue, "Hexagonal: how many ways it is turned."));
        ratio = With(Flag.Number("--ratio", "R", "Multi-scale: its greatest scale over its least. Default 16."));
        periods = With(Flag.Numbers("--period", "P[,...]", "One period, or one per axis; Infinity for none."));
        error = With(Flag.Number("--error", "E", "Design the space, for this RMS error on each axis."));
        bounds = With(Flag.Bounds("With --error: where the points lie."));
        clutter.All.Concat(flags.All).ToList().ForEach(Add);
        output = With(Flag.Output("A .npz file. Default: standard output."));
    }

    protected override int Execute(Invocation run)
    {
        SspSpace space;
        if (!run.Has(error))
        {
            Forbid(run, "a space made without --error", [bounds, .. clutter.All]);
        }

        if (flags.NamesFile(run))
        {
            Forbid(run, "a space from a file", kind, axes, size, seed, real, scales, rotations, ratio, error);
            space = flags.Load(run);
            flags.Text.Review(run);
        }
        else if (run.Get(error) is double wanted)
        {
            Forbid(run, "a designed space", [kind, size, scales, rotations, ratio, periods, .. flags.All]);
            space = Design(run, wanted);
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

    private int Axes(Invocation run) =>
        run.Get(axes) ?? throw new UsageException("give --axes N, or your own --basis FILE.");

    /// <summary>Says what it chose, as the flags that make it again, and why.</summary>
    private SspSpace Design(Invocation run, double wanted)
    {
        var ranges = new Bounds(run.Get(bounds) ?? throw new UsageException("--error needs --bounds."));
        (double noise, int items) = clutter.Read(run);
        Order order = SspSpace.OrderFor(Axes(run), ranges, wanted, noise, items, run.Get(real), run.Get(seed) ?? 0);
        (SspSpace space, Sketch sketch) = Designer.Run(order, CancellationToken.None);
        string family = sketch.IsUniform ? "uniform" : Invariant($"multi-scale --ratio {sketch.Ratio}");
        run.Terminal.Say(Invariant($"chose --kind {family} --size {space.Size} --length-scale {sketch.LengthScale}."));
        run.Terminal.Say(sketch.IsUniform
            ? "the bounds can be scanned, so the kind is uniform. The size lifts 99% of points above the noise, and "
                + "the length scale is the longest that gives the error."
            : "the bounds are too large to scan, so slow rows must lead the search. The size is the first at which it "
                + "found seeded points in more noise than this, and the length scale is the longest that gives the "
                + "error.");
        return space;
    }

    private SspSpace Generate(Invocation run)
    {
        int d = Axes(run);
        int n = run.Get(size) ?? DefaultSize;
        long start = run.Get(seed) ?? 0;
        SpaceKind chosen = run.Get(kind) ?? SpaceKind.Uniform;
        Forbid(run, $"a {Flag.Word(chosen)} space", chosen == SpaceKind.Hexagonal ? [size] : [scales, rotations]);
        Forbid(run, $"a {Flag.Word(chosen)} space", chosen == SpaceKind.MultiScale ? [] : [ratio]);
        return chosen switch
        {
            SpaceKind.Uniform => SspSpace.Random(d, n, start, run.Get(real)),
            SpaceKind.Gaussian => SspSpace.Gaussian(d, n, start, run.Get(real)),
            SpaceKind.Radial => SspSpace.Radial(d, n, start, run.Get(real)),
            SpaceKind.MultiScale =>
                SspSpace.MultiScale(d, n, start, run.Get(real), run.Get(ratio) ?? SspSpace.DefaultRatio),
            _ => (run.Get(scales), run.Get(rotations)) is ({ } lengths, int turns)
                ? SspSpace.Hexagonal(d, lengths, turns, start, run.Get(real))
                : throw new UsageException("a hexagonal space needs --scales and --rotations."),
        };
    }
}
