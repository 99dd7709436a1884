using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;
using static FhrrNative.Kernels.ManagedLanes;

namespace FhrrNative.Fourier;

/// <summary>
/// The four-step transform of a size R·C, for an odd R, with its short transforms done as matrix products.
/// </summary>
/// <remarks>
/// The vector is read as R rows of C columns. With W(n) = exp(−2πi/n), the bin of frequency k + R·l is
/// Σ_c W(C)^(cl) · W(RC)^(ck) · Σ_r W(R)^(rk) x[r, c]. A real vector needs only k up to R / 2, and those lie along the
/// lanes, with 0 last. Each sum is folded first: an index and its mirror image share a cosine, which takes their sum,
/// and a sine, which takes their difference.
/// </remarks>
internal sealed unsafe class FourStepFourier : RealFourier
{
    // With more rows, no size would be quicker than by Bluestein's method.
    private const int MostRows = 255;

    private readonly int columns;

    // The rows and the columns above 0 that have a mirror image.
    private readonly int rowPairs, columnPairs;

    // A row of a complex matrix here is this many real parts, and then as many imaginary parts.
    private readonly int lanes;
    private readonly PinnedBuffer<float> rowRoots, twiddles, columnRoots;

    public FourStepFourier(int rows, int columns)
        : base(rows * columns)
    {
        this.columns = columns;
        rowPairs = rows / 2;
        columnPairs = (columns - 1) / 2;
        lanes = Planes.Pad(rowPairs + 1);
        int K(int lane) => lane < rowPairs ? lane + 1 : 0;

        rowRoots = Table(rowPairs + 1, lanes, (r, lane) => ComplexFourier.Root(r * K(lane), rows));
        twiddles = Table(columns, lanes, (c, lane) => ComplexFourier.Root(c * K(lane), Size));
        columnRoots = Table(Cosines, columns, (l, c) => ComplexFourier.Root(c * l, columns));

        int[] positive = [.. Enumerable.Range(1, rowPairs)];
        IEnumerable<int> Above(int l) => positive.Select(k => (rows * l) + k);
        IEnumerable<int> Below(int l) => positive.Select(k => (rows * l) - k);
        Frequencies =
        [
            .. Above(0),
            .. Enumerable.Range(1, columnPairs).SelectMany(l => Above(l).Append(rows * l).Concat(Below(l))),
            .. columns % 2 == 0 ? Below(columns / 2) : [],
        ];
    }

    public override int[] Frequencies { get; }

    // The columns' spectra. After them come the folded rows, and later the products that take their place.
    public override int ScratchFloats => 2 * lanes * (columns + Planes.Pad(columns));

    public override long Bytes => rowRoots.Bytes + twiddles.Bytes + columnRoots.Bytes;

    /// <summary>The columns, and the values of l, that have a cosine: 0 to C / 2.</summary>
    private int Cosines => (columns / 2) + 1;

    public static IEnumerable<int> RowCounts(int size) =>
        Enumerable.Range(2, MostRows - 1).Where(rows => rows % 2 != 0 && size % rows == 0);

