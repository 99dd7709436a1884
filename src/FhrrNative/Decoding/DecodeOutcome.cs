using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>What a decode found, apart from the point and its standard errors.</summary>
/// <param name="Similarity">The cosine between the vector and the point's encoding, from −1 to 1.</param>
/// <param name="Status">Whether the point can be believed.</param>
/// <param name="Passes">The work done, counted in sweeps of sin/cos, objective and gradient over the vector.</param>
/// <param name="BudgetExhausted">The budget ended the search before it could rule out a higher peak.</param>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public readonly record struct DecodeOutcome(
    double Similarity, DecodeStatus Status, double Passes, bool BudgetExhausted)
{
    /// <inheritdoc cref="DecodeResult.HigherPeakRuledOut"/>
    public bool HigherPeakRuledOut { get; init; }

    /// <inheritdoc cref="DecodeResult.Reason"/>
    public DecodeReason Reason { get; init; }

    /// <inheritdoc cref="DecodeResult.Phase"/>
    public double Phase { get; init; }
}
