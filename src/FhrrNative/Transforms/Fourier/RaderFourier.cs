using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>Rader's transform of a small prime size n.</summary>
/// <remarks>
/// The powers of a primitive root g run through every index but 0. With W = exp(−2πi/n), the bin of frequency g^−q is
/// x[0] + Σ x[g^p] W^(g^(p − q)). Index g^p is summed with its mirror image, so any (n − 1) / 2 successive p will do.
/// Each block of bins starts at its own first q, and so all share a table of one block's width. The whole Fourier
/// matrix would not fit the level 1 cache.
/// </remarks>
internal sealed unsafe class RaderFourier : RealFourier
{
    private readonly PinnedBuffer<int> sources;
    private readonly PinnedBuffer<float> roots;

    // −1 where g^−q is a negative frequency, whose bin must be conjugated, and 1 elsewhere.
    private readonly PinnedBuffer<float> signs;

    public RaderFourier(int size)
        : base(size)
    {
        int[] powers = PowersOfPrimitiveRoot(size);
        int Power(int exponent) => powers[(exponent + (Kernel.Block * powers.Length)) % powers.Length];

        int padded = Planes.Pad(Bins);
        sources = new([.. Enumerable.Range(0, (2 * padded) - Kernel.Block).Select(Power)]);
        roots = ComplexFourier.Table(
            padded, Kernel.Block, (t, q) => t < Bins ? ComplexFourier.Root(Power(t - q), size) : 0);
        int[] signed = [.. Enumerable.Range(0, Bins).Select(q => Power(-q))];
        signs = new(Array.ConvertAll(signed, k => k > Bins ? -1f : 1f));
        Frequencies = Array.ConvertAll(signed, k => Math.Min(k, size - k));
    }

    public override int[] Frequencies { get; }

    public override int ScratchFloats => 0;

    public override long Bytes => sources.Bytes + roots.Bytes + signs.Bytes;

    public static bool Takes(int size) => size / 2 <= Kernel.MostRaderBins && IsOddPrime(size);

    public static bool IsOddPrime(int size) =>
        size > 2 && Enumerable.Range(2, (int)Math.Sqrt(size) - 1).All(factor => size % factor != 0);

    public static double Cycles(int size)
    {
        // Measured with AVX-512: for the call, and for each vector's multiply-add.
        const double CallCycles = 100, ProductCycles = 0.55;

        int padded = Planes.Pad(size / 2);
        return CallCycles + (ProductCycles * 2 * padded * padded / Kernel.Block);
    }

    public static int[] PowersOfPrimitiveRoot(int prime)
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

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins) =>
        new(kernel.Rader(Size, new(sources.Pointer, roots.Pointer, signs.Pointer), hrr, bins), Nyquist: 0);
}
