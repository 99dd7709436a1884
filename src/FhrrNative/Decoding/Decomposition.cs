using System.ComponentModel;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>The parts found in a sum or a scene, and how much of it they account for.</summary>
/// <typeparam name="T"><see cref="DecodeResult"/> for a sum of points, and <c>SceneObject</c> for a scene.</typeparam>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public sealed class Decomposition<T> : IJsonOnDeserialized
{
    private readonly IReadOnlyList<T>? parts;

    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Decomposition(IReadOnlyList<T> parts, double unexplained, bool budgetExhausted)
    {
        this.parts = parts;
        Unexplained = unexplained;
        BudgetExhausted = budgetExhausted;
    }

    /// <summary>Strongest first. Each is ok or ambiguous, and there may be none.</summary>
    public IReadOnlyList<T> Parts => parts ?? [];

    /// <summary>
    /// The share of the vector's energy that is left when the parts are subtracted with their weights: noise, and
    /// whatever was not found. It is 0 for a vector of zeros, and NaN for one that is not finite.
    /// </summary>
    public double Unexplained { get; }

    /// <summary>The budget ended the work, so more of it might find further parts.</summary>
    public bool BudgetExhausted { get; }

    /// <summary>The number of parts and the share unexplained, whatever the culture.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{Parts.Count} found, {100 * Unexplained:F1}% unexplained{(BudgetExhausted ? ", budget exhausted" : "")}");

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFaults.Require(parts?.All(part => part is not null) == true, nameof(Decomposition<T>), nameof(Parts));
}
