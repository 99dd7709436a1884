using FhrrNative.Experiments.Drawing;
using FhrrNative.Experiments.Trials;
using ScottPlot;

namespace FhrrNative.Experiments.Figures;

/// <summary>Similarity maps: figure 10, of the paper's triangle-and-square scene, and the README's picture.</summary>
internal static class MapFigures
{
    // Eight samples to a lobe.
    private const int Side = 81;

    private static readonly double[] Triangle = [1.5, -2.3], Square = [-0.7, 0.3], Between = [2.2, -2.6];
    private static readonly SspSpace Space = Setting.Space(2);
    private static readonly SspDecoder Decoder = new(Space, Setting.Bounds);

    public static Figure Displacement(Study study)
    {
        var csim = new CSim(Space, Setting.Bounds);
        (FhrrVector Raw, FhrrVector Cleaned) Displace(int items, int scene)
        {
            (FhrrVector triangle, FhrrVector square) = Query(items, scene);
            return (triangle / square, csim.CleanUp(triangle.Span) / csim.CleanUp(square.Span));
        }

        IReadOnlyList<double> Decode(FhrrVector vector) => csim.Decode(vector.Span).Point;
        double Fails(IEnumerable<FhrrVector> vectors) => Summary.FailFraction(
            vectors.Select(vector => new Trial(Between, Space.Encode(Between), vector).Error(Decode(vector))));

        var figure = new Figure(3, 420, 330);
        (FhrrVector raw, FhrrVector cleaned) = Displace(items: 2, scene: 0);
        AddMap(figure, "Without clean-up", Decoder, raw).Marks(Between, Decode(raw));
        AddMap(figure, "With clean-up", Decoder, cleaned).Marks(Between, Decode(cleaned));
        double[] items = [2, 3, 4, 6, 8, 10, 13];
        (double Raw, double Cleaned)[] fails = study.Run(items, count =>
        {
            var scenes = Enumerable.Range(0, study.Trials).Select(scene => Displace((int)count, scene)).ToArray();
            return (Fails(scenes.Select(scene => scene.Raw)), Fails(scenes.Select(scene => scene.Cleaned)));
        });
        figure.Add("With more objects in the scene", "items in the bundle", Setting.FailLabel)
            .Measured("without clean-up", items, [.. fails.Select(cell => cell.Raw)], Ink.Red)
            .Measured("with clean-up", items, [.. fails.Select(cell => cell.Cleaned)], Ink.Blue)
            .Legend(Alignment.MiddleLeft)
            .Range(-0.05, 1.05);
        return figure;
    }

    /// <summary>The README's example, call for call.</summary>
    public static Figure Scene(Study _)
    {
        var space = SspSpace.Random(axes: 2, size: 1024, seed: 7);
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        FhrrVector noisy = Corruption.AddNoise(space.Encode(Triangle), sigma: 1, seed: 1);
        var figure = new Figure(1, 500, 410);
        AddMap(figure, "", decoder, noisy).Marks(Triangle, decoder.Decode(noisy).Point)
            .Plot.Title("Similarity of the noisy vector to each point", 13);
        return figure;
    }

    /// <summary>Asks a normalised bundle of the two shapes and other objects where each shape is.</summary>
    private static (FhrrVector Triangle, FhrrVector Square) Query(int items, int scene)
    {
        FhrrVector[] symbols =
            [.. Enumerable.Range(0, items).Select(i => FhrrVector.Random(Space.Size, seed: (scene * items) + i))];
        FhrrVector memory = (symbols[0] * Space.Encode(Triangle)) + (symbols[1] * Space.Encode(Square));

        // A random symbol bound to any place is just another random symbol.
        memory = symbols.Skip(2).Aggregate(memory, (sum, symbol) => sum + symbol).Normalize();
        return (memory / symbols[0], memory / symbols[1]);
    }

    private static Panel AddMap(Figure figure, string title, SspDecoder decoder, FhrrVector vector) =>
        figure.Add(title, "x", "y").Map(decoder.SimilarityMap(vector, 1, 0, Side, Side, [0, 0]));
}
