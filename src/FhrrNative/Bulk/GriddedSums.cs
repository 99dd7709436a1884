using System.Numerics;
using System.Runtime.CompilerServices;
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
    private const double PlaceCost = 3, WindowRowCost = 1.2, NodeCost = 7, ElementCost = 40, AxisCost = 50_000;
    private const double TableCost = 150;

    private readonly Kernel kernel;
    private readonly double[] phases, centre, steps;
    private readonly int size, axes;
    private readonly WindowGrid nodes, cells;
    private readonly GridFourier fourier;

    private GriddedSums(Kernel kernel, double[] phases, double[] centre, double[] steps, int[] halves)
    {
        this.kernel = kernel;
        this.phases = phases;
        this.centre = centre;
        this.steps = steps;
        axes = steps.Length;
        size = phases.Length / axes;
        int[] lengths = Array.ConvertAll(halves, LengthFor);
        nodes = new(centre, Array.ConvertAll(steps, step => 1 / step), halves);
        cells = new(
            new double[axes],
            [.. steps.Zip(lengths, (step, length) => step * length / Math.Tau)],
            Array.ConvertAll(lengths, HalfOfCells));
        fourier = new(kernel, nodes, cells, lengths);
    }

    /// <summary>The sums for these points, or null if they would pass a limit on cost, or that on memory.</summary>
    /// <param name="kernel">The loops to run on.</param>
    /// <param name="phases">The basis, axis by axis.</param>
    /// <param name="axes">Its number of axes.</param>
    /// <param name="points">Finite points, one after another.</param>
    /// <param name="limit">Roughly, in nanoseconds.</param>
    public static GriddedSums? Plan(Kernel kernel, double[] phases, int axes, ReadOnlySpan<double> points, double limit)
    {
        int size = phases.Length / axes, count = points.Length / axes;
        double windowCost = (axes * PlaceCost) + (WindowRowCost * Math.Pow(KaiserBessel.Width, axes - 1));
        double cost = ((count + (2.0 * size)) * windowCost) + (axes * ((size * ElementCost) + AxisCost));
        if (axes > WindowGrid.MostAxes || cost > limit)
        {
            return null;
        }

        double[] centre = new double[axes], steps = new double[axes];
        var halves = new int[axes];
        double largest = 1;
        for (int j = 0; j < axes; j++)
        {
            (double slowest, double fastest) = Range(phases.AsSpan(j * size, size), 1);
            (double lower, double upper) = Range(points[j..], axes);
            steps[j] = Math.PI / (KaiserBessel.Oversampling * Math.Max(fastest, -slowest));
            centre[j] = (lower + upper) / 2;
            double half = WindowGrid.HalfFor(Math.Max(upper - centre[j], centre[j] - lower) / steps[j]);
            halves[j] = (int)Math.Min(half, MostNodes);
            cost += 2 * half * TableCost;
            largest *= (2 * Math.Max(halves[j], HalfOfCells(LengthFor(halves[j])))) + 1;
        }

        bool isWorthwhile = largest <= MostNodes && cost + (axes * largest * NodeCost) <= limit;
        return isWorthwhile ? new(kernel, phases, centre, steps, halves) : null;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Greatest) Range(ReadOnlySpan<double> values, int stride)
    {
        double least = values[0], greatest = least;
        for (int i = 0; i < values.Length; i += stride)
        {
            least = values[i] < least ? values[i] : least;
            greatest = values[i] > greatest ? values[i] : greatest;
        }

        return (least, greatest);
    }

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
    private unsafe Complex[] RowFactors()
    {
        var encoding = new ComplexF[size];
        fixed (double* a = phases, x = centre)
        fixed (ComplexF* z = encoding)
        {
            kernel.Encode(size, axes, a, x, z);
        }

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
