using FhrrNative.Numerics;

namespace FhrrNative;

/// <summary>Named symbols, and clean-up to the nearest. Any threads may query it while none adds to it.</summary>
public sealed class Vocabulary
{
    private readonly Dictionary<string, FhrrVector> symbols = new(StringComparer.Ordinal);
    private readonly List<string> names = [];
    private readonly long seed;
    private readonly bool conjugateSymmetric;

    /// <summary>Makes an empty vocabulary.</summary>
    /// <param name="size">The number of elements in a symbol.</param>
    /// <param name="seed">With a name, fixes that name's symbol, whatever else is added and in whatever order.</param>
    /// <param name="conjugateSymmetric">Makes symbols whose HRR is real.</param>
    public Vocabulary(int size, long seed, bool conjugateSymmetric = false)
    {
        FhrrVector.CheckSize(size);
        Size = size;
        Names = names.AsReadOnly();
        this.seed = seed;
        this.conjugateSymmetric = conjugateSymmetric;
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
        return Add(name, FhrrVector.Symbol(Size, RandomDraws.ForName(name, seed), conjugateSymmetric));
    }

    /// <summary>Adds a vector of your own and returns it.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, or the vector is of another size, zero or not finite.
    /// </exception>
    public FhrrVector Add(string name, FhrrVector vector)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        CheckVector(vector);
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

    private List<SymbolMatch> Matches(FhrrVector vector)
    {
        CheckVector(vector);

        // Chance similarity is sub-Gaussian with variance 1 / 2n, or 1 / n between conjugate-symmetric vectors, so
        // the chance that any symbol passes t is at most count · exp(−t² / (2 · variance)).
        double surprise = Math.Log(names.Count / FalseAlarmRate);
        var matches = new List<SymbolMatch>();
        foreach (string name in names)
        {
            FhrrVector symbol = symbols[name];
            double similarity = vector.Similarity(symbol);
            if (similarity > Math.Sqrt(surprise / Size) && similarity > Threshold(symbol, surprise))
            {
                matches.Add(new(name, symbol, similarity));
            }
        }

        return matches;
    }

    // The higher threshold is for symbols that are conjugate-symmetric, in either spectrum order.
    private double Threshold(FhrrVector symbol, double surprise)
    {
        double mirrored = Math.Max(Mirroring(symbol.Span, 0), Mirroring(symbol.Span, Size - 1));
        return Math.Sqrt((1 + mirrored) * surprise / Size);
    }

    /// <summary>From 0 to 1, how nearly element k is the conjugate of element pivot − k.</summary>
    private static double Mirroring(ReadOnlySpan<ComplexF> z, int pivot)
    {
        double paired = 0, energy = 0;
        for (int k = 0; k < z.Length; k++)
        {
            double re = z[k].Real, im = z[k].Imaginary;
            ComplexF mirror = z[(pivot - k + z.Length) % z.Length];
            paired += (re * mirror.Real) - (im * mirror.Imaginary);
            energy += (re * re) + (im * im);
        }

        return Math.Abs(paired) / energy;
    }

    private void CheckVector(FhrrVector vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        if (vector.Size != Size)
        {
            throw new ArgumentException(
                $"The vector has {vector.Size} elements, but the vocabulary's have {Size}.", nameof(vector));
        }

        if (double.IsNaN(vector.Similarity(vector)))
        {
            throw new ArgumentException("The vector has an element that is not finite.", nameof(vector));
        }
    }
}
