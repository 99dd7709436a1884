using FhrrNative.Kernels;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// Finds the side lobes of a basis. They are the peaks of the encoding of the origin, whose objective is the
/// similarity kernel.
/// </summary>
internal sealed class SideLobeSurvey
{
    // One scan costs at most this many terms, about 10 ms. Its climbs may cost a third as much again.
    private const double ScanBudget = 4e7, ClimbBudget = ScanBudget / 3;

    // It looks this many radians (some 20 lobes) past the bounds, for points outside whose side lobes fall inside.
    private const double Margin = 36;

    // A box too dear to scan shrinks by this factor until it fits.
    private const double Shrink = 0.8;

    // A lobe matters if it is above this share of the noise threshold, or as high as a sinc's first positive one.
    private const double ShareOfThreshold = 0.7, SincLobe = 0.12;

    // A coarse rung shows only lobes at least this high.
    private const double LeastOnCoarseRung = 0.4;

    // In radians on every axis: a node this near a known lobe leads to it, and a peak this near is that lobe.
    private const double SameBasin = 1, SameLobe = 0.3;

    // Lobes of equal height to this many digits are aliases.
    private const int AliasDigits = 3;

    // A lobe at the very end of the bounds is inside them, whatever the rounding.
    private const double Rounding = 1e-6;

    // Each lobe kept costs a search up to two passes.
    private const int MostKept = 128;

    private readonly DirectObjective objective;
    private readonly RungPlanner planner;
    private readonly Toolkit tools;
    private readonly PlaneBuffer origin;
    private readonly double least;
    private readonly List<SideLobe> lobes = [];

    private SideLobeSurvey(DirectObjective objective, RungPlanner planner, int largestSubset, double threshold)
    {
        this.objective = objective;
        this.planner = planner;
        tools = new(objective, largestSubset);
        origin = new(objective.Terms.Count);
        origin.Planes.Real[..objective.Terms.Count].Fill(1);
        least = Math.Min(ShareOfThreshold * threshold, SincLobe);
    }

    public static SideLobes Run(DirectObjective objective, RungPlanner planner, int largestSubset, double threshold) =>
        new SideLobeSurvey(objective, planner, largestSubset, threshold).Run();

    private SideLobes Run()
    {
        ScaledBounds bounds = objective.Bounds;
        double[] differences = [.. bounds.Half.Select((half, j) => bounds.Wraps[j] ? half : 2 * half)];
        double[] wide = [.. differences.Select((half, j) => bounds.Wraps[j] ? half : half + Margin)];
        double unseen = 0;
        if (SurveyWhatFits(wide, planner.Exhaustive) < differences.Max())
        {
            SurveyAxes(wide);
            SurveyWhatFits(differences, box => planner.Cheapest(box, 1));

            // Lobes too low for a coarse rung are taken to be those of a random basis: the median of their highest.
            unseen = NoiseModel.Threshold(objective.Terms.Count, Array.ConvertAll(differences, h => 2 * h), 0.5);
        }

        bool IsInside(SideLobe lobe) => Enumerable.Range(0, bounds.Axes).All(j =>
            Math.Abs(bounds.Offset(j, lobe.Offset[j], 0)) <= differences[j] * (1 + Rounding));
        lobes.Sort((a, b) => b.Height.CompareTo(a.Height));
        double highest = Math.Min(1, lobes.Find(IsInside).Height);

        // Of many equal aliases the nearest are the ones that fall inside the bounds.
        IEnumerable<SideLobe> ranked = lobes
            .OrderByDescending(lobe => Math.Round(lobe.Height, AliasDigits))
            .ThenBy(lobe => lobe.Offset.Sum(Math.Abs));
        return new([.. ranked.Take(MostKept)], highest, Math.Max(unseen, Math.Max(least, highest)));
    }

    private void SurveyAxes(double[] box)
    {
        if (box.Length == 1)
        {
            return;
        }

        for (int axis = 0; axis < box.Length; axis++)
        {
            var line = new double[box.Length];
            line[axis] = Math.Min(box[axis], ScanBudget / box.Length / objective.Terms.Stride);
            SurveyWhatFits(line, planner.Exhaustive);
        }
    }

    /// <summary>Surveys the whole box if it can, and otherwise the offsets nearest to zero.</summary>
    /// <returns>How far it reached.</returns>
    private double SurveyWhatFits(double[] box, Func<double[], Rung?> rungFor)
    {
        for (double reach = box.Max(); reach > 1; reach *= Shrink)
        {
            if (rungFor(Array.ConvertAll(box, half => Math.Min(half, reach))) is { Cost: <= ScanBudget } rung)
            {
                Survey(rung);
                return reach;
            }
        }

        return 0;
    }

    private void Survey(Rung rung)
    {
        TermSet set = rung.Grid.Set;
        var peak = new Peak(objective.Axes);
        double limit = tools.Meter.Spent + rung.Grid.Cost + ClimbBudget;
        double floor = set.Count * rung.Loss * (rung.IsExhaustive ? least : LeastOnCoarseRung);
        tools.GridScanner.Scan(rung.Grid, tools.Gatherer.Gather(set, origin.Planes), GridScanner.MostCandidates);
        while (tools.Meter.Spent < limit && tools.GridScanner.TryNext(peak.Point, out double sum) && sum > floor)
        {
            if (rung.IsExhaustive && IsKnown(peak.Point, SameBasin))
            {
                continue;
            }

            tools.RoughClimber.Follow(rung.Chain, origin.Planes, peak.Point, Roam.Anywhere);
            tools.Climber.Climb(new(origin.Planes, 1), peak.Point, Roam.Anywhere, peak);
            if (peak.Height > least && !IsKnown(peak.Point, SameLobe))
            {
                lobes.Add(new(peak.Height, [.. peak.Point]));
            }
        }
    }

    private bool IsKnown(double[] offset, double within)
    {
        bool IsNear(double[] other, int sign)
        {
            for (int j = 0; j < offset.Length; j++)
            {
                if (Math.Abs(objective.Bounds.Offset(j, offset[j], sign * other[j])) >= within)
                {
                    return false;
                }
            }

            return true;
        }

        bool isMainLobe = IsNear(offset, 0);
        return isMainLobe || lobes.Exists(lobe => IsNear(lobe.Offset, 1) || IsNear(lobe.Offset, -1));
    }
}
