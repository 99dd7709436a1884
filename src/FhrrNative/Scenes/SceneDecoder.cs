using FhrrNative.Scenes;

namespace FhrrNative;

/// <summary>
/// Finds what is where in a scene: a sum of objects, normalised or not, each of which binds one symbol from every
/// vocabulary to the encoding of a point. It keeps the symbols that the vocabularies had when it was made, and serves
/// any number of threads.
/// </summary>
public sealed class SceneDecoder
{
    // Every product is decoded at least twice, so a scene at this limit takes about a minute.
    private const int MostProducts = 1 << 20;

    private readonly SymbolProducts products;
    private readonly SspDecoder decoder;
    private readonly ProductScreen screen;

    /// <summary>Plans the search.</summary>
    /// <param name="space">The space of the objects' points.</param>
    /// <param name="bounds">Where to look.</param>
    /// <param name="vocabularies">One for each of an object's symbols, such as colours and shapes.</param>
    /// <param name="options">As for <see cref="SspDecoder"/>. The false-alarm rate is for a whole scene.</param>
    /// <exception cref="ArgumentException">
    /// There is no vocabulary, one is empty or of another size than the space, they have over 1,048,576 products, the
    /// options ignore the phase, or <see cref="SspDecoder"/> refuses the other arguments.
    /// </exception>
    /// <exception cref="PlatformNotSupportedException">This machine lacks the back end asked for.</exception>
    public SceneDecoder(
        SspSpace space, Bounds bounds, IReadOnlyList<Vocabulary> vocabularies, DecoderOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(space);
        products = new(vocabularies);
        if (products.Size != space.Size)
        {
            throw new ArgumentException(
                $"The symbols have {products.Size} elements, but the space has {space.Size}.", nameof(vocabularies));
        }

        if (products.Count > MostProducts)
        {
            throw new ArgumentException(
                $"The vocabularies have more than {MostProducts} products, and a scene is searched for each.",
                nameof(vocabularies));
        }

        options ??= new();
        options.Check();
        if (options.IgnorePhase)
        {
            throw new ArgumentException("A scene is decoded with the phase known.", nameof(options));
        }

        double rateForEach = options.FalseAlarmRate / products.Count;
        decoder = new(space, bounds, options with { FalseAlarmRate = rateForEach });
        screen = new(decoder, products, rateForEach);
    }

    /// <summary>The objects inside the bounds, strongest first; none if the scene is no better than noise.</summary>
    /// <exception cref="ArgumentException">The scene is of another size, or not finite.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<SceneObject> Decode(FhrrVector scene, CancellationToken cancellationToken = default)
    {
        FhrrVector.CheckQuery(scene, products.Size, nameof(scene));
        var fit = new SceneFit(decoder, products, ScaledVector.Of(scene), cancellationToken);

        // Taking objects out lowers the noise, which may show fainter ones.
        bool grown = true;
        while (grown && !fit.IsComplete)
        {
            grown = fit.Grow(screen.Candidates(fit.Rest, cancellationToken));
        }

        return fit.Objects();
    }
}
