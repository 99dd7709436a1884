using System.CommandLine;
using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Figures;
using FhrrNative.Experiments.Trials;

// In the paper's order, and then the pictures of the README and the docs.
var figures = new OrderedDictionary<string, Func<Study, Figure>>
{
    ["corruption"] = PhaseFigures.RepeatedCorruption,
    ["least-squares"] = PhaseFigures.LeastSquares,
    ["coupling-distance"] = ObjectiveFigures.CouplingDistance,
    ["distributions"] = ObjectiveFigures.Distributions,
    ["smoothness"] = ObjectiveFigures.Smoothness,
    ["comparison"] = MethodComparison.Draw,
    ["convergence"] = CSimFigures.Convergence,
    ["phase-error"] = PhaseFigures.BundleErrors,
    ["bundles"] = CSimFigures.Bundles,
    ["displacement"] = MapFigures.Displacement,
    ["scene"] = MapFigures.Scene,
    ["reach"] = ReachFigure.Draw,
    ["capacity"] = CapacityFigure.Draw,
};

var names = new Argument<string[]>("figures") { Description = "The figures to redraw; all if none is named." };
names.AcceptOnlyFromAmong([.. figures.Keys]);
var quick = new Option<bool>("--quick") { Description = "A few trials and little training, to check that it runs." };
var output = new Option<string>("--output")
{
    Description = "The folder for the PNG and CSV files. [default: artifacts/figures]",
};
var command = new RootCommand("Redraws the figures of Bremer and Orchard's paper.") { names, quick, output };
command.SetAction(parsed =>
{
    bool brief = parsed.GetValue(quick);
    string folder = parsed.GetValue(output) ?? Path.Combine("artifacts", "figures");
    try
    {
        Directory.CreateDirectory(folder);
        foreach (string name in parsed.GetValue(names) is [_, ..] chosen ? chosen : [.. figures.Keys])
        {
            string stem = Path.Combine(folder, name);
            figures[name](new(name, brief)).Save(stem);
            Console.WriteLine($"{stem}.png");
        }

        return 0;
    }
    catch (Exception error) when (error is IOException or UnauthorizedAccessException
        || (error is ArgumentException && string.IsNullOrWhiteSpace(folder)))
    {
        Console.Error.WriteLine($"Cannot write to '{folder}': {error.Message}");
        return 2;
    }
});
return command.Parse(args).Invoke();
