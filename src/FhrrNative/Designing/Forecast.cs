using FhrrNative.Numerics;
using FhrrNative.Planning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Designing;

/// <summary>
/// How well a point will decode. With m independent complex terms and clutter of variance v, its peak stands
/// s = √(m / v) standard deviations above the noise.
/// </summary>
/// <param name="Errors">The RMS error on each axis, in the user's units.</param>
/// <param name="OkShare">The share of vectors that are ok.</param>
/// <param name="Caveats">Sentences that say where the formulas do not apply.</param>
internal sealed record Forecast(double[] Errors, double OkShare, List<string> Caveats)
{
    // A population finds nearly every point whose s is this many times the square root of the number of axes.
    private const double PopulationScore = 3.6;

    // With fewer terms than this, the noise is too far from Gaussian for the formulas.
    private const int FewestTerms = 24;

    // Where the formula gives fewer than this share of ok, the errors of those that are have heavy tails.
    private const double LeastOkShare = 0.5;

    // The other peak is decisively lower if it is this many standard deviations down.
    private const double AliasDeviations = 5;

    public static Forecast Of(Plan plan, Clutter clutter)
    {
        DirectObjective objective = plan.Objective;
        int terms = objective.Terms.Count;
        double score = Math.Sqrt(terms / clutter.Variance);
        double okShare = OkShareOf(score, terms, objective.Axes, plan.Status.Noise.Threshold);
        double[] errors = ErrorsOf(objective, score);
        var caveats = new List<string>();
        if (!Reaches(plan, clutter, score))
        {
            caveats.Add("The search will miss many such points, so far fewer will be ok. Use a multi-scale space.");
        }

        // A side lobe of similarity K lies s √((1 − K) / 2) standard deviations of their difference below the peak.
        double sideLobe = plan.Status.SideLobes.Highest;
        bool isToldApart = sideLobe < SspDecoder.AliasSimilarity
            && score * Math.Sqrt((1 - sideLobe) / 2) > AliasDeviations;
        if (sideLobe > SideLobe.High && !isToldApart)
        {
            caveats.Add("Side lobes are high, so fewer points will be ok, and more will be ambiguous.");
        }

        if (terms < FewestTerms)
        {
            caveats.Add("The space has too few distinct elements for the formulas to be more than rough.");
        }

        if (okShare < LeastOkShare)
        {
            caveats.Add("Most points are lost in the noise. The error is that of the others, and only rough.");
        }

        return new(errors, okShare, caveats);
    }

    /// <summary>The errors alone, which need no plan.</summary>
    public static double[] ErrorsOf(SspSpace space, Bounds bounds, Clutter clutter)
    {
        var objective = new DirectObjective(space, bounds, Backends.Get(Backend.Auto));
        return ErrorsOf(objective, Math.Sqrt(objective.Terms.Count / clutter.Variance));
    }

    /// <summary>The least s at which a population finds a point in a multi-scale basis.</summary>
    public static double LeastPopulationScore(int axes) => PopulationScore * Math.Sqrt(axes);

    /// <summary>
    /// Φ(s + d / 2s − u), for the noise threshold u in standard deviations. A peak rises by d / 2s above the true
    /// point's height, and u itself scatters with the measured noise.
    /// </summary>
    public static double OkShareOf(double score, int terms, int axes, double threshold)
    {
        double u = threshold * Math.Sqrt(2.0 * terms / (1 - (threshold * threshold)));
        double margin = (score + (axes / (2 * score)) - u) / Math.Sqrt(1 + (u * u / (4 * terms)));
        return NormalCdf(margin);
    }

    /// <summary>√(v (AᵀA)⁻¹ⱼⱼ), raised by the first correction for a peak that is not quite a parabola.</summary>
    private static double[] ErrorsOf(DirectObjective objective, double score)
    {
        double correction = 1 + Math.Min((objective.Kurtosis + objective.Axes) / (2 * score * score), 1);
        return [.. objective.Bounds.Unit.Select((unit, j) =>
            unit * correction * Math.Sqrt(objective.Terms.Inverse[SymmetricMatrix.At(j, j)]) / score)];
    }

    /// <summary>Page's approximation, which is within 0.0002.</summary>
    private static double NormalCdf(double z)
    {
        const double Cubic = 0.044715;
        return (1 + Math.Tanh(Math.Sqrt(2 / Math.PI) * z * (1 + (Cubic * z * z)))) / 2;
    }

    private static bool Reaches(Plan plan, Clutter clutter, double score) => plan.CanScanCompletely
        || Array.Exists(plan.Rungs, rung => rung.Similarity <= clutter.Similarity)
        || (plan.Prefixes is not null && score >= LeastPopulationScore(plan.Objective.Axes));
}
