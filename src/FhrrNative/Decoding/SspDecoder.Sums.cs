using System.Diagnostics.CodeAnalysis;

namespace FhrrNative;

public sealed partial class SspDecoder
{
    /// <summary>
    /// Finds the strongest points in a weighted sum of encodings, normalised, filtered or neither, with the default
    /// search whatever the method. The call has one budget for each point asked for.
    /// </summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxPeaks"/> is below 1.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public Decomposition<DecodeResult> Decompose(
        VectorView vector, int maxPeaks, CancellationToken cancellationToken = default) =>
        Decompose(vector, maxPeaks, progress: null, cancellationToken);

    /// <summary>
    /// The same, with reports of progress: the share of the call's budget that has been spent, and 1 at the end. They
    /// are made on the calling thread, and never fall.
    /// </summary>
    /// <inheritdoc cref="Decompose(VectorView, int, CancellationToken)" path="/exception"/>
    public Decomposition<DecodeResult> Decompose(
        VectorView vector, int maxPeaks, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxPeaks);
        CheckLength(vector.Length, Space.Size, nameof(vector));
        var found = Separate(vector, maxPeaks, progress, cancellationToken);
        return new([.. found.Parts.Select(part => part.Point)], found.Unexplained, found.BudgetExhausted);
    }

    /// <summary>
    /// The parts that <see cref="Decompose(VectorView, int, CancellationToken)"/> finds. If there is none, the one
    /// result is that of <see cref="Decode"/>, which has a budget of its own.
    /// </summary>
    /// <inheritdoc cref="Decompose(VectorView, int, CancellationToken)" path="/exception"/>
    public IReadOnlyList<DecodeResult> DecodePeaks(
        VectorView vector, int maxPeaks, CancellationToken cancellationToken = default) =>
        PartsOrBest(Decompose(vector, maxPeaks, cancellationToken), vector, cancellationToken);

    internal IReadOnlyList<DecodeResult> PartsOrBest(
        Decomposition<DecodeResult> found, VectorView vector, CancellationToken token) =>
        found.Parts.Count > 0 ? found.Parts : [Decode(vector, token)];

    internal Decomposition<(int Carrier, DecodeResult Point)> Separate(
        VectorView vector, int most, IProgress<double>? progress, CancellationToken token)
    {
        using Lease lease = Rent();
        var found = lease.Worker.Separate(vector, most, progress, token);
        progress?.Report(1);
        return found;
    }
}
