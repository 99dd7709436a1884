namespace FhrrNative.Sums;

/// <summary>A model as it once was: enough to compare it with others, and to go back to it.</summary>
/// <param name="Atoms">Its atoms.</param>
/// <param name="Filter">Its filter, or null.</param>
/// <param name="PhaseVariance">The σ² of its <see cref="PhaseLoss"/>, or null if it has the squared error.</param>
/// <param name="Misfit">The share of the vector that it leaves.</param>
/// <param name="Freedom">The real numbers that it was fitted to.</param>
internal sealed record Snapshot(Atom[] Atoms, Filter? Filter, double? PhaseVariance, double Misfit, double Freedom)
{
    public int FilterUnknowns => Filter?.Unknowns ?? 0;
}
