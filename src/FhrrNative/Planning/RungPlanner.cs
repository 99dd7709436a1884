using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// Plans the rungs for a basis and a box: for each of a falling series of similarities, the cheapest. A box is given
/// by its half-widths.
/// </summary>
internal sealed class RungPlanner(DirectObjective objective, List<TermSet> subsets)
{
    // The first rung suits noise of about 0.5 on each part; each next one needs about 2.3 times the terms.
    private const double Strongest = 0.8, Fall = 0.66;

    // Half a lobe, in radians of RMS phase: no peak of the direct objective can hide between such nodes.
    private const double ExhaustiveSpacing = 0.91;

    // An axis with a half-width below this many radians loses under 1% of a peak at its centre.
    private const double NegligibleHalf = 0.1;

    // A real basis's peak may be this much lower at a node than a Gaussian's with the same moments.
    private const double ShapeAllowance = 0.95;

    // A point's squared distance from its node has mean Spread/12 and seldom passes 1 + this/√d times that.
    private const double DistanceAllowance = 1.2;

    // A rung is worth trying only if the next costs this many times as much. The first is worth any saving at all.
    private const double LeastSaving = 2.5, LeastFirstSaving = 1.1;

    // The most of the budget that one rung may take, leaving room to run it again; and that the last may take.
    private const double RungShare = 0.5, ExhaustiveShare = 0.6;

    // Grid spacings to try, in radians of RMS phase. Past 2, too little of a peak reaches its nearest node.
    private static readonly double[] Spacings = [1.0, 1.3, 1.6, 2.0];

    private readonly TermSet direct = objective.Terms, head = ChainPlanner.Head(objective);

    public static double ExhaustiveNodes(double[] box) => box.Aggregate(1.0, (all, half) => all * Count(half));

    public Rung Exhaustive(double[] box)
    {
        Ticks[] ticks = Array.ConvertAll(box, half => Ticks.Ends(half, Count(half)));
        var grid = new Grid(direct, ticks, objective.Kernel);

        // A peak falls as exp(−r²/2), and lies at most half a diagonal from a node.
        double loss = ShapeAllowance * Math.Exp(-Spread(direct, ticks) / 8);
        return new(grid, [], 0, loss, grid.Cost);
    }

    /// <summary>
    /// The rungs in order of cost, down to the one that finds points as weak as <paramref name="weakest"/>.
    /// </summary>
    public Rung[] Plan(double[] box, double weakest, double budget)
    {
        var rungs = new List<Rung>();
        void AddIfAffordable(Rung? rung, double share)
        {
            if (rung?.Cost <= share * budget)
            {
                rungs.Add(rung);
            }
        }

        for (double similarity = Strongest; similarity > weakest * Fall; similarity *= Fall)
        {
            AddIfAffordable(Cheapest(box, similarity), RungShare);
        }

        if (rungs.Count == 0)
        {
            AddIfAffordable(Cheapest(box, 1), RungShare);
        }

        AddIfAffordable(Exhaustive(box), ExhaustiveShare);
        for (int i = rungs.Count - 2; i >= 0; i--)
        {
            if (rungs[i].Cost * (i == 0 ? LeastFirstSaving : LeastSaving) > rungs[i + 1].Cost)
            {
                rungs.RemoveAt(i);
            }
        }

        return [.. rungs];
    }

    /// <summary>The cheapest rung that reliably finds a point of this similarity, if there is any.</summary>
    public Rung? Cheapest(double[] box, double similarity)
    {
        var chains = new ChainPlanner(direct, subsets, similarity >= Strongest ? head : direct, similarity, box);
        Rung? best = null;
        foreach (TermSet set in subsets.Append(direct))
        {
            foreach (double spacing in Spacings)
            {
                Ticks[] ticks = [.. box.Select((half, j) =>
                    Ticks.Cells(half, (int)Math.Max(1, Math.Ceiling(2 * half * set.Rms(j) / spacing))))];
                double logNodes = ticks.Sum(axis => Math.Log(axis.Count));
                double squaredDistance = Spread(set, ticks) / 12 * (1 + (DistanceAllowance / Math.Sqrt(box.Length)));
                double loss = Math.Exp(-squaredDistance / 2);

                // The highest of N nodes of noise stands about √(2 ln N) standard deviations high.
                bool standsOut = set.Score(similarity) * loss >= Math.Sqrt(2 * logNodes) + ChainPlanner.Clearance;
                bool dearer = Math.Exp(logNodes) * set.Stride * Grid.NodeCost > best?.Cost;
                if (!standsOut || dearer || chains.From(set) is not { } chain)
                {
                    continue;
                }

                var grid = new Grid(set, ticks, objective.Kernel);
                if (best is null || grid.Cost + chain.Cost < best.Cost)
                {
                    best = new(grid, chain.Sets, similarity, loss, grid.Cost + chain.Cost);
                }
            }
        }

        return best;
    }

    private static int Count(double half) =>
        half < NegligibleHalf ? 1 : (int)Math.Ceiling(2 * half / ExhaustiveSpacing) + 1;

    /// <summary>The squared diagonal of a cell, in radians of RMS phase.</summary>
    private static double Spread(TermSet set, Ticks[] ticks) =>
        ticks.Select((axis, j) => Math.Pow(axis.Step * set.Rms(j), 2)).Sum();
}
