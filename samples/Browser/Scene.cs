using FhrrNative;

namespace Browser;

/// <summary>Points stored in one noisy vector, and what the decoder gets back from that vector alone.</summary>
internal sealed class Scene
{
    public const int Size = 512;
    public const int MostPoints = 6;
    public const double Radius = 5;

    // Four samples to a lobe, which the browser smooths.
    private const int MapSide = 41;

    private readonly SspDecoder decoder = new(SspSpace.Random(axes: 2, Size, seed: 7), Bounds.Symmetric(Radius));

    // One draw is scaled, so that the map changes smoothly with σ. Each part of a random phasor has variance 1/2.
    private readonly FhrrVector unitNoise = FhrrVector.Random(Size, seed: 2) * Math.Sqrt(2);

    public List<(double X, double Y)> Points { get; } = [(1.5, -2.3), (-3, 2)];

    public double Sigma { get; set; } = 1;

    /// <summary>The decoded points, and the similarity map, whose rows run up the y axis.</summary>
    public (IReadOnlyList<DecodeResult> Hits, float[,] Map) Decode()
    {
        FhrrVector memory = unitNoise * Sigma;
        foreach ((double x, double y) in Points)
        {
            memory += decoder.Space.Encode(x, y);
        }

        float[,] map = decoder.SimilarityMap(memory, rowAxis: 1, columnAxis: 0, MapSide, MapSide);
        return (decoder.DecodePeaks(memory, MostPoints), map);
    }
}
