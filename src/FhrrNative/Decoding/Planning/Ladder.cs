using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>One search: scan a grid, then climb a chain of ever sharper objectives from its best nodes.</summary>
/// <param name="Grid">What to scan.</param>
/// <param name="Chain">What to climb roughly, before Newton's method finishes on the direct objective.</param>
/// <param name="Similarity">The weakest point that this rung reliably finds; 0 for the exhaustive scan.</param>
/// <param name="Loss">The share of a peak's height that its nearest node can be relied on to show.</param>
/// <param name="Cost">The work of a scan and one climb, in evaluated terms.</param>
internal sealed record Rung(Grid Grid, TermSet[] Chain, double Similarity, double Loss, double Cost)
{
    public bool IsExhaustive => Similarity == 0;
}

/// <summary>
/// Plans the rungs for a basis and a box: for each of a falling series of similarities, the cheapest.
/// </summary>
internal sealed class Ladder(TermSet direct, List<TermSet> subsets, Kernel kernel)
{
    // The cost of a call and the step around it, in evaluated terms.
    private const double CallCost = 350;

    // Half a lobe, in radians of RMS phase: no peak of the direct objective can hide between such nodes.
    private const double ExhaustiveSpacing = 0.91;

    // A climb succeeds when the last objective left the next one's phases with less than this variance.
    private const double BasinVariance = 0.5;

    // A point's node must stand this many standard deviations above the usual highest node of noise.
    private const double Clearance = 2.5;

    // A rung is worth trying only if the next one costs this many times as much.
    private const double LeastSaving = 2.5;

    // The first rung suits noise of about 0.5 on each part; each next one needs about 2.3 times the terms.
    private const double Strongest = 0.8, Fall = 0.66;

    // Grid spacings to try, in radians of RMS phase. Past 2, too little of a peak reaches its nearest node.
    private static readonly double[] Spacings = [1.0, 1.3, 1.6, 2.0];

    private readonly TermSet head = Head(direct);

    public static Rung Exhaustive(TermSet direct, double[] half, Kernel kernel)
    {
        Ticks[] ticks = Array.ConvertAll(
            half, h => Ticks.Ends(h, h < 0.1 ? 1 : (int)Math.Ceiling(2 * h / ExhaustiveSpacing) + 1));
        var grid = new Grid(direct, ticks, kernel);
        return new(grid, [], 0, 0.95 * Math.Exp(-Spread(direct, ticks) / 8), grid.Cost);
    }

    /// <summary>
    /// The rungs in order of cost, down to the one that finds points as weak as <paramref name="weakest"/>.
    /// </summary>
    public List<Rung> Plan(double[] half, double weakest, double budget)
    {
        var rungs = new List<Rung>();
        for (double similarity = Strongest; similarity > weakest * Fall; similarity *= Fall)
        {
            if (Cheapest(half, similarity) is { } rung && rung.Cost <= budget / 2)
            {
                rungs.Add(rung);
            }
        }

        if (rungs.Count == 0 && Cheapest(half, 1) is { } clean && clean.Cost <= budget / 2)
        {
            rungs.Add(clean);
        }

        Rung exhaustive = Exhaustive(direct, half, kernel);
        if (exhaustive.Cost <= budget * 0.6)
        {
            rungs.Add(exhaustive);
        }

        // Every rung also pays for the direct climb, except that the first is worth any saving at all.
        for (int i = rungs.Count - 2; i >= 0; i--)
        {
            if (rungs[i].Cost * (i == 0 ? 1.1 : LeastSaving) > rungs[i + 1].Cost)
            {
                rungs.RemoveAt(i);
            }
        }

        return rungs;
    }

