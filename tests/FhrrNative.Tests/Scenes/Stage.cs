namespace FhrrNative.Tests.Scenes;

/// <summary>Ten colours, ten shapes and a plane, from which to make scenes.</summary>
internal sealed class Stage
{
    private readonly Random random;

    public Stage(int seed, bool real = false, int size = 1024, DecoderOptions? options = null)
    {
        random = new(seed);
        Space = SspSpace.Random(2, size, seed, real);
        Colours = Words("colour", 10, size, seed, real);
        Shapes = Words("shape", 10, size, seed, real);
        Decoder = new(Space, Bounds.Symmetric(5), [Colours, Shapes], options);
    }

    public SspSpace Space { get; }

    public Vocabulary Colours { get; }

    public Vocabulary Shapes { get; }

    public SceneDecoder Decoder { get; }

    /// <summary>A vocabulary whose names are the prefix followed by 0, 1 and so on.</summary>
    public static Vocabulary Words(string prefix, int count, int size, long seed, bool real = false)
    {
        var words = new Vocabulary(size, seed, real);
        for (int i = 0; i < count; i++)
        {
            words.Add($"{prefix}{i}");
        }

        return words;
    }

    /// <summary>Objects anywhere in the bounds, each with one of the first few colours and shapes.</summary>
    public Thing[] Draw(int count, int kinds = 10) => [.. Enumerable.Range(0, count).Select(_ => new Thing(
        random.Next(kinds), random.Next(kinds), (10 * random.NextDouble()) - 5, (10 * random.NextDouble()) - 5))];

    public FhrrVector Sum(params Thing[] things) => things
        .Select(thing => thing.Weight
            * (Colours[$"colour{thing.Colour}"] * Shapes[$"shape{thing.Shape}"] * Space.Encode(thing.X, thing.Y)))
        .Aggregate((a, b) => a + b);

    public sealed record Thing(int Colour, int Shape, double X, double Y, double Weight = 1)
    {
        public bool Is(SceneObject found, double tolerance = 0.25) =>
            found.Names.SequenceEqual([$"colour{Colour}", $"shape{Shape}"])
            && double.Hypot(found.Point[0] - X, found.Point[1] - Y) < tolerance;
    }
}
