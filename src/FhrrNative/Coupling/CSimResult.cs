using System.ComponentModel;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>Where an ascent ended, and how it got there. <see cref="SspDecoder.Assess"/> can judge the point.</summary>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public sealed class CSimResult : IJsonOnDeserialized
{
    /// <summary>Rebuilds one from its properties, as System.Text.Json does.</summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CSimResult(
        IReadOnlyList<double> point,
        int coupledIterations,
        int directIterations,
        IReadOnlyList<IReadOnlyList<double>> trace)
    {
        Point = point ?? [];
        CoupledIterations = coupledIterations;
        DirectIterations = directIterations;
        Trace = trace ?? [];
    }

    /// <summary>The last point.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The steps taken while λ was below 1.</summary>
    public int CoupledIterations { get; }

    /// <summary>The steps taken on the direct objective alone.</summary>
    public int DirectIterations { get; }

    /// <summary>If it was asked for, the centre of the bounds and then the point after each step.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Trace { get; }

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFaults.Require(Point.Count > 0, nameof(CSimResult), nameof(Point));
}
