namespace FhrrNative.Benchmarks.Workloads;

/// <summary>A shape of weight 1 within about 2.5 of the origin, on two axes.</summary>
internal sealed record SumRegion(string Name, Func<SspSpace, FhrrVector> Encode)
{
    // Far closer together than a lobe, so that the sums stand for the shapes.
    private const int Samples = 41;

    public static SumRegion Box { get; } = new("a box", space => space.EncodeBox(new((-2.5, 2.5), (-1.5, 1.5))));

    public static SumRegion Arc { get; } = new("a curved path", space => Mean(
        space, Ticks().Select(t => ((2.5 * Math.Cos(1.2 * t)) - 1, 2.5 * Math.Sin(1.2 * t), 1.0))));

    public static SumRegion Gaussian { get; } = new("a Gaussian", space => Mean(
        space, from u in Ticks() from v in Ticks() select (4 * u, 3 * v, Math.Exp(-10 * ((u * u) + (v * v))))));

    private static IEnumerable<double> Ticks() =>
        Enumerable.Range(0, Samples).Select(i => (2.0 * i / (Samples - 1)) - 1);

    private static FhrrVector Mean(SspSpace space, IEnumerable<(double X, double Y, double Weight)> samples)
    {
        (double X, double Y, double Weight)[] all = [.. samples];
        double[] points = [.. all.SelectMany(sample => new[] { sample.X, sample.Y })];
        double[] weights = [.. all.Select(sample => sample.Weight)];
        return 1 / weights.Sum() * space.EncodeSum(points, weights);
    }
}
