namespace FhrrNative.Scenes;

/// <summary>What may be an object: the number of a product of symbols, and a point.</summary>
internal sealed record Candidate(int Product, DecodeResult Place);
