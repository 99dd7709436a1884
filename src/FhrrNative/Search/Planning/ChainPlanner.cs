using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>Finds the cheapest chain of sets in which each climb ends inside the next one's basin.</summary>
/// <param name="direct">The set in whose basin every chain ends.</param>
/// <param name="subsets">The sets to choose from.</param>
/// <param name="last">The set to climb last: the direct one, or a fair sample of it.</param>
/// <param name="similarity">The strength of the point to be followed.</param>
/// <param name="box">The half-widths of the bounds.</param>
internal sealed class ChainPlanner(
    TermSet direct, List<TermSet> subsets, TermSet last, double similarity, double[] box)
{
    /// <summary>A point must stand this many standard deviations above the noise to be relied on.</summary>
    public const double Clearance = 2.5;

    /// <summary>The cost of a call and the step around it, in evaluated terms.</summary>
    public const double StepCost = 350;

    // A rough climb takes about two steps. Gathering a term costs about 1.5 evaluations more.
    private const double Steps = 2, GatherCost = 1.5;

    // Scores are capped at this: no rough climb is relied on to better than 1/25 of a radian on each axis.
    private const double BestScore = 25;

    // A climb starts in its basin if the one before left a·y with less than this variance, over its phases a.
    private const double BasinVariance = 0.5;

    // A set follows another only if that variance is this many times the other's own, so chains cannot loop.
    private const double LeastSharpening = 1.2;

    // A head is a quarter of the terms, if there are this many, and its RMS phase is within this factor of theirs.
    private const int HeadShare = 4, FewestForHead = 400;
    private const double FairSample = 1.25;

    private readonly Dictionary<TermSet, Chain?> known = [];

    /// <summary>
    /// For a strong point, the first few terms bring it within one Newton step of the peak, provided that they are
    /// a fair sample of the basis.
    /// </summary>
    public static TermSet Head(DirectObjective objective)
    {
        TermSet direct = objective.Terms;
        if (direct.Count < FewestForHead)
        {
            return direct;
        }

        int count = direct.Count / HeadShare / Planes.Lanes * Planes.Lanes;
        var head = new TermSet(objective.Phases.First(count), objective.Bounds.Half);
        bool fair = Enumerable.Range(0, direct.Axes).All(j => head.Rms(j) is > 1 / FairSample and < FairSample);
        return fair ? head : direct;
    }

    /// <returns>Null if the point is too weak to be followed from this set.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Chain? From(TermSet set)
    {
        if (set == direct)
        {
            return new([last], 0);
        }

        if (known.TryGetValue(set, out Chain? best))
        {
            return best;
        }

        known[set] = null;
        if (set.Score(similarity) < 2 * Clearance || Uncertainty(set) is not { } covariance)
        {
            return null;
        }

        double gathering = set.Level == 0 ? GatherCost : CouplingLevels.CouplingCost;
        double own = (set.Stride * (Steps + gathering)) + (Steps * StepCost);
        double present = SymmetricMatrix.TraceOfProduct(set.Moments, covariance, box.Length);
        foreach (TermSet next in subsets.Append(direct))
        {
            double variance = SymmetricMatrix.TraceOfProduct(next.Moments, covariance, box.Length);
            bool follows = variance <= BasinVariance && (next == direct || variance > LeastSharpening * present);
            if (follows && From(next) is { } rest && (best is null || own + rest.Cost < best.Cost))
            {
                best = new([set, .. rest.Sets], own + rest.Cost);
            }
        }

        known[set] = best;
        return best;
    }

    /// <summary>The point's covariance after a climb: (score² M + the precision that the bounds give)⁻¹.</summary>
    private double[]? Uncertainty(TermSet set)
    {
        double score = Math.Min(set.Score(similarity), BestScore);
        double[] information = Array.ConvertAll(set.Moments, moment => moment * score * score);
        for (int j = 0; j < box.Length; j++)
        {
            // A uniform coordinate has variance half² / 3.
            information[SymmetricMatrix.At(j, j)] += 3 / (box[j] * box[j]);
        }

        return SymmetricMatrix.Invert(information, box.Length);
    }

    /// <summary>Sets to climb in turn, and the work of doing so in evaluated terms.</summary>
    public sealed record Chain(TermSet[] Sets, double Cost);
}
