using System.Numerics;
using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;

namespace FhrrNative.Experiments.Figures;

/// <summary>Figures 3 to 5: how the choice of couplings shapes the objective.</summary>
internal static class ObjectiveFigures
{
    // The paper's settings for these figures.
    private const int Size = 1000, Items = 10, TermsShown = 15;
    private const double X = 2, FarX = 4.5, BandWidth = 0.05;

    private static readonly SspSpace Space = Setting.Space(1, Size);
    private static readonly double[,] Basis = Space.GetPhases();

    public static Figure CouplingDistance(Study _)
    {
        var figure = new Figure(3);
        foreach (double start in (double[])[0, 0.35, 0.7])
        {
            double end = start + BandWidth;
            var options = new CSimOptions
            {
                Distribution = CouplingDistribution.Band,
                Width = end,
                BandStart = start / end,
            };
            AddCoupled(figure, $"|CA| from {start:F2} to {end:F2}", new(Space, Setting.Bounds, options), FarX)
                .Range(-0.1, 0.1);
        }

        return figure;
    }

    public static Figure Distributions(Study _)
    {
        CouplingDistribution[] kinds =
        [
            CouplingDistribution.Uniform, CouplingDistribution.Gaussian, CouplingDistribution.Laplace,
            CouplingDistribution.Triangular,
        ];
        CSim[] methods = [.. kinds.Select(kind => new CSim(Space, Setting.Bounds, new() { Distribution = kind }))];
        var figure = new Figure(kinds.Length, 280, 240);
        foreach ((CouplingDistribution kind, CSim csim) in kinds.Zip(methods))
        {
            figure.Add($"{kind}", "base phase difference CA", "density")
                .Histogram([.. csim.Couplings.Select(pair => Combine(pair, k => Basis[k, 0]))], limit: 0.8);
        }

        foreach ((CouplingDistribution kind, CSim csim) in kinds.Zip(methods))
        {
            AddCoupled(figure, $"{kind}", csim, X);
        }

        return figure;
    }

    public static Figure Smoothness(Study _)
    {
        var csim = new CSim(Space, Setting.Bounds);
        FhrrVector noisy = Noisy(X);
        double Residual(int k, double x) => ((Complex)noisy.Span[k]).Phase - (Basis[k, 0] * x);
        var figure = new Figure(2, 460, 250);
        Panel direct = figure.Add($"{TermsShown} direct terms", "x", "cos(φ − Ax)");
        figure.Add("Direct objective", "x", "direct objective")
            .Curve("direct", x => csim.DirectObjective(noisy.Span, [x]), Ink.Blue)
            .Truth(X);
        Panel coupled = figure.Add($"{TermsShown} coupled terms", "x", "cos(Cφ − CAx)");
        AddCoupled(figure, "Coupled objective", csim, X);

        // The basis is in random order, so evenly spaced terms are a random sample.
        for (int i = 0; i < TermsShown; i++)
        {
            PhaseCoupling pair = csim.Couplings[i * csim.Couplings.Count / TermsShown];
            ScottPlot.Color color = Ink.Blue.WithAlpha(0.6);
            direct.Curve($"{i}", x => Math.Cos(Residual(pair.First, x)), color);
            coupled.Curve($"{i}", x => Math.Cos(Combine(pair, k => Residual(k, x))), color);
        }

        return figure;
    }

    private static FhrrVector Noisy(double x) => Corruption.QueryBundle(Space.Encode(x), Items, seed: 1);

    private static double Combine(PhaseCoupling pair, Func<int, double> phase) =>
        phase(pair.First) + (pair.IsSum ? phase(pair.Second) : -phase(pair.Second));

    private static Panel AddCoupled(Figure figure, string title, CSim csim, double truth)
    {
        FhrrVector noisy = Noisy(truth);
        return figure.Add(title, "x", "coupled objective")
            .Curve("coupled", x => csim.CoupledObjective(noisy.Span, [x]), Ink.Blue)
            .Truth(truth);
    }
}
