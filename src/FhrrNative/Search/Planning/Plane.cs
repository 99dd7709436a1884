using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>A scan over two axes, with the others held.</summary>
/// <param name="Box">Its half-widths: 0 on the other axes.</param>
/// <param name="Tiling">It has one tile.</param>
internal sealed record Plane(double[] Box, Tiling Tiling)
{
    // A plane reaches this many radians of an axis's fastest term either way, which is ten periods in all.
    private const double MostReach = 10 * Math.PI;

    /// <summary>A plane for each axis and the next, in an order that moves every axis before any twice.</summary>
    public static Plane[] Cycle(DirectObjective objective)
    {
        int axes = objective.Axes;
        Plane From(int first)
        {
            var box = new double[axes];
            foreach (int j in new[] { first, (first + 1) % axes })
            {
                box[j] = Math.Min(objective.Bounds.Half[j], MostReach / objective.Fastest[j]);
            }

            return new(box, TilingPlanner.Complete(objective, box));
        }

        return [.. Enumerable.Range(0, axes).OrderBy(first => first % 2).Select(From)];
    }
}
