using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Decoding;

/// <summary>Samples a vector's similarity at every node of a grid that varies on one or two axes.</summary>
internal sealed class Sampler
{
    private readonly DirectObjective objective;
    private readonly ObjectiveTools tools;
    private readonly VectorLoader loader;

    // Maps are drawn again and again on one grid, and planning one costs more than drawing it.
    private (Ticks[] Grid, Tiling Tiling, TileScanner Scanner)? last;

    public Sampler(DirectObjective objective)
    {
        this.objective = objective;
        tools = new(objective, largestSubset: 0);
        loader = new(objective, tools.Meter);
    }

    /// <summary>
    /// Writes the similarities or their moduli, with the first axis varying fastest; NaN for an invalid vector.
    /// </summary>
    public void Sample(VectorView vector, Ticks[] grid, bool moduli, Span<float> similarities, CancellationToken token)
    {
        tools.Meter.Start(token);
        ComplexF[] elements = moduli ? new ComplexF[objective.Space.Size] : [];
        if (!loader.TryLoad(vector, elements))
        {
            similarities.Fill(float.NaN);
            return;
        }

        Sample(loader.Loaded, grid, similarities);
        if (!moduli)
        {
            return;
        }

        // The vector times −i gives the imaginary parts.
        var imaginary = new float[similarities.Length];
        ComplexF[] rotated = Array.ConvertAll(elements, z => new ComplexF(z.Imaginary, -z.Real));
        Sample(rotated, grid, moduli: false, imaginary, token);
        for (int i = 0; i < similarities.Length; i++)
        {
            similarities[i] = Math.Min(float.Hypot(similarities[i], imaginary[i]), 1);
        }
    }

    private void Sample(LoadedVector loaded, Ticks[] grid, Span<float> similarities)
    {
        if (last?.Grid.SequenceEqual(grid) != true)
        {
            Tiling planned = TilingPlanner.Exact(objective, grid);
            last = (grid, planned, new(objective, planned, tools));
        }

        (_, Tiling tiling, TileScanner scanner) = last.Value;
        var centre = new double[objective.Axes];
        for (long index = 0; index < tiling.Tiles; index++)
        {
            tiling.Centre(index, centre);
            Place(scanner.Scan(loaded.Signal.Planes, centre).Values, tiling.Shape.Axes, centre, grid, similarities);
        }

        ToSimilarities(loaded, grid, similarities);
    }

    /// <summary>Copies those of a tile's values that are nodes of the grid to their places.</summary>
    private static void Place(
        ReadOnlySpan<float> values, TileAxis[] axes, double[] centre, Ticks[] grid, Span<float> destination)
    {
        (int First, int Count, int Stride) Along(TileAxis axis)
        {
            Ticks ticks = grid[axis.Axis];
            int first = (int)Math.Round((centre[axis.Axis] + axis.Offset(0) - ticks.Start) / ticks.Step);
            int stride = grid.Take(axis.Axis).Aggregate(1, (all, before) => all * (int)before.Count);
            return (first, Math.Min(axis.Nodes, (int)ticks.Count - first), stride);
        }

        (int First, int Count, int Stride) columns = Along(axes[0]);
        (int First, int Count, int Stride) rows = axes.Length > 1 ? Along(axes[1]) : (0, 1, 0);
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0; column < columns.Count; column++)
            {
                int at = ((rows.First + row) * rows.Stride) + ((columns.First + column) * columns.Stride);
                destination[at] = values[(row * axes[0].Nodes) + column];
            }
        }
    }

    private void ToSimilarities(LoadedVector loaded, Ticks[] grid, Span<float> heights)
    {
        Span<double> point = stackalloc double[objective.Axes];
        for (int i = 0; i < heights.Length; i++)
        {
            tools.Meter.ThrowIfCancelled();

            // Only the elements that are in no term need the point.
            int rest = i;
            for (int j = 0; j < point.Length && loaded.Leftovers.Length > 0; j++)
            {
                (rest, int index) = Math.DivRem(rest, (int)grid[j].Count);
                point[j] = objective.Bounds.ToUser(j, grid[j].At(index));
            }

            heights[i] = (float)loaded.Similarity(heights[i], point);
        }
    }
}
