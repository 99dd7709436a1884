using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;

namespace FhrrNative.Experiments.Figures;

/// <summary>How many objects come back from a scene of each size. It is not in the paper.</summary>
internal static class CapacityFigure
{
    private const int Symbols = 10, Scenes = 6, QuickScenes = 1;

    private static readonly double[] Sizes = [64, 128, 256, 512, 1024, 2048];
    private static readonly double[] Counts = [2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768];

    private static readonly (string Title, SumWorkload Workload)[] Forms =
    [
        ("Plain", new(0)),
        ("Normalised", new(0) { Normalized = true }),
        ("Real", new(0) { Real = true }),
    ];

    public static Figure Draw(Study study)
    {
        double[] sizes = study.IsQuick ? Sizes[..2] : Sizes;
        int scenes = study.IsQuick ? QuickScenes : Scenes;
        var figure = new Figure(Forms.Length, 360, 500);
        foreach ((string title, SumWorkload form) in Forms)
        {
            double[][] shares = study.Run(sizes, n => Shares(form with { Size = (int)n, Symbols = Symbols }, scenes));
            figure.Add($"{title}: percent found", "elements", "objects").Table(sizes, Counts, shares);
        }

        return figure;
    }

    /// <summary>The share found for each count. Once hardly any is, more are not tried.</summary>
    private static double[] Shares(SumWorkload form, int scenes)
    {
        const double HardlyAny = 0.05;
        double[] shares = [.. Counts.Select(_ => double.NaN)];
        for (int i = 0; i < Counts.Length && (i == 0 || shares[i - 1] > HardlyAny); i++)
        {
            SumWorkload.Score score = (form with { Count = (int)Counts[i] }).Run(scenes);
            shares[i] = Math.Round((double)score.Found / score.Points, 2);
        }

        return shares;
    }
}
