using System.Text.Json.Serialization;

namespace FhrrNative;

/// <summary>The box in which a decoder looks: one range for every axis, or a range for each.</summary>
[JsonConverter(typeof(BoundsJsonConverter))]
public sealed class Bounds
{
    /// <summary>
    /// Makes bounds from the ranges of the axes, in order. A single range applies to every axis, and one of zero width
    /// holds its coordinate fixed.
    /// </summary>
    /// <exception cref="ArgumentException">There is no range, or one is reversed or not finite.</exception>
    public Bounds(params ReadOnlySpan<(double Lower, double Upper)> ranges)
    {
        if (ranges.IsEmpty)
        {
            throw new ArgumentException("Bounds need at least one range.", nameof(ranges));
        }

        for (int j = 0; j < ranges.Length; j++)
        {
            (double lower, double upper) = ranges[j];
            string? fault = !double.IsFinite(upper - lower) ? "not finite"
                : lower > upper ? "reversed"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"The bounds of axis {j}, {lower} to {upper}, are {fault}."),
                    nameof(ranges));
            }
        }

        Ranges = Array.AsReadOnly(ranges.ToArray());
    }

    /// <summary>The ranges, ends included.</summary>
    public IReadOnlyList<(double Lower, double Upper)> Ranges { get; }

    /// <summary>From −<paramref name="limit"/> to <paramref name="limit"/> on every axis.</summary>
    public static Bounds Symmetric(double limit) => new((-limit, limit));

    /// <summary>The ranges, as in <c>[0, 28] x [1900, 2100]</c>, whatever the culture.</summary>
    public override string ToString() =>
        string.Join(" x ", Ranges.Select(range => FormattableString.Invariant($"[{range.Lower}, {range.Upper}]")));

    /// <summary>These bounds with a range for each of <paramref name="axes"/> axes.</summary>
    internal Bounds ForAxes(int axes) =>
        Ranges.Count == axes ? this
        : Ranges.Count == 1 ? new([.. Enumerable.Repeat(Ranges[0], axes)])
        : throw new ArgumentException(
            $"The bounds have {Ranges.Count} ranges for {axes} axes; give one, or one per axis.");
}
