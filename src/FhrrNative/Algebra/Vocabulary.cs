using FhrrNative.Algebra;
using FhrrNative.Numerics;

namespace FhrrNative;

/// <summary>Named symbols, and clean-up to the nearest. Any threads may query it while none adds to it.</summary>
public sealed class Vocabulary
{
    private readonly Dictionary<string, FhrrVector> symbols = new(StringComparer.Ordinal);
    private readonly List<string> names = [];
    private readonly List<FhrrVector> inOrder = [];
    private readonly SymbolScreen screen;

    /// <summary>Makes an empty vocabulary.</summary>
    /// <param name="size">The number of elements in a symbol.</param>
    /// <param name="seed">With a name, fixes that name's symbol, whatever else is added and in whatever order.</param>
    /// <param name="conjugateSymmetric">Makes symbols whose HRR is real.</param>
    public Vocabulary(int size, long seed, bool conjugateSymmetric = false)
    {
        FhrrVector.CheckSize(size);
        Size = size;
        screen = new(size);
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

    // Each symbol has an equal share of the false alarms.
    private double Surprise => Math.Log(names.Count / FalseAlarmRate);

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
        inOrder.Add(vector);
        screen.Add(vector);
        return vector;
    }

    /// <summary>The most similar symbol, or null if none is more similar than chance allows.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public SymbolMatch? CleanUp(FhrrVector vector) => Matches(vector).FirstOrDefault();

    /// <summary><see cref="CleanUp"/> of each vector. For many, it is several times quicker.</summary>
    /// <exception cref="ArgumentException">A vector is of another size, or not finite.</exception>
    public IReadOnlyList<SymbolMatch?> CleanUpBatch(IReadOnlyList<FhrrVector> vectors)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        return [.. Matches(vectors, nameof(vectors)).Select(matches => matches.FirstOrDefault())];
    }

    /// <summary>Up to <paramref name="count"/> symbols that are more similar than chance allows, best first.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public IReadOnlyList<SymbolMatch> Top(FhrrVector vector, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return [.. Matches(vector).Take(count)];
    }

    /// <summary>The similarity to every symbol, however low, in the order of <see cref="Names"/>.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public double[] Similarities(FhrrVector vector)
    {
        FhrrVector.CheckQuery(vector, Size, nameof(vector));
        return [.. inOrder.Select(vector.Similarity)];
    }

    private IEnumerable<SymbolMatch> Matches(FhrrVector vector) => Matches([vector], nameof(vector)).Single();

    private IEnumerable<IEnumerable<SymbolMatch>> Matches(IReadOnlyList<FhrrVector> vectors, string name)
    {
        foreach (FhrrVector vector in vectors)
        {
            FhrrVector.CheckQuery(vector, Size, name);
        }

        double floor = ChanceSimilarity.Floor(Size, Surprise);
        return vectors.Zip(screen.Candidates(Backends.Get(Backend.Auto), vectors, floor), MatchesAmong);
    }

    /// <summary>Those of some symbols that match, best first.</summary>
    private IEnumerable<SymbolMatch> MatchesAmong(FhrrVector vector, List<int> candidates)
    {
        double surprise = Surprise;
        return candidates
            .Select(index => (Index: index, Similarity: vector.Similarity(inOrder[index])))
            .OrderByDescending(each => each.Similarity)
            .Select(each => new SymbolMatch(names[each.Index], inOrder[each.Index], each.Similarity))
            .Where(match => ChanceSimilarity.IsExceeded(match.Similarity, vector.Span, match.Vector.Span, surprise));
    }
}
