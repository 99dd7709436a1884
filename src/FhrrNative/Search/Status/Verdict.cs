using FhrrNative.Climbing;

namespace FhrrNative.Status;

/// <summary>What the status rules make of a vector's best peak.</summary>
/// <param name="Status">Whether it can be believed.</param>
/// <param name="Reason">Why.</param>
/// <param name="Source">The point outside the bounds that causes it, if found. It lasts until the next verdict.</param>
internal readonly record struct Verdict(DecodeStatus Status, DecodeReason Reason, Peak? Source = null)
{
    public static Verdict Ok => new(DecodeStatus.Ok, DecodeReason.None);

    public static Verdict NoMatch(DecodeReason reason, Peak? source = null) =>
        new(DecodeStatus.NoMatch, reason, source);
}
