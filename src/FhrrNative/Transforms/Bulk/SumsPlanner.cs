using FhrrNative.Kernels;

namespace FhrrNative.Bulk;

/// <summary>Chooses the cheapest way to sum over some points: to grid them all, the bulk of them, or none.</summary>
internal static class SumsPlanner
{
    /// <param name="kernel">The loops to run on.</param>
    /// <param name="phases">The basis, axis by axis.</param>
    /// <param name="axes">Its number of axes.</param>
    /// <param name="points">Finite points, one after another.</param>
    /// <param name="token">Cancels the sums.</param>
    public static IWaveSums Plan(
        Kernel kernel, double[] phases, int axes, ReadOnlySpan<double> points, CancellationToken token)
    {
        int count = points.Length / axes;
        var dense = new DenseSums(kernel, phases, axes, token);
        double denseCost = dense.Cost(count), windowCost = GriddedSums.WindowCost(phases.Length / axes, axes, count);
        if (axes > WindowGrid.MostAxes || windowCost > denseCost)
        {
            return dense;
        }

        double[] steps = GriddedSums.Steps(phases, axes);
        PointBox whole = PointBox.Around(points, axes), box = whole;
        double cost = GriddedSums.NodeCost(whole, steps);

        // A smaller grid is sought only if it could halve the time.
        if (Math.Min(windowCost + cost, denseCost) > 2 * windowCost)
        {
            (box, cost) = new PointSample(points, steps).Cores(whole)
                .Select(core => (core.Box, Cost: GriddedSums.NodeCost(core.Box, steps) + (core.Outside * denseCost)))
                .Prepend((Box: whole, Cost: cost))
                .MinBy(choice => choice.Cost);
        }

        if (windowCost + cost > denseCost)
        {
            return dense;
        }

        int[] outliers = ReferenceEquals(box, whole) ? [] : box.Outliers(points);
        var gridded = new GriddedSums(kernel, phases, box, steps, outliers, token);
        return outliers.Length == 0 ? gridded : new SplitSums(gridded, dense, outliers, axes);
    }
}
