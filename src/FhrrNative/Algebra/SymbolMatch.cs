namespace FhrrNative;

/// <summary>A symbol of a <see cref="Vocabulary"/> that resembles a query.</summary>
/// <param name="Name">The symbol's name.</param>
/// <param name="Vector">The clean symbol.</param>
/// <param name="Similarity">Its similarity to the query.</param>
public sealed record SymbolMatch(string Name, FhrrVector Vector, double Similarity);
