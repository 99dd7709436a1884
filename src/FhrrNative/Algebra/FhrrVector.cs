using System.Text.Json.Serialization;

namespace FhrrNative;

/// <summary>An immutable vector of complex numbers: a symbol, an encoded point, or a structure made of them.</summary>
[JsonConverter(typeof(FhrrVectorJsonConverter))]
public sealed partial class FhrrVector
{
    private readonly ComplexF[] elements;

    /// <summary>Copies the elements into a new vector.</summary>
    public FhrrVector(ReadOnlySpan<ComplexF> elements) => this.elements = elements.ToArray();

    private FhrrVector(ComplexF[] owned) => elements = owned;

    /// <summary>The number of elements.</summary>
    public int Size => elements.Length;

    /// <summary>The elements.</summary>
    public ReadOnlySpan<ComplexF> Span => elements;

    /// <summary>The size and the first elements, whatever the culture.</summary>
    public override string ToString()
    {
        const int Shown = 3;
        IEnumerable<string> first = elements.Take(Shown).Select(z => FormattableString.Invariant(
            $"{z.Real:G3}{(z.Imaginary < 0 ? '-' : '+')}{Math.Abs(z.Imaginary):G3}i"));
        return $"FhrrVector of {Size}: [{string.Join(", ", Size > Shown ? first.Append("...") : first)}]";
    }

    /// <summary>Wraps an array that nothing else will write to.</summary>
    internal static FhrrVector Own(ComplexF[] elements) => new(owned: elements);
}