    public Rung? Cheapest(double[] half, double similarity)
    {
        var chains = new Dictionary<TermSet, Route?>();
        Rung? best = null;
        foreach (TermSet set in subsets.Append(direct))
        {
            foreach (double spacing in Spacings)
            {
                var ticks = new Ticks[half.Length];
                double logNodes = 0;
                for (int j = 0; j < half.Length; j++)
                {
                    ticks[j] = Ticks.Cells(half[j], (int)Math.Max(1, Math.Ceiling(2 * half[j] * set.Rms(j) / spacing)));
                    logNodes += Math.Log(ticks[j].Count);
                }

                // A point lies Spread/12 from its node on average, in squared radians, and seldom much further.
                double loss = Math.Exp(-Spread(set, ticks) / 24 * (1 + (1.2 / Math.Sqrt(half.Length))));
                if (set.Score(similarity) * loss < Math.Sqrt(2 * logNodes) + Clearance
                    || Math.Exp(logNodes) * set.Stride * 0.1 > best?.Cost
                    || RouteFrom(set, similarity, half, chains) is not { } route)
                {
                    continue;
                }

                var grid = new Grid(set, ticks, kernel);
                if (best is null || grid.Cost + route.Cost < best.Cost)
                {
                    best = new(grid, route.Sets, similarity, loss, grid.Cost + route.Cost);
                }
            }
        }

        return best;
    }

    /// <summary>
    /// For a strong point, a quarter of the terms bring it within one Newton step of the peak, provided that they are
    /// a fair sample of the basis.
    /// </summary>
    private static TermSet Head(TermSet direct)
    {
        TermSet head = direct.Count >= 1000 ? direct.Prefix(direct.Count / 4) : direct;
        return Enumerable.Range(0, direct.Axes).All(j => head.Rms(j) is > 0.8 and < 1.25) ? head : direct;
    }

    /// <summary>The squared diagonal of a cell, in radians of RMS phase.</summary>
    private static double Spread(TermSet set, Ticks[] ticks)
    {
        double sum = 0;
        for (int j = 0; j < ticks.Length; j++)
        {
            sum += Math.Pow(ticks[j].Step * set.Rms(j), 2);
        }

        return sum;
    }

    /// <summary>
    /// The cheapest chain from a set to the direct objective in which each ends in the next one's basin.
    /// </summary>
    private Route? RouteFrom(TermSet set, double similarity, double[] half, Dictionary<TermSet, Route?> known)
    {
        if (set == direct)
        {
            return new([similarity >= Strongest ? head : direct], 0);
        }

        if (known.TryGetValue(set, out Route? best))
        {
            return best;
        }

        // What a climb leaves unknown: the inverse of its information plus that of the bounds.
        known[set] = null;
        double score = set.Score(similarity);
        double[] information = Array.ConvertAll(set.Moments, moment => moment * score * score);
        for (int j = 0; j < half.Length; j++)
        {
            information[SymmetricMatrix.At(j, j)] += 3 / (half[j] * half[j]);
        }

        if (score < 2 * Clearance || SymmetricMatrix.Invert(information, half.Length) is not { } covariance)
        {
            return null;
        }

        double Variance(TermSet next)
        {
            double sum = 0;
            for (int j = 0; j < half.Length; j++)
            {
                for (int l = 0; l < half.Length; l++)
                {
                    sum += next.Moments[SymmetricMatrix.At(j, l)] * covariance[SymmetricMatrix.At(j, l)];
                }
            }

            return sum;
        }

        // Gathering a pair costs about two evaluations, and a single term about one and a half.
        double own = (set.Stride * (set.Second is null ? 3.5 : 4)) + (2 * CallCost), present = Variance(set);
        foreach (TermSet next in subsets.Append(direct))
        {
            double variance = Variance(next);
            if (variance <= BasinVariance && (next == direct || variance > 1.2 * present)
                && RouteFrom(next, similarity, half, known) is { } rest && !(own + rest.Cost >= best?.Cost))
            {
                best = new([set, .. rest.Sets], own + rest.Cost);
            }
        }

        return known[set] = best;
    }

    private sealed record Route(TermSet[] Sets, double Cost);
}
