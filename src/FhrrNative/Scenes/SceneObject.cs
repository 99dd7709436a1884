using System.ComponentModel;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;
using FhrrNative.Spaces;

namespace FhrrNative;

/// <summary>An object of a scene: what it is, where it is, and how far that can be trusted.</summary>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public sealed class SceneObject : IJsonOnDeserialized
{
    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public SceneObject(
        IReadOnlyList<string> names,
        IReadOnlyList<double> point,
        IReadOnlyList<double> standardError,
        double weight,
        double phase,
        DecodeStatus status,
        DecodeReason reason)
    {
        Names = names ?? [];
        Point = point ?? [];
        StandardError = standardError ?? [];
        Weight = weight;
        Phase = phase;
        Status = status;
        Reason = reason;
    }

    internal SceneObject(string[] names, DecodeResult place, double weight)
        : this(names, place.Point, place.StandardError, weight, place.Phase, place.Status, place.Reason)
    {
    }

    /// <summary>The name of one symbol from each vocabulary, in the order of the vocabularies.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Where the object is.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The standard error of each coordinate, allowing for the other objects.</summary>
    public IReadOnlyList<double> StandardError { get; }

    /// <summary>The object's amplitude in the scene: 1 for each object of a plain sum.</summary>
    public double Weight { get; }

    /// <inheritdoc cref="DecodeResult.Phase"/>
    public double Phase { get; }

    /// <summary>
    /// <see cref="DecodeStatus.Ok"/>, or <see cref="DecodeStatus.Ambiguous"/> if other symbols or another point fit
    /// as well, or if it is too near its twin to be told from it.
    /// </summary>
    public DecodeStatus Status { get; }

    /// <summary>Why it has that status.</summary>
    public DecodeReason Reason { get; }

    /// <summary>The names, point, status and any reason, whatever the culture.</summary>
    public override string ToString() => $"{string.Join(' ', Names)} at {CoordinateText.Of(Point, StandardError)}, "
        + DecodeResult.Verdict(Status, Reason);

    void IJsonOnDeserialized.OnDeserialized()
    {
        JsonFaults.Require(Names.Count > 0, nameof(SceneObject), nameof(Names));
        JsonFaults.Require(Point.Count > 0, nameof(SceneObject), nameof(Point));
        JsonFaults.Require(StandardError.Count == Point.Count, nameof(SceneObject), nameof(StandardError));
        JsonFaults.Require(Enum.IsDefined(Status), nameof(SceneObject), nameof(Status));
    }
}
