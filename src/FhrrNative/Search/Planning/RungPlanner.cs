using System.Runtime.CompilerServices;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>
/// Plans the rungs for a basis and a box: for each of a falling series of similarities, the cheapest. A box is given
/// by its half-widths.
/// </summary>
internal sealed class RungPlanner(DirectObjective objective, List<TermSet> subsets, CancellationToken token)
{
    // A strong point has noise of up to about 0.5 on each part.
    private const double Strong = 0.8;

    // Rungs are planned for similarities s = Cleanest, and then max(s^Power, Fall × s). The power keeps the steps fine
    // near 1, where the cost of couplings rises steeply. The terms needed go as 1/s², so Fall limits their growth to
    // 2.3 times in one step.
    private const double Cleanest = 0.9995, Power = 1.12, Fall = 0.66;

    // A point's squared distance from its node is seldom over (1 + DistanceAllowance / √d) times the mean.
    private const double DistanceAllowance = 1.2;

    // A rung is worth trying only if the next costs this many times as much.
    private const double LeastSaving = 2;

    // A complete scan never fails, so a rung must save more than that over one. All of them add a third to it at most.
    private const double LeastSavingOverComplete = 5;

    // The quick rung's own steps are costlier than planned by about this many terms, for the C# around them.
    private const double QuickOverhead = 600;

    // The most of the budget that one rung may take, leaving room to run it again.
    private const double RungShare = 0.5;

    // The widest spacing, in radians of RMS phase. With few axes a peak has fallen to nothing at 1.8 from its top; with
    // more it falls as a Gaussian does, and a climb from further out still leads to it.
    private const double WidestSpacing = 2, WidestWithManyAxes = 2.6;
    private const int FewAxes = 3;

    // A grid is refined by this factor at a time, and no further than this spacing.
    private const double Refinement = 1.1, FinestSpacing = 1;

    private readonly TermSet direct = objective.Terms, head = ChainPlanner.Head(objective);

    /// <summary>A rung for points strong enough to be proved, if it is cheaper than a complete scan.</summary>
    public Rung? Quick(double[] box, double provable, double completeCost)
    {
        // In light noise a similarity is 0.85. A proof that needs more than about that would seldom hold.
        const double LightNoise = 0.87;
        return provable < LightNoise ? Cheapest(box, Strong, completeCost - QuickOverhead) : null;
    }

    /// <summary>Leaves out each rung that saves too little over the next.</summary>
    public static Rung[] Thinned(List<Rung> all)
    {
        List<Rung> rungs = [.. all];
        for (int i = rungs.Count - 2; i >= 0; i--)
        {
            if (rungs[i].Cost * LeastSaving > rungs[i + 1].Cost)
            {
                rungs.RemoveAt(i);
            }
        }

        return [.. rungs];
    }

    /// <summary>The same from the cheap end, so that a larger budget only adds to the list.</summary>
    public static Rung[] ThinnedUpwards(List<Rung> all)
    {
        var rungs = new List<Rung>();
        foreach (Rung rung in all)
        {
            if (rungs.Count == 0 || rung.Cost >= LeastSaving * rungs[^1].Cost)
            {
                rungs.Add(rung);
            }
        }

        return [.. rungs];
    }

    /// <summary>The rungs in order of cost.</summary>
    /// <param name="box">The half-widths of the bounds.</param>
    /// <param name="weakest">The similarity that the last rung should find.</param>
    /// <param name="budget">The most work for one search.</param>
    /// <param name="completeCost">The work of the complete scan that follows them, or infinity if none does.</param>
    public List<Rung> Plan(double[] box, double weakest, double budget, double completeCost)
    {
        double most = Math.Min(RungShare * budget, completeCost / LeastSavingOverComplete);
        var rungs = new List<Rung>();
        for (double s = Cleanest; s > weakest * Fall; s = Next(s))
        {
            if (Cheapest(box, s, most) is not { } rung)
            {
                break;
            }

            rungs.Add(rung);
        }

        return rungs;
    }

    /// <summary>The budget that a further rung needs, or infinity if that is over a limit.</summary>
    public double BudgetAfter(Rung[] rungs, double[] box, double limit)
    {
        double similarity = rungs.Length > 0 ? Next(rungs[^1].Similarity) : Cleanest;
        return Cheapest(box, similarity, RungShare * limit)?.Cost / RungShare ?? double.PositiveInfinity;
    }

    /// <summary>
    /// The cheapest rung that reliably finds a point of this similarity, if any costs no more than this.
    /// </summary>
    public Rung? Cheapest(double[] box, double similarity, double most)
    {
        token.ThrowIfCancellationRequested();
        var chains = new ChainPlanner(direct, subsets, similarity >= Strong ? head : direct, similarity, box);
        Rung? best = null;
        foreach (TermSet set in subsets.Append(direct))
        {
            double limit = best?.Cost ?? most;
            if (CoarsestGrid(set, box, similarity, limit) is not { } ticks || chains.From(set) is not { } chain)
            {
                continue;
            }

            var grid = new Grid(set, ticks, objective);
            if (grid.Cost + chain.Cost < limit)
            {
                best = new(grid, chain.Sets, similarity, NodeShare(set, ticks), grid.Cost + chain.Cost);
            }
        }

        return best;
    }

    private static double Next(double similarity) => Math.Max(Math.Pow(similarity, Power), Fall * similarity);

    /// <summary>
    /// The fewest nodes on which the point stands out, unless their scan would cost more than the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ticks[]? CoarsestGrid(TermSet set, double[] box, double similarity, double limit)
    {
        double widest = box.Length <= FewAxes ? WidestSpacing : WidestWithManyAxes, score = set.Score(similarity);
        Ticks[] ticks = [.. box.Select((half, j) =>
            Ticks.Cells(half, (long)Math.Max(1, Math.Ceiling(2 * half * set.Rms(j) / widest))))];
        while (true)
        {
            double logNodes = 0;
            int coarsest = 0;
            for (int j = 0; j < ticks.Length; j++)
            {
                logNodes += Math.Log(ticks[j].Count);
                coarsest = ticks[j].Step * set.Rms(j) > ticks[coarsest].Step * set.Rms(coarsest) ? j : coarsest;
            }

            double scanCost = Math.Exp(logNodes) * Grid.NodeCost(set);
            if (scanCost > limit)
            {
                return null;
            }

            // The Kth highest of N nodes of noise stands about √(2 ln(N / K)) standard deviations high.
            double climbCost = Rung.ClimbPasses * (set.Stride + direct.Stride);
            double climbs = Math.Clamp(scanCost / climbCost, 1, Rung.MostClimbs);
            if (score * NodeShare(set, ticks) >= Math.Sqrt(2 * (logNodes - Math.Log(climbs))) + ChainPlanner.Clearance)
            {
                return ticks;
            }

            if (ticks[coarsest].Step * set.Rms(coarsest) <= FinestSpacing)
            {
                return null;
            }

            ticks[coarsest] = Ticks.Cells(box[coarsest], (long)Math.Ceiling(Refinement * ticks[coarsest].Count));
        }
    }

    /// <summary>
    /// The share of a peak that its nearest node shows: exp(−r²/2), where r² has a mean of diagonal² / 12.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double NodeShare(TermSet set, Ticks[] ticks)
    {
        double diagonal = 0;
        for (int j = 0; j < ticks.Length; j++)
        {
            double side = ticks[j].Step * set.Rms(j);
            diagonal += side * side;
        }

        return Math.Exp(-diagonal / 12 * (1 + (DistanceAllowance / Math.Sqrt(ticks.Length))) / 2);
    }
}
