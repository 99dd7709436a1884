using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Planning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;
using static System.Numerics.Vector;

namespace FhrrNative.Batching;

/// <summary>
/// Passes a lane's peak only if it is surely the highest, and pulls the trigger of no status rule. So it needs the
/// rules' constants, but not what they then decide. Every test fails on NaN. Immutable.
/// </summary>
internal sealed class LaneScreen
{
    /// <summary>Two climbs of one peak end at heights within this factor of each other.</summary>
    public const float HeightMargin = 1.002f;

    // Each measures the curvature a short step from the top, and so they agree only to this factor.
    private const float CurvatureMargin = 1.02f;

    // A climb that ends further than this from the scan's summit, in radians, may have left its lobe.
    private const float MostDrift = 0.3f;

    private readonly float perTerm, threshold, curvatureNoise, rareTrough, sharpReach, scanError;
    private readonly float firstHalf, secondHalf, linearLimit, quadraticLimit, provable, ofHeight, ofRest;
    private readonly LaneMatrix inverse;

    public LaneScreen(Plan search, LaneTerms terms)
    {
        StatusPlan plan = search.Status;
        DirectObjective objective = plan.Objective;
        perTerm = (float)objective.Terms.PerTerm;
        inverse = LaneMatrix.Of(objective.Terms.Inverse, objective.Terms.PerTerm);
        (firstHalf, secondHalf) = ((float)objective.Bounds.Half[0], (float)objective.Bounds.Half[^1]);
        threshold = (float)plan.Noise.Threshold;
        rareTrough = (float)plan.RareTrough;
        curvatureNoise = (float)(SideLobeRules.UnusualDeviations * Math.Sqrt(objective.Kurtosis));
        (linearLimit, quadraticLimit) = ((float)plan.Filter.Limit(1), (float)plan.Filter.Limit(2));
        sharpReach = LaneRules.Reach(plan, plan.SideLobes.Lobes.Where(lobe => lobe.IsSharp));
        scanError = (float)terms.Error;
        provable = plan.SideLobes.IsComplete ? (float)search.Proof.LeastSimilarity : float.PositiveInfinity;
        (ofHeight, ofRest) = ((float)search.Proof.Factors.OfHeight, (float)search.Proof.Factors.OfRest);
    }

    /// <summary>The heights that a lane's peak is measured against.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Levels Measure(LaneResults found)
    {
        Vector<float> power = found.Energy * perTerm, height = found.Height;
        Vector<float> rest = SquareRoot(Max(power - (height * height), (float)NoiseLevel.LeastPower * power));
        return new(height * (1 / HeightMargin), SquareRoot(power), rest, rest * MathF.Sqrt(perTerm / 2));
    }

    /// <summary>Whether the peak was climbed, lies inside, and has no doubtful height, shape or filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> IsPlain(LaneResults found, in Levels at)
    {
        Vector<int> isSound = GreaterThan(found.Passes, Vector<float>.Zero)
            & GreaterThan(found.Energy, new((float)VectorLoader.LeastEnergy))
            & LessThan(found.Energy, new((float)VectorLoader.MostEnergy));
        Vector<int> isInside =
            LessThan(Abs(found.Point(0)), new(firstHalf)) & LessThan(Abs(found.Point(1)), new(secondHalf));
        Vector<float> trough = Max((float)SideLobeRules.TroughShare * at.Height, rareTrough * at.Rms);
        Vector<int> isHigh = GreaterThan(at.Height, threshold * at.Rms) & LessThan(-found.Lowest, trough);
        return isSound & isInside & isHigh & HasUsualShape(found, at) & IsUnfiltered(found, at);
    }

    /// <summary>Whether the proof or the last scan, on this grid, rules out a higher peak and any rival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> IsAlone(LaneResults found, in Levels at, LaneGrid grid)
    {
        Vector<float> height = at.Height, rival = height - ((float)NoiseLevel.RivalDeviations * at.Deviation);
        Vector<int> isProved = GreaterThan(height, provable * at.Rms)
            & LessThan((ofHeight * found.Height) + (ofRest * at.Rest), rival);

        // A peak below the noise is no rival either, if it is decisively lower.
        Vector<float> gap = 2 * (float)NoiseLevel.DecisiveLogOdds * at.Deviation * at.Deviation;
        Vector<float> decisive = SquareRoot(Max((height * height) - gap, Vector<float>.Zero));
        rival = Max(rival, Min(threshold * at.Rms, decisive));

        // What a higher peak, or such a rival, would show at its nearest node, as in CrestThresholds.
        Vector<float> swing = Max(height, found.Lowest * -(float)CompleteSearch.TroughOverNode);
        Vector<float> sharpest = height - ((float)(1 - grid.Worst) * swing);
        Vector<float> sharp = height - ((float)(1 - grid.Sharp) * swing) - (scanError * at.Rms);
        Vector<float> floor = Min(Min(sharpest, sharp), (float)grid.Sharp * rival);
        Vector<float> drift = Max(Abs(found.Point(0) - found.Summit(0)), Abs(found.Point(1) - found.Summit(1)));
        return isProved | (LessThan(found.Rival, floor) & LessThan(drift, new(MostDrift)));
    }

    /// <summary>The peak's least and greatest curvatures are the eigenvalues of M⁻¹H.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> HasUsualShape(LaneResults found, in Levels at)
    {
        LaneMatrix curvature = found.Curvature;
        Vector<float> mean = curvature.MeanOfProduct(inverse), product = curvature.Determinant * inverse.Determinant;
        Vector<float> spread = SquareRoot(Max((mean * mean) - product, Vector<float>.Zero));
        Vector<float> least = (mean - spread) * (1 / CurvatureMargin), greatest = (mean + spread) * CurvatureMargin;

        const float Factor = (float)SideLobeRules.UnusualFactor;
        Vector<float> height = found.Height, allowance = curvatureNoise * at.Deviation;
        Vector<float> sharpest = Min((Factor * height) + allowance, (float)BandProfile.SharpestPeak * height);
        Vector<float> flattest = Max((height * (1 / Factor)) - allowance, (float)CompleteSearch.Flat * height);
        Vector<int> isNoSharpLobe = GreaterThan(at.Height, sharpReach * at.Rms)
            | LessThan(greatest, (float)SideLobeRules.DullestSharpLobe * height);
        return GreaterThan(least, flattest) & LessThan(greatest, sharpest) & isNoSharpLobe;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<int> IsUnfiltered(LaneResults found, in Levels at)
    {
        Vector<float> energy = found.Energy * (1 / HeightMargin);
        Vector<float> quadratic = (1.5f * found.Trend(2)) - (0.5f * found.Energy);
        return GreaterThan(at.Height, (float)SideLobeRules.DisguisedSimilarity * at.Rms)
            | (LessThan(Abs(found.Trend(1)), linearLimit * energy) & LessThan(Abs(quadratic), quadraticLimit * energy));
    }

    /// <param name="Height">The peak's, less the margin.</param>
    /// <param name="Rms">The terms' RMS modulus.</param>
    /// <param name="Rest">That of what is left without the peak.</param>
    /// <param name="Deviation">The objective's standard deviation, if that is noise.</param>
    public readonly record struct Levels(
        Vector<float> Height, Vector<float> Rms, Vector<float> Rest, Vector<float> Deviation);
}
