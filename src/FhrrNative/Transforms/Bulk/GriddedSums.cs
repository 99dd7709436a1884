using System.Numerics;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Bulk;

/// <summary>
/// A non-uniform Fourier transform of type 3. The points are spread on a grid of nodes, an FFT takes that to a grid of
/// cells, and the cells are interpolated at the basis's rows. The other sum takes the same steps backwards.
/// </summary>
internal sealed class GriddedSums : IWaveSums
{
    // A step of the FFT holds two grids of complex doubles beside the first, so all of them take about 100 MB.
    private const int MostNodes = 1 << 20;

    // Nanoseconds on AVX-512: for each axis and each row of a window, for each node and axis, for each element and
    // axis, for planning an axis, and for each node along it.
    private const double PlaceCost = 3, WindowRowCost = 1.2, StepCost = 7, ElementCost = 40, AxisCost = 50_000;
    private const double TableCost = 150;

    private readonly Kernel kernel;
    private readonly double[] phases, centre, steps;
    private readonly int size, axes;
    private readonly WindowGrid nodes, cells;
    private readonly GridFourier fourier;

    /// <param name="kernel">The loops to run on.</param>
    /// <param name="phases">The basis, axis by axis.</param>
    /// <param name="box">What the grid covers. Its <see cref="NodeCost"/> must be finite.</param>
    /// <param name="steps">The basis's <see cref="Steps"/>.</param>
    /// <param name="outliers">The indices of the points outside the box, in order. They are passed over.</param>
    /// <param name="token">Cancels the sums.</param>
    public GriddedSums(
        Kernel kernel, double[] phases, PointBox box, double[] steps, int[] outliers, CancellationToken token)
    {
        this.kernel = kernel;
        this.phases = phases;
        this.steps = steps;
        axes = steps.Length;
        size = phases.Length / axes;
        centre = Centre(box);
        int[] halves = Halves(box, steps), lengths = Array.ConvertAll(halves, LengthFor);
        nodes = new(centre, Array.ConvertAll(steps, step => 1 / step), halves, outliers, token);
        cells = new(
            new double[axes],
            [.. steps.Zip(lengths, (step, length) => step * length / Math.Tau)],
            Array.ConvertAll(lengths, HalfOfCells),
            skipped: [],
            token);
        fourier = new(kernel, nodes, cells, lengths);
    }

    /// <summary>The distance between nodes on each axis.</summary>
    public static double[] Steps(double[] phases, int axes)
    {
        int size = phases.Length / axes;
        return [.. Enumerable.Range(0, axes)
            .Select(j => PointBox.Around(phases.AsSpan(j * size, size), 1))
            .Select(range => Math.PI / (KaiserBessel.Oversampling * Math.Max(range.Upper[0], -range.Lower[0])))];
    }

    /// <summary>The nanoseconds, roughly, that do not depend on the size of the grid.</summary>
    public static double WindowCost(int size, int axes, int points)
    {
        double window = (axes * PlaceCost) + (WindowRowCost * Math.Pow(KaiserBessel.Width, axes - 1));
        return ((points + (2.0 * size)) * window) + (axes * ((size * ElementCost) + AxisCost));
    }

    /// <summary>Those that do. They are infinite if a grid over the box would pass the limit on memory.</summary>
    public static double NodeCost(PointBox box, double[] steps)
    {
        int[] halves = Halves(box, steps);
        double largest = halves.Aggregate(
            1.0, (all, half) => all * ((2 * Math.Max(half, HalfOfCells(LengthFor(half)))) + 1));
        return largest <= MostNodes
            ? (2 * halves.Sum() * TableCost) + (halves.Length * largest * StepCost)
            : double.PositiveInfinity;
    }

    public Complex[] OverPoints(ReadOnlySpan<double> points, ReadOnlySpan<double> weights, double factor)
    {
        (double[] cellRe, double[] cellIm) = fourier.ToCells(nodes.Spread(points, weights, factor));
        double[] rows = Rows(), re = new double[size], im = new double[size];
        cells.Interpolate(cellRe, rows, 1, re);
        cells.Interpolate(cellIm, rows, 1, im);
        Complex[] sums = RowFactors();
        for (int k = 0; k < size; k++)
        {
            sums[k] *= new Complex(re[k], im[k]);
        }

        return sums;
    }

    public void OverRows(ComplexF[] z, ReadOnlySpan<double> points, double factor, Span<double> values)
    {
        // Re z·exp(−i a·x) = Re conj(z)·exp(i a·x)
        Complex[] weights = RowFactors();
        double[] rows = Rows(), re = new double[size], im = new double[size];
        for (int k = 0; k < size; k++)
        {
            Complex weight = weights[k] * Complex.Conjugate(z[k]);
            (re[k], im[k]) = (weight.Real, weight.Imaginary);
        }

        double[] grid = fourier.ToNodes(cells.Spread(rows, re, 1), cells.Spread(rows, im, 1));
        nodes.Interpolate(grid, points, factor, values);
    }

    private static int LengthFor(int half) => ComplexFourier.LengthFrom((int)(2 * half * KaiserBessel.Oversampling));

    private static int HalfOfCells(int length) => (int)WindowGrid.HalfFor(length / (2 * KaiserBessel.Oversampling));

    private static double[] Centre(PointBox box) => [.. box.Lower.Zip(box.Upper, (low, high) => (low + high) / 2)];

    private static int[] Halves(PointBox box, double[] steps) => [.. Centre(box)
        .Select((middle, j) => Math.Max(box.Upper[j] - middle, middle - box.Lower[j]) / steps[j])
        .Select(reach => (int)Math.Min(WindowGrid.HalfFor(reach), MostNodes))];

    /// <summary>The basis, row by row.</summary>
    private double[] Rows()
    {
        var rows = new double[phases.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = phases[(i % axes * size) + (i / axes)];
        }

        return rows;
    }

    /// <summary>For each row, the encoding of the centre over the spectrum of the nodes' window.</summary>
    private Complex[] RowFactors()
    {
        var encoding = new ComplexF[size];
        kernel.Encode(phases, centre, encoding);
        var factors = new Complex[size];
        for (int k = 0; k < size; k++)
        {
            factors[k] = encoding[k];
            for (int j = 0; j < axes; j++)
            {
                factors[k] /= KaiserBessel.Spectrum(phases[(j * size) + k] * steps[j]);
            }
        }

        return factors;
    }
}
