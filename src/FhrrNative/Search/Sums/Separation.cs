using FhrrNative.Searching;

namespace FhrrNative.Sums;

/// <summary>What a sum was taken to hold.</summary>
/// <param name="Parts">The strongest points inside the bounds, in order.</param>
/// <param name="Filter">The filter that they share, or null.</param>
/// <param name="ZeroPower">Elements with no greater squared modulus were taken as missing.</param>
/// <param name="End">What can be said of further points.</param>
internal sealed record Separation(List<Part> Parts, Filter? Filter, float ZeroPower, SearchEnd End);
