using FhrrNative.Climbing;
using FhrrNative.Terms;

namespace FhrrNative.Scanning;

/// <summary>One thread's tools for an objective, wired together. They hold scratch memory, and no vector.</summary>
internal sealed class ObjectiveTools
{
    /// <param name="objective">The direct objective.</param>
    /// <param name="largestSubset">The most terms in any set that will be gathered.</param>
    /// <param name="levels">The levels of coupling that those sets draw on.</param>
    public ObjectiveTools(DirectObjective objective, int largestSubset, Couplings[]? levels = null)
    {
        Levels = new(objective.Kernel, levels ?? [], Meter);
        Evaluator = new(objective, largestSubset, Meter, Prefetcher);
        Gatherer = new(largestSubset, Levels, Meter);
        GridScanner = new(objective, Meter);
        RoughClimber = new(objective.Bounds, Evaluator, new Gatherer(largestSubset, Levels, Meter));
        Climber = new(objective, Evaluator);
    }

    public WorkMeter Meter { get; } = new();

    public Prefetcher Prefetcher { get; } = new();

    public CouplingLevels Levels { get; }

    public Evaluator Evaluator { get; }

    /// <summary>For the set that is scanned. Climbs gather into memory of their own.</summary>
    public Gatherer Gatherer { get; }

    public GridScanner GridScanner { get; }

    public RoughClimber RoughClimber { get; }

    public Climber Climber { get; }
}
