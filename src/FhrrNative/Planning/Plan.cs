using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>Everything about a search that depends only on the space, the bounds and the options. Immutable.</summary>
internal sealed class Plan
{
    // Below this many nodes, slow terms alone make every rung cheap, and pairs are not worth finding.
    private const double NodesWorthPairs = 20_000;

    // The default budget is a third of a second's worth of terms, but never fewer passes than a search may need.
    private const int DefaultTerms = 1 << 30, FewestDefaultPasses = 20_000;

    /// <param name="objective">What is to be maximised.</param>
    /// <param name="falseAlarmRate">How often noise may pass for a point.</param>
    /// <param name="passes">The budget, or null for the default.</param>
    public Plan(DirectObjective objective, double falseAlarmRate, double? passes)
    {
        int size = objective.Space.Size;
        double[] box = objective.Bounds.Half, widths = Array.ConvertAll(box, half => 2 * half);
        double ThresholdFor(int terms) => NoiseModel.Threshold(terms, widths, falseAlarmRate);
        Objective = objective;
        Budget = (passes ?? Math.Max(FewestDefaultPasses, DefaultTerms / size)) * size;
        Threshold = ThresholdFor(objective.Terms.Count);
        Repeats = RepeatedRows.Find(objective.Phases, ThresholdFor);

        List<TermSet> subsets = Subsets.Slowest(objective);
        if (RungPlanner.ExhaustiveNodes(box) > NodesWorthPairs)
        {
            subsets.AddRange(Subsets.ClosestPairs(objective));
        }

        var planner = new RungPlanner(objective, subsets);
        Rungs = planner.Plan(box, Threshold, Budget);
        LargestSubset = subsets.Count == 0 ? 0 : subsets.Max(set => set.Stride);
        SideLobes = SideLobeSurvey.Run(objective, planner, LargestSubset, Threshold);
    }

    public DirectObjective Objective { get; }

    public int LargestSubset { get; }

    /// <summary>The most work for one search, in evaluated terms.</summary>
    public double Budget { get; }

    /// <summary>The similarity below which a peak is no better than noise.</summary>
    public double Threshold { get; }

    public RepeatedRows? Repeats { get; }

    public Rung[] Rungs { get; }

    public SideLobes SideLobes { get; }

    /// <summary>Builds the search's tables now, so that the first hard vector neither waits nor allocates.</summary>
    /// <exception cref="ArgumentException">No search fits the budget.</exception>
    public void PrepareSearch()
    {
        if (Rungs.Length == 0)
        {
            double lobes = Objective.Bounds.Half.Aggregate(
                1.0, (all, half) => all * Math.Max(1, 2 * half / SspSpace.LobeInRadians));
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"No search of {lobes:G3} lobes fits a budget of {Budget / Objective.Space.Size:G6} passes. ")
                + "Narrow the bounds, use a larger length scale or a larger vector, or raise the budget.");
        }

        foreach (Rung rung in Rungs)
        {
            rung.Grid.Prepare();
        }
    }
}
