using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static FhrrNative.Bulk.KaiserBessel;

namespace FhrrNative.Bulk;

/// <summary>
/// A grid of up to three axes, about an origin, and the two steps between it and scattered points. Its values lie with
/// the first axis varying fastest. They are doubles, so that any number of points can fall on one node.
/// </summary>
/// <param name="origin">The coordinates of the middle node.</param>
/// <param name="scales">The nodes to a unit of each coordinate.</param>
/// <param name="halves">The nodes on each side of the middle: see <see cref="HalfFor"/>.</param>
/// <param name="skipped">The indices of the points that are off the grid, in order. Both steps pass them over.</param>
/// <param name="token">Cancels either step.</param>
[SkipLocalsInit]
internal sealed unsafe class WindowGrid(
    double[] origin, double[] scales, int[] halves, int[] skipped, CancellationToken token)
{
    public const int MostAxes = 3;

    private const int Lanes = Width / 2;

    public IReadOnlyList<int> Halves => halves;

    public int Nodes => halves.Aggregate(1, (all, half) => all * ((2 * half) + 1));

    /// <summary>The half that holds the windows of points up to this many nodes from the middle.</summary>
    public static double HalfFor(double reach) => Math.Ceiling(reach) + (Width / 2);

    /// <summary>The sum of each point's window, times its weight and a factor. No weights means weights of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Spread(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double factor)
    {
        var grid = new double[Nodes];
        double* window = stackalloc double[MostAxes * Width];
        (int axes, nint columns, nint layer, int rows, int layers) = Begin(window);
        fixed (double* nodes = grid)
        {
            foreach (int i in new Indices(points.Length / axes, skipped, token))
            {
                double* corner = nodes + Place(points.Slice(i * axes, axes), window);
                double weight = weights.IsEmpty ? factor : factor * weights[i];
                Vector256<double> low = weight * Vector256.Load(window), high = weight * Vector256.Load(window + Lanes);
                for (int z = 0; z < layers; z++, corner += layer)
                {
                    double* row = corner;
                    for (int y = 0; y < rows; y++, row += columns)
                    {
                        var share = Vector256.Create(window[Width + y] * window[(2 * Width) + z]);
                        (Vector256.Load(row) + (share * low)).Store(row);
                        (Vector256.Load(row + Lanes) + (share * high)).Store(row + Lanes);
                    }
                }
            }
        }

        return grid;
    }

    /// <summary>The sum of the nodes under each point's window, times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(double[] grid, ReadOnlySpan<double> points, double factor, Span<double> values)
    {
        double* window = stackalloc double[MostAxes * Width];
        (int axes, nint columns, nint layer, int rows, int layers) = Begin(window);
        fixed (double* nodes = grid)
        {
            foreach (int i in new Indices(values.Length, skipped, token))
            {
                double* corner = nodes + Place(points.Slice(i * axes, axes), window);
                Vector256<double> low = default, high = default;
                for (int z = 0; z < layers; z++, corner += layer)
                {
                    double* row = corner;
                    for (int y = 0; y < rows; y++, row += columns)
                    {
                        var share = Vector256.Create(window[Width + y] * window[(2 * Width) + z]);
                        low += share * Vector256.Load(row);
                        high += share * Vector256.Load(row + Lanes);
                    }
                }

                Vector256<double> sums = (low * Vector256.Load(window)) + (high * Vector256.Load(window + Lanes));
                values[i] = factor * Vector256.Sum(sums);
            }
        }
    }

    // An axis that the grid lacks has one node, of weight 1.
    private (int Axes, nint Columns, nint Layer, int Rows, int Layers) Begin(double* window)
    {
        new Span<double>(window, MostAxes * Width).Fill(1);
        int axes = halves.Length, columns = (2 * halves[0]) + 1;
        int layer = axes > 2 ? columns * ((2 * halves[1]) + 1) : 0;
        return (axes, columns, layer, axes > 1 ? Width : 1, axes > 2 ? Width : 1);
    }

    /// <summary>Writes a point's window on each axis.</summary>
    /// <returns>Its first node.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Place(ReadOnlySpan<double> point, double* window)
    {
        nint first = 0, stride = 1;
        for (int j = 0; j < point.Length; j++)
        {
            first += stride * Weigh(((point[j] - origin[j]) * scales[j]) + halves[j], window + (j * Width));
            stride *= (2 * halves[j]) + 1;
        }

        return first;
    }

    /// <summary>The indices below a count, without those skipped.</summary>
    private ref struct Indices(int count, ReadOnlySpan<int> skipped, CancellationToken token)
    {
        private ReadOnlySpan<int> ahead = skipped;

        public int Current { get; private set; } = -1;

        public readonly Indices GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            token.ThrowIfCancellationRequested();
            Current++;
            while (!ahead.IsEmpty && ahead[0] == Current)
            {
                ahead = ahead[1..];
                Current++;
            }

            return Current < count;
        }
    }
}
