using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>What the status rules precompute for a space and bounds. Immutable.</summary>
internal sealed class StatusPlan(
    DirectObjective objective, NoiseModel noise, SideLobes sideLobes, ScanPlan scan, int[] bySpeed)
{
    // A deep trough has a peak examined more closely, which noise may cause this often.
    private const double RareRate = 0.1;

    public DirectObjective Objective { get; } = objective;

    public NoiseModel Noise { get; } = noise;

    public SideLobes SideLobes { get; } = sideLobes;

    public ScanPlan Scan { get; } = scan;

    /// <summary>A depth, as a similarity, that the troughs of noise seldom reach.</summary>
    public double RareTrough { get; } = new NoiseModel(objective, objective.Bounds.Half, RareRate).Threshold;

    public RepeatedRows? Repeats { get; } = RepeatedRows.Find(objective.Phases, noise);

    public ClosedLoops? Loops { get; } = ClosedLoops.Find(objective, noise);

    public ErrorModel Errors { get; } = new(objective);

    public FilterTest Filter { get; } = new(bySpeed);
}
