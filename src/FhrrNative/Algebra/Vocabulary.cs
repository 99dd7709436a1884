using FhrrNative.Algebra;
using FhrrNative.Numerics;

namespace FhrrNative;

/// <summary>Named symbols, and clean-up to the nearest. Any threads may query it while none adds to it.</summary>
public sealed class Vocabulary
{
    private readonly Dictionary<string, FhrrVector> symbols = new(StringComparer.Ordinal);
    private readonly List<string> names = [];

    /// <summary>Makes an empty vocabulary.</summary>
    /// <param name="size">The number of elements in a symbol.</param>
    /// <param name="seed">With a name, fixes that name's symbol, whatever else is added and in whatever order.</param>
    /// <param name="conjugateSymmetric">Makes symbols whose HRR is real.</param>
    public Vocabulary(int size, long seed, bool conjugateSymmetric = false)
    {
        FhrrVector.CheckSize(size);
        Size = size;
        Names = names.AsReadOnly();
        Seed = seed;
        ConjugateSymmetric = conjugateSymmetric;
    }

    /// <summary>The number of elements in a symbol.</summary>
    public int Size { get; }

    /// <summary>The names, in the order in which they were added.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>At most this share of unrelated queries match anything. The default is 0.001.</summary>
    public double FalseAlarmRate
    {
        get;
        init => field = value is > 0 and < 1
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "The false-alarm rate must be between 0 and 1.");
    } = 1e-3;

    internal long Seed { get; }

    internal bool ConjugateSymmetric { get; }

    /// <summary>The symbol of this name.</summary>
    /// <exception cref="KeyNotFoundException">No symbol has the name.</exception>
    public FhrrVector this[string name] => symbols[name];

    /// <summary>Whether a symbol has this name.</summary>
    public bool Contains(string name) => symbols.ContainsKey(name);

    /// <summary>Adds a random symbol and returns it.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken.</exception>
    public FhrrVector Add(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Add(name, FhrrVector.Symbol(Size, RandomDraws.ForName(name, Seed), ConjugateSymmetric));
    }

    /// <summary>Adds a vector of your own and returns it.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, or the vector is of another size, zero or not finite.
    /// </exception>
    public FhrrVector Add(string name, FhrrVector vector)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        FhrrVector.CheckQuery(vector, Size, nameof(vector));
        if (vector.Similarity(vector) == 0)
        {
            throw new ArgumentException("A symbol cannot be zero.", nameof(vector));
        }

        if (!symbols.TryAdd(name, vector))
        {
            throw new ArgumentException($"There is already a symbol named '{name}'.", nameof(name));
        }

        names.Add(name);
        return vector;
    }

    /// <summary>The most similar symbol, or null if none is more similar than chance allows.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public SymbolMatch? CleanUp(FhrrVector vector) => Matches(vector).MaxBy(match => match.Similarity);

    /// <summary>Up to <paramref name="count"/> symbols that are more similar than chance allows, best first.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public IReadOnlyList<SymbolMatch> Top(FhrrVector vector, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return [.. Matches(vector).OrderByDescending(match => match.Similarity).Take(count)];
    }

    /// <summary>The similarity to every symbol, however low, in the order of <see cref="Names"/>.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public double[] Similarities(FhrrVector vector)
    {
        FhrrVector.CheckQuery(vector, Size, nameof(vector));
        return [.. names.Select(name => vector.Similarity(symbols[name]))];
    }

    private List<SymbolMatch> Matches(FhrrVector vector)
    {
        double[] similarities = Similarities(vector);

        // Each symbol has an equal share of the false alarms.
        double surprise = Math.Log(names.Count / FalseAlarmRate);
        var matches = new List<SymbolMatch>();
        for (int i = 0; i < similarities.Length; i++)
        {
            FhrrVector symbol = symbols[names[i]];
            if (ChanceSimilarity.IsExceeded(similarities[i], vector.Span, symbol.Span, surprise))
            {
                matches.Add(new(names[i], symbol, similarities[i]));
            }
        }

        return matches;
    }
}
