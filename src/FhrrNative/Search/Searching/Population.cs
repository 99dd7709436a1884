using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>
/// Points that a search improves side by side, keeping the highest. It draws the same random numbers for every vector.
/// </summary>
internal sealed class Population(ScaledBounds bounds, int capacity)
{
    // A uniform number within ±√3 has variance 1.
    private static readonly double UnitSpread = Math.Sqrt(3);

    private readonly double[][] points = [.. Enumerable.Range(0, capacity).Select(_ => new double[bounds.Axes])];

    // Negated, so that sorting puts the highest first.
    private readonly double[] depths = new double[capacity];
    private readonly SeededRandom random = new(0);

    public int Count { get; private set; }

    /// <summary>After <see cref="KeepHighest"/>, they are in order.</summary>
    public double[] this[int member] => points[member];

    /// <summary>Starts again with points anywhere in the bounds.</summary>
    public void Scatter(int count, int seed)
    {
        random.Restart(seed);
        Count = count;
        foreach (double[] point in points.AsSpan(0, count))
        {
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = bounds.Half[j] * random.NextSigned();
            }
        }
    }

    public void SetHeight(int member, double height) => depths[member] = -height;

    public void KeepHighest(int count)
    {
        depths.AsSpan(0, Count).Sort(points.AsSpan(0, Count));
        Count = Math.Min(count, Count);
    }

    /// <summary>Adds copies of the points, each moved at random by a standard deviation on every axis.</summary>
    public void Refill(int count, double jitter)
    {
        for (int member = Count; member < count; member++)
        {
            double[] parent = points[member % Count];
            for (int j = 0; j < parent.Length; j++)
            {
                points[member][j] = bounds.Confine(j, parent[j] + (jitter * UnitSpread * random.NextSigned()));
            }
        }

        Count = count;
    }
}
