using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The transform of a small odd size, as a product with its Fourier matrix.</summary>
/// <remarks>
/// It is quick while the matrix fits the level 1 cache. At a prime size, rows and columns are taken in Rader's order:
/// that of the powers of a primitive root g. Element (p, q) then depends only on g^(p + q), so each row is the one
/// before it moved by a place. One strip holds all the rows that are whole vectors apart.
/// </remarks>
internal sealed unsafe class DirectFourier : RealFourier
{
    private readonly PinnedBuffer<int> sources, starts;
    private readonly PlaneBuffer waves;

    // −1 for a column of negative frequency, whose bin must be conjugated, and 1 for the others.
    private readonly PinnedBuffer<float> signs;

    public DirectFourier(int size)
        : base(size)
    {
        int[] order = IsPrime(size) ? PowersOfPrimitiveRoot(size) : [.. Enumerable.Range(1, size)];
        (int strips, int length) = Strips(size);
        waves = new(strips * length);
        for (int i = 0; i < strips * length; i++)
        {
            int exponent = order[i / length] * order[i % length % order.Length];
            (waves.Planes.Re[i], waves.Planes.Im[i]) = (ComplexF)ComplexFourier.Root(exponent, size);
        }

        int[] used = order[..Bins];
        sources = new(used);
        starts = new([.. Enumerable.Range(0, Bins).Select(p => (p % strips * length) + p - (p % strips))]);
        signs = new(Array.ConvertAll(used, k => k > Bins ? -1f : 1f));
        Frequencies = Array.ConvertAll(used, k => Math.Min(k, size - k));
    }

    public override int[] Frequencies { get; }

    public override int ScratchFloats => 0;

    public override long Bytes => sources.Bytes + starts.Bytes + waves.Bytes + signs.Bytes;

    /// <returns>Infinity for a size that it does not take.</returns>
    public static double Cycles(int size)
    {
        // Measured with AVX-512: for the call, for each row, and for each vector's multiply-add.
        const double CallCycles = 60, RowCycles = 1, ProductCycles = 0.75;

        // With its sines, a matrix of this many cosines leaves a third of a 48 KB cache to the search.
        const int MostCosines = 4096;

        if (size % 2 == 0 || size is 1 or > MostCosines)
        {
            return double.PositiveInfinity;
        }

        int rows = size / 2, products = 2 * Planes.Pad(rows) / Planes.Lanes;
        (int strips, int length) = Strips(size);
        double cycles = CallCycles + (rows * (RowCycles + (ProductCycles * products)));
        return strips * length <= MostCosines ? cycles : double.PositiveInfinity;
    }

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins)
    {
        var rows = new FourierRows(sources.Pointer, starts.Pointer, waves.Planes, signs.Pointer);
        return new(kernel.Transform(Size, rows, hrr, bins.Re, bins.Im), Nyquist: 0);
    }

    private static (int Count, int Length) Strips(int size)
    {
        int rows = size / 2, count = IsPrime(size) ? Math.Min(rows, Planes.Lanes) : rows;
        return (count, Planes.Pad(rows) + ((rows - 1) / count * count));
    }

    private static bool IsPrime(int size) =>
        Enumerable.Range(2, (int)Math.Sqrt(size) - 1).All(factor => size % factor != 0);

    private static int[] PowersOfPrimitiveRoot(int prime)
    {
        for (int root = 2; ; root++)
        {
            List<int> powers = [1];
            for (int power = root; power != 1; power = power * root % prime)
            {
                powers.Add(power);
            }

            if (powers.Count == prime - 1)
            {
                return [.. powers];
            }
        }
    }
}
