using FhrrNative.Objectives;

namespace FhrrNative.Decoding;

/// <summary>Samples a vector's similarity at every node of a grid, for curves and maps.</summary>
internal sealed class Sampler(DirectObjective objective, Toolkit tools, VectorLoader loader)
{
    /// <summary>Writes the similarities with the first axis varying fastest, or NaN for an invalid vector.</summary>
    public void Sample(VectorView vector, Grid grid, Span<float> similarities)
    {
        tools.Meter.Start(default);
        if (!loader.TryLoad(vector, default, out LoadedVector loaded))
        {
            similarities.Fill(float.NaN);
            return;
        }

        tools.GridScanner.ScanAll(grid, loaded.Signal.Planes, similarities);
        Span<double> point = stackalloc double[objective.Axes];
        for (int i = 0; i < similarities.Length; i++)
        {
            int rest = i;
            for (int j = 0; j < point.Length; j++)
            {
                (rest, int index) = Math.DivRem(rest, grid.Axes[j].Count);
                point[j] = objective.Bounds.ToUser(j, grid.Axes[j].At(index));
            }

            similarities[i] = (float)loaded.Similarity(objective, (double)similarities[i] / grid.Set.Count, point);
        }
    }
}
