using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;
using ScottPlot;

namespace FhrrNative.Experiments.Figures;

/// <summary>Figures 7 and 9: how fast CSim converges, and how it copes with bundles.</summary>
internal static class CSimFigures
{
    public static Figure Convergence(Study study)
    {
        // The paper's noise level, stopping rule and claim.
        const double Sigma = 0.5, Tolerance = 0.01, FewSteps = 10;
        double[] axes = [1, 2, 3, 4];
        (CSimResult Result, double Error)[][] runs = study.Run(axes, d =>
        {
            SspSpace space = Setting.Space((int)d);
            var csim = new CSim(space, Setting.Bounds, new() { Tolerance = Tolerance });
            return Setting.DrawNoisy(space, study.Trials, Sigma).Select(trial =>
            {
                CSimResult result = csim.Decode(trial.Noisy.Span);
                return (result, trial.Error(result.Point));
            }).ToArray();
        });
        Summary[] Each(Func<CSimResult, double> measure) =>
            [.. runs.Select(run => Summary.Of(run.Select(trial => measure(trial.Result))))];

        var figure = new Figure(2, 420, 300);
        Panel steps = figure.Add("Steps to converge, σ = 0.5", "axes d", "iterations")
            .Band("coupled", axes, Each(result => result.CoupledIterations), Ink.Blue)
            .Band("direct", axes, Each(result => result.DirectIterations), Ink.Red)
            .Legend(Alignment.UpperLeft);
        Summary[] few = Each(result => result.CoupledIterations + result.DirectIterations <= FewSteps ? 1 : 0);
        double[] fails = [.. runs.Select(run => Summary.FailFraction(run.Select(trial => trial.Error)))];
        Panel shares = figure.Add("Outcomes", "axes d", "fraction of trials")
            .Measured($"{FewSteps} steps or fewer in all", axes, [.. few.Select(share => share.Mean)], Ink.Green)
            .Measured(Setting.FailLabel, axes, fails, Ink.Black)
            .Legend(Alignment.MiddleLeft)
            .Range(-0.05, 1.05);
        foreach (Panel panel in (Panel[])[steps, shares])
        {
            panel.Plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericFixedInterval(1);
        }

        return figure;
    }

    public static Figure Bundles(Study study)
    {
        double[] items = [1, 2, 5, 10, 15, 20, 30, 40];
        int[] axes = [1, 2, 3];
        (double[] CSim, double[] Auto)[][] errors = study.Run(axes, d =>
        {
            SspSpace space = Setting.Space(d);
            var (csim, auto) = (new CSim(space, Setting.Bounds), new SspDecoder(space, Setting.Bounds));
            return items.Select(count => Setting.DrawBundled(space, study.Trials, (int)count)).Select(trials => (
                trials.Select(trial => trial.Error(csim.Decode(trial.Noisy.Span).Point)).ToArray(),
                trials.Select(trial => trial.Error(auto.Decode(trial.Noisy).Point)).ToArray())).ToArray();
        });
        var figure = new Figure(axes.Length);
        foreach (var (d, run) in axes.Zip(errors))
        {
            figure.Add($"d = {d}", "items in the bundle", "distance error")
                .Band("CSim", items, [.. run.Select(cell => Summary.Of(cell.CSim))], Ink.Blue)
                .Band("auto", items, [.. run.Select(cell => Summary.Of(cell.Auto))], Ink.Red)
                .Legend(Alignment.UpperLeft);
        }

        foreach (var (d, run) in axes.Zip(errors))
        {
            figure.Add($"d = {d}", "items in the bundle", Setting.FailLabel)
                .Measured("CSim", items, [.. run.Select(cell => Summary.FailFraction(cell.CSim))], Ink.Blue)
                .Measured("auto", items, [.. run.Select(cell => Summary.FailFraction(cell.Auto))], Ink.Red)
                .Range(-0.05, 1.05);
        }

        return figure;
    }
}
