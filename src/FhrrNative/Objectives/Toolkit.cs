namespace FhrrNative.Objectives;

/// <summary>One thread's tools for an objective, wired together. They hold scratch memory, and no vector.</summary>
internal sealed class Toolkit
{
    /// <param name="objective">The direct objective.</param>
    /// <param name="largestSubset">The most terms in any set that will be gathered.</param>
    public Toolkit(DirectObjective objective, int largestSubset)
    {
        Evaluator = new(objective, Meter, Prefetcher);
        Gatherer = new(objective, largestSubset, Meter);
        GridScanner = new(objective, Meter);
        RoughClimber = new(objective.Bounds, Evaluator, new Gatherer(objective, largestSubset, Meter));
        Climber = new(objective, Evaluator);
    }

    public WorkMeter Meter { get; } = new();

    public Prefetcher Prefetcher { get; } = new();

    public Evaluator Evaluator { get; }

    /// <summary>For the set that is scanned. Climbs gather into memory of their own.</summary>
    public Gatherer Gatherer { get; }

    public GridScanner GridScanner { get; }

    public RoughClimber RoughClimber { get; }

    public Climber Climber { get; }
}
