using System.Globalization;
using FhrrNative.Planning;
using FhrrNative.Primitives;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Designing;

/// <summary>A space that meets an order by the formulas, before its basis is drawn.</summary>
/// <param name="Terms">The number of independent complex elements.</param>
/// <param name="LengthScale">The same on every axis.</param>
/// <param name="Ratio">Of a multi-scale basis's scales, or 1 for a uniform one.</param>
internal sealed record Sketch(int Terms, double LengthScale, double Ratio)
{
    // 99% is promised. The formula is right to about a point, so more is asked of it.
    private const double PlannedOkShare = 0.997;

    // The formula's error is raised by this much, for the scatter of a drawn basis and the peak's shape.
    private const double ErrorMargin = 1.05;

    // A vector without noise is planned as if it had this variance, which gives its side lobes room.
    private const double LeastVariance = 0.25;

    // A basis needs a few terms for each axis to measure the noise by.
    private const int FewestTerms = 24, FewestPerAxis = 4;

    // A complete scan has this many nodes in each length scale. Up to this many in all, it takes under a tenth of a
    // second, and on no more axes than this its climbs add little.
    private const double NodesPerScale = 2, MostNodes = 2e7;
    private const int MostScannedAxes = 5;

    // A multi-scale basis's ratio is this many times the bounds' half-width in length scales, as 16 is for ±5. A lower
    // ratio than the least has no slow rows to speak of, and no bounds may span more lobes than the greatest.
    private const double RatioPerScale = 3.2, LeastRatio = 8, GreatestRatio = 1e11;

    // Sizes are tried in steps of this factor, and the ratio and length scale settle in this many turns.
    private const double SizeStep = 1.03;
    private const int Turns = 4;

    public bool IsUniform => Ratio == 1;

    /// <summary>The smallest that meets an order: uniform if its bounds can be scanned, or else multi-scale.</summary>
    /// <returns>Null if none within the limits does.</returns>
    public static Sketch? For(Order order)
    {
        int fewest = Math.Max(FewestTerms, FewestPerAxis * order.Axes);
        int mostTerms = order.IsReal ? (Limits.MaxSize - 1) / 2 : Limits.MaxSize;
        Sketch? uniform = Sizes(fewest, mostTerms)
            .Select(terms => Uniform(order, terms))
            .FirstOrDefault(sketch => sketch.IsAboveNoise(order));
        return uniform?.CanBeScanned(order) != false ? uniform : MultiScaleFrom(order, uniform.Terms);
    }

    /// <summary>The smallest multi-scale one with at least this many terms.</summary>
    public static Sketch? MultiScaleFrom(Order order, int fewest) => Sizes(fewest, Prefixes.MostSampled)
        .Select(terms => MultiScale(order, terms))
        .FirstOrDefault(sketch => sketch.Ratio <= GreatestRatio && sketch.IsAboveNoise(order) && sketch.Leads(order));

    public SspSpace Draw(Order order)
    {
        int size = order.SizeFor(Terms);
        SspSpace space = IsUniform
            ? SspSpace.Random(order.Axes, size, order.Seed, order.IsReal)
            : SspSpace.MultiScale(order.Axes, size, order.Seed, order.IsReal, Ratio);
        return space.WithLengthScales(LengthScale);
    }

    /// <summary>A positive number, rounded down to three digits so that it can be typed.</summary>
    public static double Typable(double value)
    {
        double place = Math.Pow(10, Math.Floor(Math.Log10(value)) - 2);
        string digits = (Math.Floor(value / place) * place).ToString("G3", CultureInfo.InvariantCulture);
        return double.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static IEnumerable<int> Sizes(int fewest, int most)
    {
        for (double terms = fewest; terms < most * SizeStep; terms *= SizeStep)
        {
            yield return Math.Min((int)terms, most);
        }
    }

    private static double Score(Order order, int terms) =>
        Math.Sqrt(terms / Math.Max(order.Clutter.Variance, LeastVariance));

    /// <summary>From error = ℓ√3 / (πs). A lobe wider than the bounds would gain nothing.</summary>
    private static Sketch Uniform(Order order, int terms)
    {
        double scale = order.Error / ErrorMargin * SspSpace.LobeInRadians * Score(order, terms);
        return new(terms, Math.Min(scale, order.Halves.Max()), Ratio: 1);
    }

    private static Sketch MultiScale(Order order, int terms)
    {
        Sketch sketch = Uniform(order, terms);
        double uniformScale = sketch.LengthScale;
        for (int turn = 0; turn < Turns; turn++)
        {
            double ratio = Math.Max(Math.Ceiling(RatioPerScale * order.Halves.Max() / sketch.LengthScale), LeastRatio);
            sketch = new(terms, uniformScale * RmsScale(ratio), ratio);
        }

        return sketch;
    }

    /// <summary>The RMS of scales that are log-uniform from 1 / ratio to 1.</summary>
    private static double RmsScale(double ratio) =>
        ratio > 1 ? Math.Sqrt((1 - (1 / (ratio * ratio))) / (2 * Math.Log(ratio))) : 1;

    private bool IsAboveNoise(Order order)
    {
        double radiansPerUnit = SspSpace.LobeInRadians * RmsScale(Ratio) / LengthScale;
        double[] box = Array.ConvertAll(order.Halves, half => half * radiansPerUnit);
        double threshold = new NoiseModel(Terms, CommonPhase.Known, box, new DecoderOptions().FalseAlarmRate).Threshold;
        return Forecast.OkShareOf(Score(order, Terms), Terms, order.Axes, threshold) >= PlannedOkShare;
    }

    private bool CanBeScanned(Order order)
    {
        double nodes = order.Halves.Aggregate(1.0, (all, half) => all * (1 + (2 * half * NodesPerScale / LengthScale)));
        return order.Axes <= MostScannedAxes && nodes <= MostNodes;
    }

    /// <summary>Whether each stretch of scales has the terms to lead a population on to the next.</summary>
    private bool Leads(Order order)
    {
        double stretches = Math.Max(Math.Log(Ratio, SspSpace.DefaultRatio), 1);
        return Score(order, Terms) >= Forecast.LeastPopulationScore(order.Axes) * Math.Sqrt(stretches);
    }
}
