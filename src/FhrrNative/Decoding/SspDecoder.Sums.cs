namespace FhrrNative;

public sealed partial class SspDecoder
{
    /// <summary>
    /// Finds the strongest points in a weighted sum of encodings, normalised or not, with the default search whatever
    /// the method. Each search has its own budget.
    /// </summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxPeaks"/> is below 1.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Decomposition<DecodeResult> Decompose(
        VectorView vector, int maxPeaks, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxPeaks);
        CheckLength(vector.Length, Space.Size, nameof(vector));
        var found = Separate(vector, maxPeaks, cancellationToken);
        return new([.. found.Parts.Select(part => part.Point)], found.Unexplained, found.BudgetExhausted);
    }

    /// <summary>
    /// The parts that <see cref="Decompose"/> finds. If there is none, the one result is the best estimate with its
    /// status.
    /// </summary>
    /// <inheritdoc cref="Decompose" path="/exception"/>
    public IReadOnlyList<DecodeResult> DecodePeaks(
        VectorView vector, int maxPeaks, CancellationToken cancellationToken = default) =>
        PartsOrBest(Decompose(vector, maxPeaks, cancellationToken), vector, cancellationToken);

    internal IReadOnlyList<DecodeResult> PartsOrBest(
        Decomposition<DecodeResult> found, VectorView vector, CancellationToken token) =>
        found.Parts.Count > 0 ? found.Parts : [Decode(vector, token)];

    internal Decomposition<(int Carrier, DecodeResult Point)> Separate(
        VectorView vector, int most, CancellationToken token)
    {
        using Lease lease = Rent();
        return lease.Worker.Separate(vector, most, token);
    }
}
