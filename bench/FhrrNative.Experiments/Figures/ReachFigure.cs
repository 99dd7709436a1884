using FhrrNative.Designing;
using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;
using FhrrNative.Numerics;
using ScottPlot;

namespace FhrrNative.Experiments.Figures;

/// <summary>The noise that each basis and method bears, over the number of axes. It is not in the paper.</summary>
internal static class ReachFigure
{
    private const int Size = 1024, Vectors = 10, MostFailures = 1;
    private const double Bound = 5;

    // An ok point this many standard errors from the truth is on another peak.
    private const double WrongErrors = 5;

    private static readonly double[] Axes = [1, 2, 4, 6, 8, 12, 16, 24];

    private static readonly double[] Noises =
        [0, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 3, 3.5, 4, 4.5, 5, 6];

    private static readonly (string Name, Color Color, bool IsMultiScale, DecodeMethod Method)[] Series =
    [
        ("multi-scale basis", Ink.Blue, true, DecodeMethod.Auto),
        ("uniform basis", Ink.Red, false, DecodeMethod.Auto),
        ("uniform basis, csim", Ink.Green, false, DecodeMethod.CSim),
    ];

    public static Figure Draw(Study study)
    {
        double[] axes = study.IsQuick ? Axes[..2] : Axes;
        var figure = new Figure(1, 640, 430);
        Panel panel = figure.Add("The most noise at which 9 points in 10 are right and ok", "axes", "noise σ");
        panel.Measured("information limit", axes, [.. axes.Select(count => Limit((int)count))], Colors.Black, true);
        foreach ((string name, Color color, bool isMultiScale, DecodeMethod method) in Series)
        {
            double Measure(double count) => MostNoise(
                new(NewSpace((int)count, isMultiScale), Bounds.Symmetric(Bound), new() { Method = method }));
            panel.Measured(name, axes, study.Run(axes, Measure), color);
        }

        panel.Range(0, Noises[^1]).Legend(Alignment.UpperRight);
        return figure;
    }

    private static SspSpace NewSpace(int axes, bool isMultiScale) =>
        isMultiScale ? SspSpace.MultiScale(axes, Size, seed: axes) : SspSpace.Random(axes, Size, seed: axes);

    /// <summary>Where the true peak of a uniform basis falls below the noise threshold once in ten times.</summary>
    private static double Limit(int axes)
    {
        const double Step = 0.01, Share = 0.9;
        var decoder = new SspDecoder(NewSpace(axes, isMultiScale: false), Bounds.Symmetric(Bound));
        return Enumerable.Range(1, (int)(Noises[^1] / Step)).Select(steps => steps * Step)
            .Last(noise => Forecast.Of(decoder.Plan, new(noise, Items: 1)).OkShare >= Share);
    }

    /// <summary>By bisection, since a vector that fails spends the whole budget. NaN if even clean ones fail.</summary>
    private static double MostNoise(SspDecoder decoder)
    {
        int borne = -1, failed = Noises.Length;
        while (failed - borne > 1)
        {
            int middle = (borne + failed) / 2;
            bool fails = Enumerable.Range(0, Vectors)
                .Where(trial => !IsFound(decoder, Noises[middle], trial))
                .Skip(MostFailures)
                .Any();
            (borne, failed) = fails ? (borne, middle) : (middle, failed);
        }

        return borne < 0 ? double.NaN : Noises[borne];
    }

    private static bool IsFound(SspDecoder decoder, double noise, int trial)
    {
        var draws = RandomDraws.For(DrawPurpose.Noise, trial);
        double[] truth = [.. Enumerable.Range(0, decoder.Space.Axes).Select(_ => Bound * draws.Signed())];
        ComplexF[] clean = decoder.Space.Encode(truth).Span.ToArray();
        DecodeResult hit = decoder.Decode(Array.ConvertAll(clean, z => z + (noise * draws.GaussianPair())));
        return hit.Status == DecodeStatus.Ok
            && truth.Select((x, j) => Math.Abs(x - hit.Point[j]) - (WrongErrors * hit.StandardError[j])).Max() < 1e-3;
    }
}
