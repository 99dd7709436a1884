using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>Everything about a search that depends only on the space, the bounds and the options. Immutable.</summary>
internal sealed class Plan
{
    /// <summary>The size of a population on the <see cref="Prefixes"/>, unless it finds nothing.</summary>
    public const int FirstPopulation = 256;

    /// <summary>A side lobe up to this many radians outside the bounds may still peak on their edge.</summary>
    public const double EdgeReach = 0.5;

    // The default budget is a third of a second's worth of terms, but never fewer passes than a search may need.
    private const int DefaultTerms = 1 << 30, FewestDefaultPasses = 20_000;

    // This many default budgets take half a minute for each vector. More is not worth advising.
    private const double PracticalBudgets = 100;

    // A complete scan is cheap at this many passes, or this many terms (50 µs) whatever the size.
    private const double CheapPasses = 150, CheapTerms = 150 * 1024;

    // It is affordable at this share of the budget, which leaves room for the rungs and the climbs.
    private const double AffordableShare = 0.6;

    // Below this many passes for a complete scan, slow terms alone make every rung cheap, and pairs add nothing.
    private const double PassesWorthPairs = 30;

    // A population climb is worth trying before a complete scan that costs this many of its rounds.
    private const double RoundsWorthScan = 10;

    // Where no complete scan fits, a maximum gets this many terms by default: a tenth of a second on eight axes.
    private const double DefaultMaximumTerms = 1 << 26;

    private readonly Lazy<Plane[]> planes;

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
        double[] box = objective.Bounds.Half;
        var noise = new NoiseModel(objective, box, falseAlarmRate);
        Objective = objective;
        IsExhaustive = exhaustive;
        double defaultPasses = Math.Max(FewestDefaultPasses, DefaultTerms / size);
        DefaultBudget = defaultPasses * size;
        HasDefaultBudget = passes is null;
        Budget = (passes ?? defaultPasses) * size;
        MaximumBudget = HasDefaultBudget ? Math.Max(DefaultMaximumTerms, FewestDefaultPasses * size) : Budget;
        planes = new(() => Plane.Cycle(objective));
        Complete = new(objective, TilingPlanner.Complete(objective, box));
        double cost = Complete.Tiling.Cost;
        CanScanCompletely = cost <= AffordableShare * Budget;
        bool scansAtOnce = CanScanCompletely && (exhaustive || cost <= Math.Max(CheapPasses * size, CheapTerms));

        var subsets = new Subsets(objective);
        bool wantsCouplings = !scansAtOnce && cost > PassesWorthPairs * size;
        CouplingPlanner couplings = wantsCouplings ? new(objective, subsets.BySpeed, token) : new();
        List<TermSet> sets = [.. subsets.Slowest(), .. couplings.Sets];
        var planner = new RungPlanner(objective, sets, token);
        int largest = sets.Select(set => set.Stride).DefaultIfEmpty().Max();
        var tools = new ObjectiveTools(objective, largest, [.. couplings.Levels]);
        tools.Meter.Start(token);
        SideLobes sideLobes = new SideLobeSurvey(objective, planner, tools, Complete.Tiling, noise.Threshold).Run();
        GC.KeepAlive(tools);
        GC.KeepAlive(sets);
        Status = new(objective, noise, sideLobes, Complete, subsets.BySpeed);
        NearLobes = Array.FindAll(sideLobes.Lobes, lobe => objective.Bounds.Spans(lobe.Offset, EdgeReach));
        Proof = new(objective, sideLobes);
        double practical = PracticalBudgets * DefaultBudget, deeper = cost / AffordableShare;
        if (scansAtOnce)
        {
            QuickRung = sideLobes.IsComplete ? planner.Quick(box, Proof.LeastSimilarity, cost) : null;
        }
        else
        {
            List<Rung> rungs =
                planner.Plan(box, noise.Threshold, Budget, CanScanCompletely ? cost : double.PositiveInfinity);
            Rungs = RungPlanner.Thinned(rungs);
            MaximumRungs = RungPlanner.ThinnedUpwards(rungs);
            Prefixes? prefixes = Prefixes.Plan(objective, subsets.BySpeed, CanScanCompletely);
            IsMultiScale = prefixes is not null;
            bool scanIsCheaper = CanScanCompletely && cost < RoundsWorthScan * FirstPopulation * prefixes?.CostOfEach;
            Prefixes = scanIsCheaper ? null : prefixes;
            Bands = new(subsets.BySpeed);
            bool wantsRung = !CanScanCompletely && !exhaustive;
            deeper = wantsRung ? Math.Min(deeper, planner.BudgetAfter(Rungs, box, practical)) : deeper;
        }

        DeeperBudget = deeper <= practical ? Math.Max(deeper, 2 * Budget) : null;

        // A worker has room only for the sets that the rungs use.
        TermSet[] used =
        [
            .. Rungs.Concat(MaximumRungs).Append(QuickRung).SelectMany(rung => rung?.Chain ?? []),
            .. Prefixes?.Sets ?? [],
        ];
        LargestSubset = used.Select(set => set.Stride).DefaultIfEmpty().Max();
        Levels = [.. couplings.Levels.Take(used.Select(set => set.Level).DefaultIfEmpty().Max())];
    }

    public DirectObjective Objective { get; }

    public bool IsExhaustive { get; }

    public int LargestSubset { get; }

    public Couplings[] Levels { get; }

    /// <summary>The most work for one search, in evaluated terms.</summary>
    public double Budget { get; }

    public double DefaultBudget { get; }

    public bool HasDefaultBudget { get; }

    /// <summary>A larger budget that pays for a further rung or a complete scan, if any practical one does.</summary>
    public double? DeeperBudget { get; }

    public StatusPlan Status { get; }

    /// <summary>The few surveyed lobes that can lead from one point of the bounds to another, highest first.</summary>
    public SideLobe[] NearLobes { get; }

    public Proof Proof { get; }

    public ScanPlan Complete { get; }

    /// <summary>Whether the budget pays for <see cref="Complete"/>.</summary>
    public bool CanScanCompletely { get; }

    /// <summary>
    /// The least budget that pays for it on a function with no clear point. The less of a peak that a node may show,
    /// the more crests must be climbed: measured on five to eight axes, the work grows as the cube of that.
    /// </summary>
    public double BudgetToMaximize =>
        Complete.Tiling.Cost / Math.Min(AffordableShare, Math.Pow(Complete.SharpAcross, 3));

    /// <summary>Where a complete scan is cheap: a cheaper way to find a point strong enough for the proof.</summary>
    public Rung? QuickRung { get; }

    /// <summary>Where a complete scan is costly: the shortcut's rungs, cheapest first.</summary>
    public Rung[] Rungs { get; } = [];

    /// <summary>Where no complete scan fits: the rungs that a maximum is sought with.</summary>
    public Rung[] MaximumRungs { get; } = [];

    /// <summary>The most work for such a maximum, in evaluated terms.</summary>
    public double MaximumBudget { get; }

    /// <summary>What it is sought on after those. They are planned on first use.</summary>
    public Plane[] Planes => planes.Value;

    /// <summary>Whether the slow rows alone can hold a peak above the noise, where the fast ones have none.</summary>
    public bool IsMultiScale { get; }

    /// <summary>For such a basis, unless a complete scan is cheaper: the sets that a population climbs.</summary>
    public Prefixes? Prefixes { get; }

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
