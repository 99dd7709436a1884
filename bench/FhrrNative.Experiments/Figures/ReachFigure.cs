using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;

namespace FhrrNative.Experiments.Figures;

/// <summary>Where each method finds the point, over the number of axes and the noise. It is not in the paper.</summary>
internal static class ReachFigure
{
    private const int Size = 1024, Vectors = 20, QuickVectors = 2;
    private const double Bound = 5;

    // Half of the distance from a peak to its first zero.
    private const double WrongDistance = 0.5;

    // A tenth of the default, which keeps the figure to minutes: a vector that fails spends all of it.
    private const double Budget = 100_000;

    private static readonly double[] Axes = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 28];
    private static readonly double[] Noises = [0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4, 6, 10];

    public static Figure Draw(Study study)
    {
        double[] axes = study.IsQuick ? Axes[..3] : Axes;
        int vectors = study.IsQuick ? QuickVectors : Vectors;
        var figure = new Figure(2, 520, 430);
        foreach (DecodeMethod method in new[] { DecodeMethod.Auto, DecodeMethod.CSim })
        {
            double[][] shares = study.Run(axes, count => Shares((int)count, method, vectors));
            figure.Add($"{method.ToString().ToLowerInvariant()}: percent on the right peak", "axes", "noise σ")
                .Table(axes, Noises, shares);
        }

        return figure;
    }

    /// <summary>The share found at each noise. Once none is, heavier noise is not tried.</summary>
    private static double[] Shares(int axes, DecodeMethod method, int vectors)
    {
        var space = SspSpace.Random(axes, Size, seed: axes);
        var decoder = new SspDecoder(space, Bounds.Symmetric(Bound), new() { Method = method, Budget = Budget });
        var random = new Random(axes);
        bool IsFound(double noise)
        {
            double[] truth = [.. Enumerable.Range(0, axes).Select(_ => Bound * ((2 * random.NextDouble()) - 1))];
            DecodeResult hit = decoder.Decode(Corruption.AddNoise(space.Encode(truth), noise, random.Next()));
            return truth.Zip(hit.Point, (x, y) => (x - y) * (x - y)).Sum() <= WrongDistance * WrongDistance;
        }

        double[] shares = [.. Noises.Select(_ => double.NaN)];
        for (int i = 0; i < Noises.Length && (i == 0 || shares[i - 1] > 0); i++)
        {
            shares[i] = (double)Enumerable.Range(0, vectors).Count(_ => IsFound(Noises[i])) / vectors;
        }

        return shares;
    }
}
