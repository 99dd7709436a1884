using System.Collections.Concurrent;
using FhrrNative.Algebra;
using FhrrNative.Decoding;
using FhrrNative.Sums;
using FhrrNative.Terms;

namespace FhrrNative.Scenes;

/// <summary>
/// Every way to bind one symbol from each of some vocabularies, as they were when this was made. A choice holds the
/// index of one symbol for each vocabulary.
/// </summary>
internal sealed class SymbolProducts : ICarrierSource
{
    // A symbol this nearly conjugate-symmetric is so, to single precision.
    private const double Mirrored = 1 - 1e-5;

    private readonly Vocabulary[] vocabularies;
    private readonly Symbol[][] factors;
    private readonly double[] deviations;
    private readonly ConcurrentDictionary<TermLayout, Carriers> asTerms = new();

    /// <exception cref="ArgumentException">There is no vocabulary, one is empty, or their sizes differ.</exception>
    public SymbolProducts(IReadOnlyList<Vocabulary> vocabularies)
    {
        ArgumentNullException.ThrowIfNull(vocabularies);
        if (vocabularies.Count == 0)
        {
            throw new ArgumentException("Give at least one vocabulary.", nameof(vocabularies));
        }

        factors = new Symbol[vocabularies.Count][];
        for (int f = 0; f < factors.Length; f++)
        {
            Vocabulary words = vocabularies[f] ?? throw new ArgumentNullException(nameof(vocabularies));
            if (words.Names.Count == 0)
            {
                throw new ArgumentException($"Vocabulary {f} has no symbols.", nameof(vocabularies));
            }

            if (words.Size != vocabularies[0].Size)
            {
                throw new ArgumentException(
                    $"Vocabulary {f} has symbols of {words.Size} elements, but the first has {vocabularies[0].Size}.",
                    nameof(vocabularies));
            }

            factors[f] = [.. words.Names.Select(name => new Symbol(name, words[name], UnitRmsVector.Of(words[name])))];
        }

        deviations = Array.ConvertAll(factors, symbols => ChanceSimilarity.Deviation(symbols[0].Scaled.Span));
        this.vocabularies = [.. vocabularies];
        Size = vocabularies[0].Size;
        Count = factors.Aggregate(1.0, (count, symbols) => count * symbols.Length);
    }

    /// <summary>The number of elements in a symbol.</summary>
    public int Size { get; }

    /// <summary>The number of vocabularies.</summary>
    public int Factors => factors.Length;

    /// <summary>The number of products.</summary>
    public double Count { get; }

    /// <summary>Its logarithm, which is finite however many vocabularies there are.</summary>
    public double LogCount => factors.Sum(symbols => Math.Log(symbols.Length));

    /// <summary>These products or, if a vocabulary has grown since they were made, new ones.</summary>
    public SymbolProducts Current =>
        vocabularies.Zip(factors).All(pair => pair.First.Names.Count == pair.Second.Length) ? this : new(vocabularies);

    /// <summary>The symbols of one vocabulary.</summary>
    public ReadOnlySpan<Symbol> this[int factor] => factors[factor];

    /// <summary>The choice with this number, from 0 to <see cref="Count"/> − 1.</summary>
    public int[] Choice(int number)
    {
        var choice = new int[Factors];
        for (int f = 0; f < Factors; f++)
        {
            (number, choice[f]) = Math.DivRem(number, factors[f].Length);
        }

        return choice;
    }

    /// <summary>The standard deviation of an unrelated vector's similarity to a vocabulary's symbols.</summary>
    public double ChanceDeviation(int factor) => deviations[factor];

    public Symbol[] Chosen(int[] choice) => [.. choice.Select((index, f) => factors[f][index])];

    /// <summary>Whether a chosen symbol could trade places with another, since both vocabularies have both.</summary>
    public bool CanSwap(int[] choice, int factor)
    {
        Symbol[] chosen = Chosen(choice);
        bool Holds(int vocabulary, Symbol symbol) => Array.Exists(factors[vocabulary], symbol.IsSameAs);
        return Enumerable.Range(0, Factors).Any(other =>
            !chosen[other].IsSameAs(chosen[factor]) && Holds(other, chosen[factor]) && Holds(factor, chosen[other]));
    }

    /// <summary>Whether a chosen symbol is in its vocabulary under another name too.</summary>
    public bool HasTwin(int[] choice, int factor)
    {
        Symbol chosen = factors[factor][choice[factor]];
        return Array.Exists(factors[factor], other => other != chosen && Twins.AreEqual(chosen.Vector, other.Vector));
    }

    /// <summary>Binds the chosen symbols to a vector in place, each scaled to an RMS of 1.</summary>
    public void Bind(int[] choice, Span<ComplexF> vector)
    {
        for (int f = 0; f < Factors; f++)
        {
            SpanAlgebra.Default.Bind(vector, factors[f][choice[f]].Scaled.Span, vector);
        }
    }

    public void Bind(int carrier, Span<ComplexF> vector) => Bind(Choice(carrier), vector);

    public bool AreReal(SpectrumOrder order) =>
        factors.SelectMany(symbols => symbols).All(symbol => Mirroring.Of(symbol.Scaled.Span, order) > Mirrored);

    public Carriers For(TermLayout layout) => asTerms.GetOrAdd(
        layout, _ => new(factors.Select(symbols => symbols.Select(symbol => symbol.Scaled.Span.ToArray())), layout));

    public sealed record Symbol(string Name, FhrrVector Vector, UnitRmsVector Scaled)
    {
        public bool IsSameAs(Symbol other) => Vector.Span.SequenceEqual(other.Vector.Span);
    }
}
