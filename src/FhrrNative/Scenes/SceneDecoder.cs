using System.Diagnostics.CodeAnalysis;
using FhrrNative.Scenes;

namespace FhrrNative;

/// <summary>
/// Finds what is where in a scene: a sum of objects, normalised or not, each of which binds one symbol from every
/// vocabulary to the encoding of a point. It serves any number of threads, even while others add to its vocabularies.
/// The first scene after a symbol is added plans the search again.
/// </summary>
public sealed class SceneDecoder
{
    // Every product is scanned at least once, so a scene at this limit takes seconds.
    private const int MostProducts = 1 << 20;

    private readonly SspSpace space;
    private readonly Bounds bounds;
    private readonly DecoderOptions options;
    private Planned latest;

    /// <summary>Plans the search.</summary>
    /// <param name="space">The space of the objects' points.</param>
    /// <param name="bounds">Where to look.</param>
    /// <param name="vocabularies">One for each of an object's symbols, such as colours and shapes.</param>
    /// <param name="options">As for <see cref="SspDecoder"/>. The false-alarm rate is for a whole scene.</param>
    /// <exception cref="ArgumentException">
    /// There is no vocabulary, one is empty or of another size than the space, they have over 1,048,576 products, or
    /// <see cref="SspDecoder"/> refuses the other arguments.
    /// </exception>
    /// <exception cref="PlatformNotSupportedException">This machine lacks the back end asked for.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public SceneDecoder(
        SspSpace space, Bounds bounds, IReadOnlyList<Vocabulary> vocabularies, DecoderOptions? options = null)
        : this(space, bounds, vocabularies, options, default)
    {
    }

    /// <inheritdoc cref="SceneDecoder(SspSpace, Bounds, IReadOnlyList{Vocabulary}, DecoderOptions?)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SceneDecoder(
        SspSpace space,
        Bounds bounds,
        IReadOnlyList<Vocabulary> vocabularies,
        DecoderOptions? options,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(space);
        var products = new SymbolProducts(vocabularies);
        if (products.Size != space.Size)
        {
            throw new ArgumentException(
                $"The symbols have {products.Size} elements, but the space has {space.Size}.", nameof(vocabularies));
        }

        options?.Check();
        this.space = space;
        this.bounds = bounds;
        this.options = (options ?? new()) with { Method = DecodeMethod.Auto, Throughput = false };
        latest = Plan(products, cancellationToken);
    }

    /// <summary>The objects inside the bounds, strongest first; none if the scene is no better than noise.</summary>
    /// <exception cref="ArgumentException">
    /// The scene is of another size or not finite, or the vocabularies have grown past 1,048,576 products.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<SceneObject> Decode(FhrrVector scene, CancellationToken cancellationToken = default) =>
        Decompose(scene, cancellationToken).Parts;

    /// <summary>The same objects, with how much of the scene they leave unexplained.</summary>
    /// <inheritdoc cref="Decode" path="/exception"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The other overload needs a number too.")]
    public Decomposition<SceneObject> Decompose(FhrrVector scene, CancellationToken cancellationToken = default) =>
        Decompose(scene, int.MaxValue, progress: null, cancellationToken);

    /// <summary>Up to a number of the strongest objects. The call has one budget for each.</summary>
    /// <param name="scene">The sum of objects.</param>
    /// <param name="maxObjects">The most to report. Past that, it looks only for objects that move them.</param>
    /// <param name="progress">Is told the share of the call's budget that has been spent, and 1 at the end.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <inheritdoc cref="Decode" path="/exception"/>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxObjects"/> is below 1.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The other overload takes no number.")]
    public Decomposition<SceneObject> Decompose(
        FhrrVector scene,
        int maxObjects,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxObjects);
        FhrrVector.CheckQuery(scene, space.Size, nameof(scene));
        Planned planned = latest;
        SymbolProducts products = planned.Products.Current;
        if (products != planned.Products)
        {
            latest = planned = Plan(products, cancellationToken);
        }

        var found = planned.Decoder.Separate(scene, maxObjects, progress, cancellationToken);
        IEnumerable<SceneObject> objects = found.Parts.Select(part => Describe(products, part.Carrier, part.Point));
        return new([.. objects.OrderByDescending(each => each.Weight)], found.Unexplained, found.BudgetExhausted);
    }

    private static SceneObject Describe(SymbolProducts products, int product, DecodeResult place)
    {
        SymbolProducts.Symbol[] symbols = products.Chosen(products.Choice(product));
        double weight = symbols.Aggregate(place.Weight, (scaled, symbol) => scaled / symbol.Scaled.Rms);
        return new([.. symbols.Select(symbol => symbol.Name)], place, weight);
    }

    private Planned Plan(SymbolProducts products, CancellationToken token)
    {
        if (products.Count > MostProducts)
        {
            throw new ArgumentException(
                $"The vocabularies have more than {MostProducts} products, and a scene is searched for each.");
        }

        DecoderOptions forEach = options with { FalseAlarmRate = options.FalseAlarmRate / products.Count };
        return new(products, new(space, bounds, forEach, products, token));
    }

    private sealed record Planned(SymbolProducts Products, SspDecoder Decoder);
}
