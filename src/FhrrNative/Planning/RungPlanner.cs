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

    // A point's squared distance from its node has mean Spread/12 and seldom passes 1 + this/√d times that.
    private const double DistanceAllowance = 1.2;

    // A rung is worth trying only if the next costs this many times as much. The first is worth any saving at all.
    private const double LeastSaving = 2.5, LeastFirstSaving = 1.1;

    // A complete scan never fails, so a rung must save more than that over one. All of them add a third to it at most.
    private const double LeastSavingOverComplete = 5;

    // The quick rung's own steps are dearer than planned by about this many terms, for the C# around them.
    private const double QuickOverhead = 600;

    // The most of the budget that one rung may take, leaving room to run it again.
    private const double RungShare = 0.5;

    // Grid spacings to try, in radians of RMS phase. Past 2, too little of a peak reaches its nearest node.
    private static readonly double[] Spacings = [1.0, 1.3, 1.6, 2.0];

    private readonly TermSet direct = objective.Terms, head = ChainPlanner.Head(objective);

    /// <summary>A rung for points strong enough to be proved, if it is cheaper than a complete scan.</summary>
    public Rung? Quick(double[] box, double provable, double completeCost)
    {
        // In light noise a similarity is 0.85. A proof that needs more than about that would seldom hold.
        const double LightNoise = 0.87;
        return provable < LightNoise && Cheapest(box, Strongest) is { } rung && rung.Cost + QuickOverhead < completeCost
            ? rung
            : null;
    }

    /// <summary>The rungs in order of cost.</summary>
    /// <param name="box">The half-widths of the bounds.</param>
    /// <param name="weakest">The similarity that the last rung should find.</param>
    /// <param name="budget">The most work for one search.</param>
    /// <param name="completeCost">The work of the complete scan that follows them, or infinity if none does.</param>
    public Rung[] Plan(double[] box, double weakest, double budget, double completeCost)
    {
        double most = Math.Min(RungShare * budget, completeCost / LeastSavingOverComplete);
        var rungs = new List<Rung>();
        void AddIfAffordable(Rung? rung)
        {
            if (rung?.Cost <= most)
            {
                rungs.Add(rung);
            }
        }

        for (double similarity = Strongest; similarity > weakest * Fall; similarity *= Fall)
        {
            AddIfAffordable(Cheapest(box, similarity));
        }

        if (rungs.Count == 0)
        {
            AddIfAffordable(Cheapest(box, 1));
        }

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
                    Ticks.Cells(half, (long)Math.Max(1, Math.Ceiling(2 * half * set.Rms(j) / spacing))))];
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

    /// <summary>The squared diagonal of a cell, in radians of RMS phase.</summary>
    private static double Spread(TermSet set, Ticks[] ticks) =>
        ticks.Select((axis, j) => Math.Pow(axis.Step * set.Rms(j), 2)).Sum();
}
