using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using FhrrNative.Algebra;
using FhrrNative.Numerics;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>
/// Named symbols, and clean-up to the nearest. Any threads may add to it and query it at once. A query sees the symbols
/// that there were when it began, and never waits.
/// </summary>
public sealed class Vocabulary : IJsonOnSerializing
{
    private readonly object adding = new();

    // A symbol exists once its name is listed, which is the last step of adding it.
    private readonly AppendOnlyList<string> names = new();
    private readonly AppendOnlyList<FhrrVector> symbols = new();
    private readonly ConcurrentDictionary<string, (int Place, FhrrVector Vector)> byName = new(StringComparer.Ordinal);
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
        Seed = seed;
        ConjugateSymmetric = conjugateSymmetric;
    }

    /// <summary>The number of elements in a symbol.</summary>
    public int Size { get; }

    /// <summary>The names, in the order in which they were added. The list grows with the vocabulary.</summary>
    public IReadOnlyList<string> Names => names;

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
    public FhrrVector this[string name] =>
        Find(name) ?? throw new KeyNotFoundException($"There is no symbol named '{name}'.");

    /// <summary>Whether a symbol has this name.</summary>
    public bool Contains(string name) => Find(name) is not null;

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

        lock (adding)
        {
            if (Contains(name))
            {
                throw new ArgumentException($"There is already a symbol named '{name}'.", nameof(name));
            }

            screen.Add(vector);
            symbols.Add(vector);
            byName[name] = (names.Count, vector);
            names.Add(name);
        }

        return vector;
    }

    /// <summary>The most similar symbol, or null if none is more similar than chance allows.</summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    public SymbolMatch? CleanUp(FhrrVector vector) => Matches(vector).FirstOrDefault();

    /// <summary><see cref="CleanUp"/> of each vector. For many, it is several times quicker.</summary>
    /// <exception cref="ArgumentException">A vector is of another size, or not finite.</exception>
    public IReadOnlyList<SymbolMatch?> CleanUpBatch(IReadOnlyList<FhrrVector> vectors) =>
        CleanUpBatch(vectors, default);

    /// <inheritdoc cref="CleanUpBatch(IReadOnlyList{FhrrVector})"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<SymbolMatch?> CleanUpBatch(
        IReadOnlyList<FhrrVector> vectors, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        return [.. Matches(vectors, nameof(vectors), cancellationToken).Select(matches => matches.FirstOrDefault())];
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
        return [.. symbols.Prefix(names.Count).Select(vector.Similarity)];
    }

    void IJsonOnSerializing.OnSerializing() => throw JsonFaults.SavedAsFile(nameof(Vocabulary), "VocabularyFile");

    private FhrrVector? Find(string name) =>
        byName.TryGetValue(name, out (int Place, FhrrVector Vector) it) && it.Place < names.Count ? it.Vector : null;

    private IEnumerable<SymbolMatch> Matches(FhrrVector vector) => Matches([vector], nameof(vector), default).Single();

    private IEnumerable<IEnumerable<SymbolMatch>> Matches(
        IReadOnlyList<FhrrVector> vectors, string name, CancellationToken token)
    {
        int count = names.Count;
        foreach (FhrrVector vector in vectors)
        {
            token.ThrowIfCancellationRequested();
            FhrrVector.CheckQuery(vector, Size, name);
        }

        // Each symbol has an equal share of the false alarms.
        double surprise = Math.Log(count / FalseAlarmRate), floor = ChanceSimilarity.Floor(Size, surprise);
        return vectors.Zip(screen.Candidates(Backends.Get(Backend.Auto), count, vectors, floor, token), MatchesAmong);

        // Those of some symbols that match, best first.
        IEnumerable<SymbolMatch> MatchesAmong(FhrrVector vector, List<int> candidates)
        {
            token.ThrowIfCancellationRequested();
            SymbolMatch[] ranked =
            [
                .. candidates.Select(i => new SymbolMatch(names[i], symbols[i], vector.Similarity(symbols[i])))
                    .Where(match => match.Similarity > floor)
                    .OrderByDescending(match => match.Similarity),
            ];
            for (int rank = 0; rank < ranked.Length; rank++)
            {
                SymbolMatch match = ranked[rank];
                if (ChanceSimilarity.IsExceeded(match.Similarity, vector.Span, match.Vector.Span, surprise))
                {
                    yield return match with { IsAmbiguous = Twins.AreAmong(ranked, rank, FalseAlarmRate) };
                }
            }
        }
    }
}
