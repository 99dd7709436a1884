using FhrrNative.Objectives;

namespace FhrrNative.Searching;

/// <summary>What the status rules make of a vector's best peak.</summary>
/// <param name="Status">Whether it can be believed.</param>
/// <param name="Source">
/// The point outside the bounds that it is part of, if there is one. It lasts until the next verdict.
/// </param>
internal readonly record struct Verdict(DecodeStatus Status, Peak? Source = null);
