namespace FhrrNative.Searching;

/// <summary>What a search learnt, apart from its list of peaks.</summary>
/// <param name="End">What it can say about higher peaks.</param>
/// <param name="TroughDepth">How far below 0 a complete scan went, or 0 if none was made.</param>
internal readonly record struct SearchResult(SearchEnd End, double TroughDepth = 0);
