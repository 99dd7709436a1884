using System.Numerics;
using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;
using ScottPlot;

namespace FhrrNative.Experiments.Figures;

/// <summary>Figures 1, 2 and 8: what wrapping and bundling do to a vector's phases.</summary>
internal static class PhaseFigures
{
    private const double X = 2;

    public static Figure RepeatedCorruption(Study study)
    {
        const int Items = 13;
        SspSpace space = Setting.Space(1);
        double[] basis = [.. space.GetPhases().Cast<double>()];
        FhrrVector clean = space.Encode(X), vector = clean;
        var decoder = new SspDecoder(space, Setting.Bounds);
        double Error(Trial trial) => trial.Error(decoder.Decode(trial.Noisy).Point);
        Trial[] trials = Setting.DrawBundled(space, study.Trials, items: 1);
        var figure = new Figure(2, 460, 230);
        string[] titles = ["Uncorrupted", $"Queried from a bundle of {Items}", "Bundled and queried twice"];
        for (int round = 0; round < titles.Length; round++)
        {
            figure.Add(titles[round], "base phase", "phase")
                .Dots("observed", basis, Phases(vector), Ink.Blue)
                .Dots("ideal", basis, Phases(clean), Ink.Red);
            figure.Add(titles[round], "x", "similarity")
                .Curve("similarity", x => vector.Similarity(space.Encode(x)), Ink.Blue)
                .Truth(X)
                .Share(Setting.FailLabel, Summary.FailFraction(trials.Select(Error)));
            trials = [.. trials.Select((trial, i) =>
                trial with { Noisy = Corruption.QueryBundle(trial.Noisy, Items, seed: (titles.Length * i) + round) })];
            vector = Corruption.QueryBundle(vector, Items, seed: round);
        }

        return figure;
    }

    public static Figure LeastSquares(Study _)
    {
        // Few enough elements for single dots to show.
        SspSpace space = Setting.Space(1, size: 128);
        double[] basis = [.. space.GetPhases().Cast<double>()], ends = [-Math.PI, Math.PI];
        FhrrVector clean = space.Encode(X), noisy = Corruption.AddNoise(clean, sigma: 0.2, seed: 1);
        double[] wrapped = Phases(noisy), unwrapped = [.. basis.Zip(Phases(noisy / clean), (a, e) => (a * X) + e)];
        double fit = basis.Zip(wrapped, (a, phase) => a * phase).Sum() / basis.Sum(a => a * a);
        var figure = new Figure(3, panelHeight: 300);
        Panel Add(string title, double[] phases) => figure.Add(title, "base phase", "phase")
            .Line("model, x = 2", ends, [.. ends.Select(a => a * X)], Ink.Red)
            .Dots("observed", basis, phases, Ink.Blue)
            .Legend(Alignment.UpperLeft)
            .Range(-7, 9);

        Add("Unwrapped", unwrapped);
        Add("Wrapped", wrapped);
        Add("Least squares on wrapped phases", wrapped)
            .Line($"fit, x = {fit:F2}", ends, [.. ends.Select(a => a * fit)], Ink.Purple);
        return figure;
    }

    public static Figure BundleErrors(Study study)
    {
        var figure = new Figure(4, 270, 240);
        for (int items = 2; items <= 5; items++)
        {
            Trial[] trials = Setting.DrawBundled(Setting.Space(1), study.Trials, items);
            figure.Add($"{items} items", "phase error", "density")
                .Histogram([.. trials.SelectMany(trial => Phases(trial.Noisy / trial.Clean))], Math.PI)
                .Range(0, 0.6);
        }

        return figure;
    }

    private static double[] Phases(FhrrVector vector) => [.. vector.Span.ToArray().Select(z => ((Complex)z).Phase)];
}
