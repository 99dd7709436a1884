namespace FhrrNative;

/// <summary>A symbol of a <see cref="Vocabulary"/> that resembles a query.</summary>
/// <param name="Name">The symbol's name.</param>
/// <param name="Vector">The clean symbol.</param>
/// <param name="Similarity">Its similarity to the query.</param>
public sealed record SymbolMatch(string Name, FhrrVector Vector, double Similarity)
{
    /// <summary>
    /// Of a <c>Resonator</c>'s factor: it could trade places with another, because their vocabularies share both
    /// symbols. Two vocabularies with one seed do, wherever they have the same names.
    /// </summary>
    public bool IsAmbiguous { get; init; }
}
