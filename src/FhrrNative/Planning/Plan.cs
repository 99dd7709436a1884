using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>Everything about a search that depends only on the space, the bounds and the options. Immutable.</summary>
internal sealed class Plan
{
    // The default budget is a third of a second's worth of terms, but never fewer passes than a search may need.
    private const int DefaultTerms = 1 << 30, FewestDefaultPasses = 20_000;

    // A complete scan is cheap at this many passes, or this many terms (50 µs) whatever the size.
    private const double CheapPasses = 150, CheapTerms = 150 * 1024;

    // It is affordable at this share of the budget, which leaves room for the rungs and the climbs.
    private const double AffordableShare = 0.6;

    // Below this many passes for a complete scan, slow terms alone make every rung cheap, and pairs add nothing.
    private const double PassesWorthPairs = 30;

    // A deep trough has a peak examined more closely, which noise may cause this often.
    private const double RareRate = 0.1;

    /// <param name="objective">What is to be maximised.</param>
    /// <param name="falseAlarmRate">How often noise may pass for a point.</param>
    /// <param name="passes">The budget, or null for the default.</param>
    /// <param name="exhaustive">Whether the statistical shortcut is forbidden.</param>
    /// <param name="token">Cancels the planning.</param>
    public Plan(
        DirectObjective objective, double falseAlarmRate, double? passes, bool exhaustive, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        int size = objective.Space.Size;
        double[] box = objective.Bounds.Half, widths = Array.ConvertAll(box, half => 2 * half);
        double ThresholdFor(int terms) => NoiseModel.Threshold(terms, widths, objective.CommonPhase, falseAlarmRate);
        Objective = objective;
        IsExhaustive = exhaustive;
        Budget = (passes ?? Math.Max(FewestDefaultPasses, DefaultTerms / size)) * size;
        Threshold = ThresholdFor(objective.Terms.Count);
        RareTrough = NoiseModel.Threshold(objective.Terms.Count, widths, objective.CommonPhase, RareRate);
        Repeats = RepeatedRows.Find(objective.Phases, ThresholdFor);
        Loops = ClosedLoops.Find(objective, ThresholdFor);
        Errors = new(objective);

        Complete = new(objective, TilingPlanner.Complete(objective, box));
        double cost = Complete.Tiling.Cost;
        CanScanCompletely = cost <= AffordableShare * Budget;
        bool scansAtOnce = CanScanCompletely && (exhaustive || cost <= Math.Max(CheapPasses * size, CheapTerms));

        var subsets = new Subsets(objective);
        Filter = new(subsets.BySpeed);
        Sieve sieve = !scansAtOnce && cost > PassesWorthPairs * size ? new(objective, subsets.BySpeed, token) : new();
        List<TermSet> sets = [.. subsets.Slowest(), .. sieve.Sets];
        var planner = new RungPlanner(objective, sets, token);
        int largest = sets.Select(set => set.Stride).DefaultIfEmpty().Max();
        var tools = new Toolkit(objective, largest, [.. sieve.Levels]);
        tools.Meter.Start(token);
        SideLobes = SideLobeSurvey.Run(objective, planner, tools, Complete.Tiling, Threshold);
        GC.KeepAlive(tools);
        GC.KeepAlive(sets);
        Proof = new(objective, SideLobes);
        if (scansAtOnce)
        {
            QuickRung = SideLobes.IsComplete ? planner.Quick(box, Proof.LeastSimilarity, cost) : null;
        }
        else
        {
            Rungs = planner.Plan(box, Threshold, Budget, CanScanCompletely ? cost : double.PositiveInfinity);
            Bands = new(subsets.BySpeed);
        }

        // A worker has room only for the sets that the rungs use.
        TermSet[] used = [.. Rungs.Append(QuickRung).SelectMany(rung => rung?.Chain ?? [])];
        LargestSubset = used.Select(set => set.Stride).DefaultIfEmpty().Max();
        Levels = [.. sieve.Levels.Take(used.Select(set => set.Depth).DefaultIfEmpty().Max())];
    }

    public DirectObjective Objective { get; }

    public bool IsExhaustive { get; }

    public int LargestSubset { get; }

    public Couplings[] Levels { get; }

    /// <summary>The most work for one search, in evaluated terms.</summary>
    public double Budget { get; }

    /// <summary>The similarity below which a peak is no better than noise.</summary>
    public double Threshold { get; }

    /// <summary>A depth, as a similarity, that the troughs of noise seldom reach.</summary>
    public double RareTrough { get; }

    public RepeatedRows? Repeats { get; }

    public ClosedLoops? Loops { get; }

    public ErrorModel Errors { get; }

    public FilterTest Filter { get; }

    public SideLobes SideLobes { get; }

    public Proof Proof { get; }

    public CompleteScan Complete { get; }

    /// <summary>Whether the budget pays for <see cref="Complete"/>.</summary>
    public bool CanScanCompletely { get; }

    /// <summary>Where a complete scan is cheap: a cheaper way to find a point strong enough for the proof.</summary>
    public Rung? QuickRung { get; }

    /// <summary>Where a complete scan is dear: the shortcut's rungs, cheapest first.</summary>
    public Rung[] Rungs { get; } = [];

    /// <summary>What the shortcut tests its assumptions with, if there is a shortcut.</summary>
    public SpeedBands? Bands { get; }

    /// <summary>The work of the first scan that any vector gets, in evaluated terms.</summary>
    public double LeastCost => (QuickRung ?? Rungs.FirstOrDefault())?.Cost ?? Complete.Tiling.TileCost;

    /// <summary>Builds the scans' tables now, so that the first hard vector neither waits nor allocates.</summary>
    public void PrepareSearch()
    {
        _ = Complete.Tiling.Transform;
        QuickRung?.Grid.Prepare();
        foreach (Rung rung in Rungs)
        {
            rung.Grid.Prepare();
        }
    }
}
