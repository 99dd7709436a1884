using FhrrNative.Numerics;

namespace FhrrNative.Experiments.Trials;

/// <summary>The paper's experimental setting.</summary>
internal static class Setting
{
    public const int Size = 1024;

    public const double Radius = 5;

    /// <summary>A decode that is off by more than this is a fail.</summary>
    public const double FailDistance = 0.1;

    public static readonly string FailLabel = FormattableString.Invariant($"fails (off by over {FailDistance})");

    public static Bounds Bounds { get; } = Bounds.Symmetric(Radius);

    public static SspSpace Space(int axes, int size = Size) => SspSpace.Random(axes, size, seed: axes);

    /// <summary>Uniform in the ball of radius <see cref="Radius"/>.</summary>
    public static double[] Point(int axes, SeededRandom random)
    {
        var point = new double[axes];
        do
        {
            for (int j = 0; j < axes; j++)
            {
                point[j] = Radius * random.NextSigned();
            }
        }
        while (point.Sum(x => x * x) > Radius * Radius);
        return point;
    }

    /// <summary>The same points for every method and noise level; <paramref name="corrupt"/> is given a seed.</summary>
    public static Trial[] Draw(SspSpace space, int count, Func<FhrrVector, long, FhrrVector> corrupt)
    {
        var random = new SeededRandom(-space.Axes);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double[] point = Point(space.Axes, random);
            FhrrVector clean = space.Encode(point);
            return new Trial(point, clean, corrupt(clean, (long)random.NextBits()));
        })];
    }

    public static Trial[] DrawNoisy(SspSpace space, int count, double sigma) =>
        Draw(space, count, (clean, seed) => Corruption.AddNoise(clean, sigma, seed));

    public static Trial[] DrawBundled(SspSpace space, int count, int items) =>
        Draw(space, count, (clean, seed) => Corruption.QueryBundle(clean, items, seed));
}
