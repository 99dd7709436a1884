using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Learning;
using FhrrNative.Experiments.Trials;
using FhrrNative.MathNet;
using ScottPlot;

namespace FhrrNative.Experiments.Figures;

/// <summary>Figure 6: every method on the same noisy vectors.</summary>
internal static class MethodComparison
{
    // Training costs n², and there are 36 networks to train. The default decoder is shown at this size too.
    private const int SmallSize = 128;

    private static readonly double[] Sigmas = [0, 0.5, 1, 2, 3, 4];
    private static readonly int[] Axes = [1, 2, 3];

    private static readonly (string Name, Color Color, bool Small)[] Methods =
    [
        ("grid search", Ink.Black, false), ("resonator", Ink.Green, false), ("CSim", Ink.Blue, false),
        ("auto", Ink.Red, false), ($"autoencoder (n = {SmallSize})", Ink.Purple, true),
        ($"auto (n = {SmallSize})", Ink.Grey, true),
    ];

    public static Figure Draw(Study study)
    {
        (int Axes, double Sigma)[] cases = [.. Sigmas.SelectMany(sigma => Axes.Select(d => (d, sigma)))];
        Score[][] scores = study.Run(cases, cell => Measure(study, cell.Axes, cell.Sigma));
        (string Label, Func<Score, double> Value)[] rows =
        [
            ("similarity error", score => score.SimilarityError), ("distance error", score => score.Distance),
            (Setting.FailLabel, score => score.Fails), ("1 − similarity to clean SSP", score => score.CleanUpError),
        ];
        var figure = new Figure(Axes.Length, 390, 310);
        for (int i = 0; i < rows.Length * Axes.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, Axes.Length);
            Panel panel = figure.Add($"d = {Axes[column]}", "noise σ", rows[row].Label);
            foreach ((int m, (string name, Color color, bool small)) in Methods.Index())
            {
                double[] ys = [.. Sigmas.Select((_, s) => rows[row].Value(scores[(s * Axes.Length) + column][m]))];
                _ = row == 1
                    ? panel.Logarithmic(name, Sigmas, ys, color, dashed: small).Range(-4.2, 1.2)
                    : panel.Measured(name, Sigmas, ys, color, dashed: small).Range(-0.05, 1.05);
            }

            if (i == 0)
            {
                panel.Legend(Alignment.LowerRight);
            }
        }

        return figure;
    }

    /// <summary>A score for each of <see cref="Methods"/>, in that order.</summary>
    private static Score[] Measure(Study study, int axes, double sigma)
    {
        SspSpace space = Setting.Space(axes), small = Setting.Space(axes, SmallSize);
        Score Judge(SspSpace of, Func<FhrrVector, IReadOnlyList<double>> decode, Autoencoder? cleaner = null)
        {
            var outcomes = Setting.DrawNoisy(of, study.Trials, sigma).Select(trial =>
            {
                double[] point = [.. decode(trial.Noisy)];
                FhrrVector encoded = of.Encode(point), cleaned = cleaner?.CleanUp(trial.Noisy) ?? encoded;
                double fit = trial.Noisy.Similarity(encoded);
                return (Fit: fit, Error: trial.Error(point), Clean: trial.Clean.Similarity(cleaned));
            }).ToArray();
            return new(
                1 - outcomes.Average(outcome => outcome.Fit),
                outcomes.Average(outcome => outcome.Error),
                Summary.FailFraction(outcomes.Select(outcome => outcome.Error)),
                1 - outcomes.Average(outcome => outcome.Clean));
        }

        Score Search(SspSpace of, DecodeMethod method)
        {
            var decoder = new SspDecoder(of, Setting.Bounds, new() { Method = method });
            return Judge(of, vector => decoder.Decode(vector).Point);
        }

        var resonator = new ResonatorNetwork(space, Setting.Bounds);
        var autoencoder = new Autoencoder(small, sigma, study.TrainingSteps);
        return
        [
            Search(space, DecodeMethod.Grid), Judge(space, vector => resonator.Decode(vector).Point),
            Search(space, DecodeMethod.CSim), Search(space, DecodeMethod.Auto),
            Judge(small, autoencoder.Decode, autoencoder), Search(small, DecodeMethod.Auto),
        ];
    }

    private sealed record Score(double SimilarityError, double Distance, double Fails, double CleanUpError);
}
