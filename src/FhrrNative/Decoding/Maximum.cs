using System.ComponentModel;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;
using FhrrNative.Spaces;

namespace FhrrNative;

/// <summary>Where the function that a vector holds is greatest.</summary>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public sealed class Maximum : IJsonOnDeserialized
{
    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Maximum(IReadOnlyList<double> point, double value, double phase, bool complete)
    {
        Point = point ?? [];
        Value = value;
        Phase = phase;
        Complete = complete;
    }

    /// <summary>The highest point found in the bounds. It is NaN if the vector is not finite.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>
    /// The function there: the mean over the elements of Re(vector × conj(encoding)). For a real HRR vector, that is
    /// its dot product with the point's HRR.
    /// </summary>
    public double Value { get; }

    /// <summary>
    /// With <see cref="DecoderOptions.IgnorePhase"/> the mean is complex. Its modulus is the value, and this is its
    /// angle. Otherwise 0.
    /// </summary>
    public double Phase { get; }

    /// <summary>
    /// No point in the bounds is higher. If false, this is the best that the budget paid for.
    /// </summary>
    public bool Complete { get; }

    /// <summary>The point and the value, whatever the culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{CoordinateText.Of(Point)}, value {Value:G6}{(Complete ? "" : ", incomplete")}");

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFaults.Require(Point.Count > 0, nameof(Maximum), nameof(Point));
}