    public static double Cycles(int rows, int columns)
    {
        // Measured with AVX-512: for the calls, for each vector's multiply-add, for fetching each vector of the rows'
        // roots, and for the steps in C# on each vector of a spectrum.
        const double CallCycles = 250, ProductCycles = 0.6, RootCycles = 0.7, StepCycles = 14;

        double vectors = Planes.Pad((rows / 2) + 1) / Planes.Lanes;
        double products = (double)columns * (rows + columns + 1);
        return CallCycles + (vectors * ((ProductCycles * products) + (RootCycles * rows) + (StepCycles * columns)));
    }

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins)
    {
        Matrix spectra = new(scratch, 2 * lanes), products = spectra.From(columns);
        Matrix sums = new(products.Data, Planes.Pad(columns)), differences = sums.From(rowPairs + 1);
        FoldRows(hrr, sums, differences);

        Matrix cosines = new(rowRoots.Pointer, 2 * lanes), sines = new(cosines.From(1).Data + lanes, 2 * lanes);
        kernel.MatMulTransposed(columns, lanes, rowPairs + 1, sums, cosines, false, spectra);
        kernel.MatMulTransposed(columns, lanes, rowPairs, differences, sines, false, new(scratch + lanes, 2 * lanes));
        TwiddleAndFoldColumns(spectra);

        cosines = new(columnRoots.Pointer, 2 * columns);
        sines = new(cosines.From(1).Data + columns + Cosines, 2 * columns);
        kernel.MatMul(Cosines, 2 * lanes, Cosines, cosines, spectra, false, products);
        kernel.MatMul(columnPairs, 2 * lanes, columnPairs, sines, spectra.From(Cosines), false, products.From(Cosines));
        Unfold(products, bins);
        return new(products.Data[rowPairs], products.From(Cosines - 1).Data[rowPairs]);
    }

    private static PinnedBuffer<float> Table(int rows, int width, Func<int, int, Complex> entry)
    {
        var table = new PinnedBuffer<float>(2 * rows * width);
        for (int row = 0; row < rows; row++)
        {
            Span<float> parts = table.Span[(2 * row * width)..];
            for (int i = 0; i < width; i++)
            {
                (parts[i], parts[width + i]) = (ComplexF)entry(row, i);
            }
        }

        return table;
    }

    /// <summary>Writes row 0 and then x[r] + x[R − r] to the sums, and x[r] − x[R − r] to the differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FoldRows(float* hrr, Matrix sums, Matrix differences)
    {
        nint size = Size, width = columns, stride = (nint)sums.Stride;
        for (nint c = 0; c < width; c += Width)
        {
            float* sum = sums.Data + c, difference = differences.Data + c;
            Load(hrr + c, size - c).Store(sum);
            for (nint start = width; 2 * start < size; start += width, difference += stride)
            {
                Vector256<float> value = Load(hrr + start + c, size - start - c);
                Vector256<float> mirror = Load(hrr + size - start + c, start - c);
                sum += stride;
                (value + mirror).Store(sum);
                (value - mirror).Store(difference);
            }
        }
    }

    /// <summary>
    /// Multiplies by W(RC)^(ck). Then column c becomes its sum with column C − c, and that one their difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TwiddleAndFoldColumns(Matrix spectra)
    {
        nint stride = 2 * lanes, last = (columns - 1) * stride;
        for (nint lane = 0; lane <= rowPairs; lane += Width)
        {
            float* re = spectra.Data + lane, im = re + lanes, cos = twiddles.Pointer + lane, sin = cos + lanes;
            nint low = stride, high = last;
            for (; low < high; low += stride, high -= stride)
            {
                Complexes value = Complexes.Load(re + low, im + low) * Complexes.Load(cos + low, sin + low);
                Complexes mirror = Complexes.Load(re + high, im + high) * Complexes.Load(cos + high, sin + high);
                (value + mirror).Store(re + low, im + low);
                (value - mirror).Store(re + high, im + high);
            }

            if (low == high)
            {
                (Complexes.Load(re + low, im + low) * Complexes.Load(cos + low, sin + low)).Store(re + low, im + low);
            }
        }
    }

    /// <summary>
    /// With P and Q the products by the cosines and by the sines, bin Rl + k is P − iQ, and bin Rl − k is the conjugate
    /// of P + iQ.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unfold(Matrix products, Planes bins)
    {
        // A run's last vector may spill into the next run, which then overwrites that.
        nint count = rowPairs, width = lanes, left = Bins;
        float* p = products.Data, q = products.From(Cosines).Data, re = bins.Re, im = bins.Im;
        for (nint k = 0; k < count; k += Width)
        {
            Complexes.Load(p + k, p + width + k).Store(re + k, im + k, left - k);
        }

        nint at = count;
        for (int l = columnPairs; l > 0; l--, q += 2 * width)
        {
            p += 2 * width;
            for (nint k = 0; k <= count; k += Width)
            {
                Complexes even = Complexes.Load(p + k, p + width + k), odd = Complexes.Load(q + k, q + width + k);
                new Complexes(even.Re + odd.Im, even.Im - odd.Re).Store(re + at + k, im + at + k, left - at - k);
            }

            at += count + 1;
            for (nint k = 0; k < count; k += Width)
            {
                Complexes even = Complexes.Load(p + k, p + width + k), odd = Complexes.Load(q + k, q + width + k);
                new Complexes(even.Re - odd.Im, -even.Im - odd.Re).Store(re + at + k, im + at + k, left - at - k);
            }

            at += count;
        }

        // An even number of columns leaves l = C / 2, which has no sines.
        p += 2 * width;
        for (nint k = 0; at + k < left; k += Width)
        {
            Complexes even = Complexes.Load(p + k, p + width + k);
            new Complexes(even.Re, -even.Im).Store(re + at + k, im + at + k, left - at - k);
        }
    }
}
