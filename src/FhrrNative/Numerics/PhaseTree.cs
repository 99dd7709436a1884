using System.Runtime.CompilerServices;

namespace FhrrNative.Numerics;

/// <summary>
/// A k-d tree that finds the rows of a basis, or their negatives, nearest to a target. A query stops after a fixed
/// number of points: it is exact with few axes, and gives near neighbours with many. Not thread-safe.
/// </summary>
internal sealed class PhaseTree
{
    // Comparing this many points costs about as much as choosing between two more branches.
    private const int LeafSize = 12;

    // Enough for a few dozen neighbours to be exact up to about four axes.
    private const int MostVisits = 512;

    // A large basis shares this many visits among one query per row, down to FewestVisits each.
    private const int TotalVisits = 1 << 23, FewestVisits = 128;

    private readonly int axes;
    private readonly int visitLimit;
    private readonly SignedRow[] labels;
    private readonly double[] points;

    // Node i has children 2i and 2i + 1, which halve its range of points.
    private readonly (int Axis, double Value)[] splits;

    // The query in progress. gaps holds the squared distance along each axis from the target to the current cell.
    private readonly double[] gaps;
    private double[] distances = [];
    private int filled;
    private int visitsLeft;

    /// <param name="phases">The rows.</param>
    /// <param name="withNegatives">Whether the negative of each row is a candidate too.</param>
    public PhaseTree(PhaseTable phases, bool withNegatives)
    {
        int count = phases.Rows;
        axes = phases.Axes;
        visitLimit = Math.Clamp(TotalVisits / Math.Max(count, 1), FewestVisits, MostVisits);
        gaps = new double[axes];
        labels = new SignedRow[withNegatives ? 2 * count : count];
        points = new double[checked(labels.Length * axes)];
        for (int k = 0; k < labels.Length; k++)
        {
            labels[k] = new(k % count, isNegated: k >= count);
            for (int j = 0; j < axes; j++)
            {
                points[(k * axes) + j] = labels[k].Sign * phases[labels[k].Row, j];
            }
        }

        splits = new (int, double)[(2 * labels.Length / LeafSize) + 2];
        Build(1, 0, labels.Length);
    }

    /// <summary>Fills <paramref name="found"/>, nearest first.</summary>
    /// <returns>How many were found, which is fewer than asked for only if the tree has no more.</returns>
    public int Nearest(ReadOnlySpan<double> target, Span<SignedRow> found)
    {
        if (found.IsEmpty)
        {
            return 0;
        }

        if (distances.Length < found.Length)
        {
            distances = new double[found.Length];
        }

        filled = 0;
        visitsLeft = Math.Max(visitLimit, 4 * Math.Min(found.Length, labels.Length));
        Search(1, 0, labels.Length, 0, target[..axes], found);
        return filled;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, int start, int end)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        int axis = WidestAxis(start, end), middle = (start + end) >>> 1;
        Select(axis, start, end - 1, middle);
        splits[node] = (axis, points[(middle * axes) + axis]);
        Build(2 * node, start, middle);
        Build((2 * node) + 1, middle, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WidestAxis(int start, int end)
    {
        Span<double> sums = stackalloc double[axes], squares = stackalloc double[axes];
        ReadOnlySpan<double> origin = points.AsSpan(start * axes, axes);
        for (int i = start + 1; i < end; i++)
        {
            ReadOnlySpan<double> point = points.AsSpan(i * axes, axes);
            for (int j = 0; j < point.Length; j++)
            {
                double offset = point[j] - origin[j];
                sums[j] += offset;
                squares[j] += offset * offset;
            }
        }

        int widest = 0;
        for (int j = 0; j < axes; j++)
        {
            squares[j] -= sums[j] * sums[j] / (end - start);
            widest = squares[j] > squares[widest] ? j : widest;
        }

        return widest;
    }

    /// <summary>Quickselect. Both scans stop at equal keys, so duplicates split evenly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int axis, int low, int high, int rank)
    {
        // Scattered pivots keep sorted and periodic bases from being the worst case.
        for (uint state = (uint)rank; low < high;)
        {
            state = (state * 1664525) + 1013904223;
            double pivot = points[((low + (int)((state * (high - low + 1L)) >> 32)) * axes) + axis];
            int i = low, j = high;
            while (i <= j)
            {
                while (points[(i * axes) + axis] < pivot)
                {
                    i++;
                }

                while (points[(j * axes) + axis] > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    Swap(i++, j--);
                }
            }

            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Swap(int first, int second)
    {
        (labels[first], labels[second]) = (labels[second], labels[first]);
        Span<double> a = points.AsSpan(first * axes, axes), b = points.AsSpan(second * axes, axes);
        for (int j = 0; j < a.Length; j++)
        {
            (a[j], b[j]) = (b[j], a[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(
        int node, int start, int end, double cellDistance, ReadOnlySpan<double> target, Span<SignedRow> found)
    {
        if (end - start <= LeafSize)
        {
            SearchLeaf(start, end, target, found);
            return;
        }

        (int axis, double value) = splits[node];
        double offset = target[axis] - value;
        int middle = (start + end) >>> 1;
        bool below = offset < 0;
        int near = below ? 2 * node : (2 * node) + 1;
        Search(near, below ? start : middle, below ? middle : end, cellDistance, target, found);

        double gap = gaps[axis];
        cellDistance += (offset * offset) - gap;
        if (filled < found.Length || (visitsLeft > 0 && cellDistance < distances[filled - 1]))
        {
            gaps[axis] = offset * offset;
            Search(near ^ 1, below ? middle : start, below ? end : middle, cellDistance, target, found);
            gaps[axis] = gap;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchLeaf(int start, int end, ReadOnlySpan<double> target, Span<SignedRow> found)
    {
        Span<double> best = distances.AsSpan(0, found.Length);
        visitsLeft -= end - start;
        for (int i = start; i < end; i++)
        {
            ReadOnlySpan<double> point = points.AsSpan(i * target.Length, target.Length);
            double distance = 0;
            for (int j = 0; j < target.Length; j++)
            {
                double offset = point[j] - target[j];
                distance += offset * offset;
            }

            if (filled < best.Length || distance < best[^1])
            {
                int at = filled < best.Length ? filled++ : filled - 1;
                for (; at > 0 && best[at - 1] > distance; at--)
                {
                    best[at] = best[at - 1];
                    found[at] = found[at - 1];
                }

                best[at] = distance;
                found[at] = labels[i];
            }
        }
    }
}
