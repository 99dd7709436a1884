using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// The four-step transform of a size R·C, for an odd R: transforms of length R, a factor for each result, and
/// transforms of length C. fhrr.h gives the tables' layout, and the order of the bins.
/// </summary>
internal sealed unsafe class FourStepFourier : RealFourier
{
    // With more rows, no size would be quicker than by Bluestein's method.
    private const int MostRows = 255;

    private readonly int rows, columns;
    private readonly PinnedBuffer<float> rowRoots, twiddles;
    private readonly PinnedBuffer<ComplexF> columnRoots;

    public FourStepFourier(int rows, int columns)
        : base(rows * columns)
    {
        this.rows = rows;
        this.columns = columns;
        int half = rows / 2, width = Planes.Pad(half + 1), pairs = (columns - 1) / 2;
        int K(int lane) => lane < half ? lane + 1 : 0;

        rowRoots = ComplexFourier.Table(half + 1, width, (r, lane) => ComplexFourier.Root(r * K(lane), rows));
        twiddles = ComplexFourier.Table(columns, width, (c, lane) => ComplexFourier.Root(c * K(lane), Size));
        columnRoots = new((columns / 2 * pairs) + Kernel.Block);
        for (int c = 1, at = 0; c <= columns / 2; c++)
        {
            for (int l = 1; l <= pairs; l++)
            {
                Complex root = ComplexFourier.Root(-c * l, columns);
                columnRoots.Span[at++] = (ComplexF)(2 * c == columns ? root / 2 : root);
            }
        }

        IEnumerable<int> Above(int l) => Enumerable.Range(1, half).Select(k => (rows * l) + k);
        IEnumerable<int> Below(int l) => Enumerable.Range(1, half).Select(k => (rows * l) - k);
        Frequencies =
        [
            .. Above(0),
            .. Enumerable.Range(1, pairs).SelectMany(l => Above(l).Append(rows * l).Concat(Below(l))),
            .. columns % 2 == 0 ? Below(columns / 2) : [],
        ];
    }

    public override int[] Frequencies { get; }

    public override int ScratchFloats => (columns + 1) * (rows + 1 + (2 * Kernel.Block));

    public override long Bytes => rowRoots.Bytes + twiddles.Bytes + columnRoots.Bytes;

    public static IEnumerable<int> RowCounts(int size) =>
        Enumerable.Range(2, MostRows - 1).Where(rows => rows % 2 != 0 && size % rows == 0);

    public static double Cycles(int rows, int columns)
    {
        // Measured with AVX-512: for the call, for each vector's multiply-add, for fetching each vector of the rows'
        // roots, and for the other steps on each vector of a column's spectrum.
        const double CallCycles = 80, ProductCycles = 0.62, RootCycles = 0.7, ColumnCycles = 6;

        static double InStrips(int count) => Math.Ceiling((double)count / Kernel.StripRows) * Kernel.StripRows;
        int vectors = Planes.Pad((rows / 2) + 1) / Kernel.Block;
        double products = (InStrips(columns) * (rows + 1)) + (2 * InStrips((columns - 1) / 2) * columns);
        return CallCycles + (vectors * ((ProductCycles * products) + (RootCycles * rows) + (ColumnCycles * columns)));
    }

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins)
    {
        var tables = new FourStepTables(rowRoots.Pointer, twiddles.Pointer, (float*)columnRoots.Pointer, rows, columns);
        return kernel.FourStep(tables, hrr, scratch, bins);
    }
}
