using System.CommandLine;
using System.Text.Json.Nodes;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;
using FhrrNative.Designing;

namespace FhrrNative.Cli.Commands;

internal sealed class DescribeSpaceCommand : FhrrCommand
{
    // Without bounds, side lobes are sought this many lobes from the origin: the paper's domain.
    private const double DefaultReach = 5;

    private readonly SpaceFlags flags = new();
    private readonly ClutterFlags clutter = new();
    private readonly Option<(double, double)[]?> bounds;
    private readonly Option<string?> output;

    public DescribeSpaceCommand(Terminal terminal)
        : base(
            terminal,
            "describe",
            "Show a space's lobe widths and side lobes and, with --noise or --items, how well it will decode.",
            "space describe --space s.npz --bounds -20:20")
    {
        flags.All.Concat(clutter.All).ToList().ForEach(Add);
        bounds = With(Flag.Bounds("The bounds to examine. Default: 5 lobes either side of the origin."));
        output = WithReportOutput();
    }

    protected override int Execute(Invocation run)
    {
        SspSpace space = flags.Load(run);
        flags.Text.Review(run);
        Destination destination = run.OpenOutput(run.Get(output), ".json");
        var decoder = new SspDecoder(space, new Bounds(
            run.Get(bounds) ?? [.. space.LobeWidths.Select(lobe => (-DefaultReach * lobe, DefaultReach * lobe))]));
        var report = new JsonObject
        {
            ["axes"] = space.Axes,
            ["size"] = space.Size,
            ["spectrum"] = Flag.Word(space.Spectrum),
            ["length_scales"] = Report.List(space.LengthScales),
            ["lobe_widths"] = Report.List(space.LobeWidths),
            ["bounds"] = new JsonArray(
                [.. decoder.Bounds.Ranges.Select(range => new JsonArray(range.Lower, range.Upper))]),
            ["highest_side_lobe"] = Report.Number(decoder.HighestSideLobe),
            ["ambiguous"] = decoder.HasAliases,
        };
        if (Array.Exists(clutter.All, run.Has))
        {
            var forecast = Forecast.Of(decoder.Plan, clutter.Read(run));
            report["predicted_errors"] = Report.List(forecast.Errors);
            report["predicted_ok"] = Report.Number(Math.Round(forecast.OkShare, 3));
            report["caveats"] = new JsonArray([.. forecast.Caveats.Select(text => JsonValue.Create(text))]);
        }

        Report.Write(destination, report);
        return 0;
    }
}
