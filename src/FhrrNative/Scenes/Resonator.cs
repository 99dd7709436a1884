using FhrrNative.Scenes;

namespace FhrrNative;

/// <summary>
/// A resonator network: finds the symbols, one from each vocabulary, that were bound to make a vector, without trying
/// every product. It serves any number of threads, even while others add to its vocabularies.
/// </summary>
public sealed class Resonator
{
    private readonly double falseAlarmRate;
    private SymbolProducts latest;

    /// <summary>Makes a network whose false-alarm rate is the lowest of the vocabularies'.</summary>
    /// <exception cref="ArgumentException">There is no vocabulary, one is empty, or their sizes differ.</exception>
    public Resonator(params Vocabulary[] vocabularies)
    {
        latest = new(vocabularies);
        falseAlarmRate = vocabularies.Min(words => words.FalseAlarmRate);
    }

    /// <summary>The most sweeps over the vocabularies before the answer is "no match". The default is 2,000.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int MaxSweeps
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "There must be at least one sweep.");
    } = 2000;

    /// <summary>
    /// One symbol from each vocabulary, in order, or null if no product was found that is more similar to the vector
    /// than chance allows. Each match's similarity is that of the whole product.
    /// </summary>
    /// <exception cref="ArgumentException">The vector is of another size, or not finite.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<SymbolMatch>? Factor(FhrrVector vector, CancellationToken cancellationToken = default)
    {
        SymbolProducts products = latest = latest.Current;
        double surprise = products.LogCount - Math.Log(falseAlarmRate);
        FhrrVector.CheckQuery(vector, products.Size, nameof(vector));
        var state = new ResonatorState(products, UnitRmsVector.Of(vector));
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            state.Sweep();
            if (state.Match(surprise) is { } choice)
            {
                double similarity = state.Similarity(choice);
                return [.. products.Chosen(choice).Select((each, factor) =>
                    new SymbolMatch(each.Name, each.Vector, similarity)
                    {
                        IsAmbiguous = products.CanSwap(choice, factor) || products.HasTwin(choice, factor),
                    })];
            }
        }

        return null;
    }
}
