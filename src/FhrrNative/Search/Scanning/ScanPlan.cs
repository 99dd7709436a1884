using FhrrNative.Numerics;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Scanning;

/// <summary>
/// A scan of a whole box, and the share of a peak's height that its nearest node can be relied on to show.
/// </summary>
internal sealed class ScanPlan
{
    // A filtered vector's peak may have this many times an unfiltered one's curvature, on several axes at once.
    private const double Sharpening = 2;

    // Axes are oblique if a variance inflation factor, M⁻¹ⱼⱼ, passes this: a correlation of 0.58 between two.
    private const double MostInflation = 1.5;

    public ScanPlan(DirectObjective objective, Tiling tiling)
    {
        Tiling = tiling;
        TileAxis[] inside = Tiling.Shape.Axes;
        int[] outside = [.. Enumerable.Range(0, objective.Axes).Except(inside.Select(axis => axis.Axis))];

        double Worst(int axis, double step) => WorstShare(objective, axis, step);
        double White(int axis, double step) => WhiteShare(objective, axis, step);
        double Across(Func<int, double, double> loss) =>
            outside.Aggregate(1.0, (all, axis) => all * loss(axis, Tiling.Centres[axis].Step));

        (WorstInside, SharpInside) = SharesInside(objective, inside);
        bool IsOblique(int axis) => objective.Terms.Inverse[SymmetricMatrix.At(axis, axis)] > MostInflation;
        HasRidges = objective.RippleScale < 1 || Enumerable.Range(0, objective.Axes).Any(IsOblique);
        double white = Across(White);
        double worstAxis = outside.Select(axis => Worst(axis, Tiling.Centres[axis].Step)).DefaultIfEmpty(1).Min();

        // An unknown phase lies at most half a step from a trial phase, as if on one more axis across the tiles.
        double phaseShare = objective.CommonPhase == CommonPhase.Any ? Math.Cos(Math.PI / objective.TrialPhases) : 1;
        WhiteAcross = phaseShare * white;
        SharpAcross = phaseShare * Math.Max(Across(Worst), Math.Min(worstAxis, Math.Pow(white, Sharpening)));
    }

    public Tiling Tiling { get; }

    /// <summary>Whether oblique axes or a few fast terms lay ridges across the grid, in any vector.</summary>
    public bool HasRidges { get; }

    /// <summary>On the tile's own axes, for any vector.</summary>
    public double WorstInside { get; }

    /// <summary>On the tile's own axes, for a peak twice as sharp as a white vector's.</summary>
    public double SharpInside { get; }

    /// <summary>On the other axes, for a white vector.</summary>
    public double WhiteAcross { get; }

    /// <summary>
    /// On the other axes, for a peak as sharp as can be on one of them, or twice a white one's on all.
    /// </summary>
    public double SharpAcross { get; }

    /// <summary><see cref="WorstInside"/> and <see cref="SharpInside"/> for any nodes.</summary>
    public static (double Worst, double Sharp) SharesInside(DirectObjective objective, TileAxis[] axes)
    {
        double worst = axes.Aggregate(1.0, (all, axis) => all * WorstShare(objective, axis.Axis, axis.Step));
        double white = axes.Aggregate(1.0, (all, axis) => all * WhiteShare(objective, axis.Axis, axis.Step));
        return (worst, Math.Max(worst, Math.Pow(white, Sharpening)));
    }

    /// <summary>A peak lies at most half a step from a node, where a term shows the cosine of its phase.</summary>
    private static double WorstShare(DirectObjective objective, int axis, double step) =>
        Math.Cos(objective.Fastest[axis] * step / 2);

    /// <summary>A white vector's peak falls as exp(−r²/2) in RMS radians.</summary>
    private static double WhiteShare(DirectObjective objective, int axis, double step) =>
        Math.Exp(-Math.Pow(objective.Terms.Rms(axis) * step / 2, 2) / 2);
}
