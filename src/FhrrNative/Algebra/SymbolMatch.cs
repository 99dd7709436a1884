using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>A symbol of a <see cref="Vocabulary"/> that resembles a query.</summary>
/// <param name="Name">The symbol's name.</param>
/// <param name="Vector">The clean symbol.</param>
/// <param name="Similarity">Its similarity to the query.</param>
public sealed record SymbolMatch(string Name, FhrrVector Vector, double Similarity) : IJsonOnDeserialized
{
    /// <summary>
    /// Another symbol would do as well: its vocabulary has one that is the same, or too alike to tell from it in this
    /// query's noise. A <c>Resonator</c>'s factor is ambiguous if its vocabulary has the same symbol twice, or if it
    /// could trade places with another factor, because their vocabularies share both symbols. Two vocabularies with one
    /// seed do, wherever they have the same names.
    /// </summary>
    public bool IsAmbiguous { get; init; }

    void IJsonOnDeserialized.OnDeserialized() =>
        JsonFaults.Require(Name is not null, nameof(SymbolMatch), nameof(Name));
}
