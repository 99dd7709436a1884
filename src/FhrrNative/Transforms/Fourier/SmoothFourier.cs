using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The transform of a vector whose number of pairs is a length that the kernel takes.</summary>
/// <remarks>
/// Of the pieces that a pass cuts, all but the first hold each frequency's mirror image at the mirrored place. So they
/// are untangled where they lie, and the same goes for the first piece's own pieces. Only the first leaf is sorted.
/// </remarks>
internal sealed unsafe class SmoothFourier : RealFourier
{
    // The first leaf, without frequency 0.
    private const int Sorted = Kernel.Leaf - 1;

    private readonly ComplexFourier pairs;
    private readonly Untangler untangler;
    private readonly int[] leafPlaces;

    public SmoothFourier(int size)
        : base(size)
    {
        pairs = new(size / 2);
        var atPlace = new int[pairs.Length];
        for (int frequency = 0; frequency < pairs.Length; frequency++)
        {
            atPlace[pairs.PlaceOf(frequency)] = frequency;
        }

        int[] leaf = [.. atPlace[1..Kernel.Leaf].Order()];
        leafPlaces = Array.ConvertAll(leaf, pairs.PlaceOf);
        Frequencies = [.. atPlace.AsSpan(Kernel.Leaf), .. leaf];
        untangler = new(size, Frequencies, _ => 1);
    }

    public override int[] Frequencies { get; }

    public override int ScratchFloats => 2 * (pairs.Stride + Kernel.Leaf);

    public override long Bytes => pairs.Bytes + untangler.Bytes;

    public static bool Takes(int size) => size % 2 == 0 && ComplexFourier.LengthFrom(size / 2) == size / 2;

    protected override RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins)
    {
        Planes spectrum = new(scratch, pairs.Stride), sorted = new(scratch + (2 * pairs.Stride), Kernel.Leaf);
        float* re = spectrum.Re, im = spectrum.Im;
        kernel.Split(pairs.Length, (ComplexF*)hrr, null, null, re, im);
        pairs.Forward(kernel, re);
        spectrum.Select(leafPlaces, sorted);
        for (int whole = pairs.Length, piece; whole > Kernel.Leaf; whole = piece)
        {
            piece = whole / Kernel.Radix(whole);
            untangler.Run(kernel, re + piece, im + piece, 0, bins, piece - Kernel.Leaf, whole - piece);
        }

        untangler.Run(kernel, sorted.Re, sorted.Im, 0, bins, Bins - Sorted, Sorted);
        return Untangler.FromZero(re[0], im[0]);
    }
}
