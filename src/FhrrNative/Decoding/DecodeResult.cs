using System.ComponentModel;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;
using FhrrNative.Spaces;

namespace FhrrNative;

/// <summary>A decoded point, and how far it can be trusted.</summary>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public sealed class DecodeResult : IJsonOnDeserialized
{
    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DecodeResult(
        IReadOnlyList<double> point,
        IReadOnlyList<double> standardError,
        double weight,
        double phase,
        double similarity,
        DecodeStatus status,
        DecodeReason reason,
        double passes,
        bool budgetExhausted,
        bool higherPeakRuledOut)
    {
        Point = point ?? [];
        StandardError = standardError ?? [];
        Weight = weight;
        Outcome = new(similarity, status, passes, budgetExhausted)
        {
            Phase = phase,
            Reason = reason,
            HigherPeakRuledOut = higherPeakRuledOut,
        };
    }

    internal DecodeResult(double[] point, double[] standardError, DecodeOutcome outcome, double weight)
    {
        Point = point;
        StandardError = standardError;
        Weight = weight;
        Outcome = outcome;
    }

    /// <summary>The best estimate. It is NaN only when the status is <see cref="DecodeStatus.Invalid"/>.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The standard error of each coordinate, given that the point is on the right peak.</summary>
    public IReadOnlyList<double> StandardError { get; }

    /// <summary>The amplitude of the point's encoding in the vector: 1 for a clean encoding.</summary>
    public double Weight { get; }

    /// <summary>
    /// With <see cref="DecoderOptions.IgnorePhase"/>, the angle in (−π, π] by which the point's encoding is turned in
    /// the vector: 0 or π if that is real. Otherwise 0.
    /// </summary>
    public double Phase => Outcome.Phase;

    /// <summary>The cosine between the vector and the point's encoding, from −1 to 1.</summary>
    public double Similarity => Outcome.Similarity;

    /// <summary>Whether the point can be believed.</summary>
    public DecodeStatus Status => Outcome.Status;

    /// <summary>Why it has that status.</summary>
    public DecodeReason Reason => Outcome.Reason;

    /// <summary>The work done, counted in sweeps of sin/cos, objective and gradient over the vector.</summary>
    public double Passes => Outcome.Passes;

    /// <summary>The budget ended the search before it could rule out a higher peak.</summary>
    public bool BudgetExhausted => Outcome.BudgetExhausted;

    /// <summary>
    /// No point in the bounds is more similar, by a proof or by a complete scan. It is false if a statistical test only
    /// made one unlikely, if the budget ran out, or if the point came from a hint or another method.
    /// </summary>
    public bool HigherPeakRuledOut => Outcome.HigherPeakRuledOut;

    internal DecodeOutcome Outcome { get; }

    /// <summary>The point, similarity, status and any reason, whatever the culture.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{CoordinateText.Of(Point, StandardError)}, similarity {Similarity:F3}, {Verdict(Status, Reason)}");

    /// <summary>Such as <c>Ok</c>, or <c>NoMatch (BelowNoise)</c>.</summary>
    internal static string Verdict(DecodeStatus status, DecodeReason reason) =>
        reason == DecodeReason.None ? $"{status}" : $"{status} ({reason})";

    void IJsonOnDeserialized.OnDeserialized()
    {
        JsonFaults.Require(Point.Count > 0, nameof(DecodeResult), nameof(Point));
        JsonFaults.Require(StandardError.Count == Point.Count, nameof(DecodeResult), nameof(StandardError));
        JsonFaults.Require(Enum.IsDefined(Status), nameof(DecodeResult), nameof(Status));
    }
}
