using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The transform of a vector whose number of pairs is a length that the kernel takes.</summary>
internal sealed unsafe class SmoothFourier : RealFourier
{
    private readonly ComplexFourier pairs;
    private readonly Untangler untangler;
    private readonly PinnedBuffer<int> places;

    public SmoothFourier(int size)
        : base(size)
    {
        pairs = new(size / 2);
        untangler = new(size, _ => 1);
        places = new([.. Enumerable.Range(0, Bins).Select(k => pairs.PlaceOf(k % pairs.Length))]);
    }

    public override int ScratchFloats => 4 * pairs.Stride;

    public override long Bytes => pairs.Bytes + untangler.Bytes + places.Bytes;

    public static bool Takes(int size) => size % 2 == 0 && ComplexFourier.LengthFrom(size / 2) == size / 2;

    protected override void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        int stride = pairs.Stride;
        float* sorted = scratch + (2 * stride);
        kernel.Split(pairs.Length, (ComplexF*)hrr, null, null, scratch, scratch + stride);
        pairs.Forward(kernel, scratch);
        Sort(Bins, places.Pointer, scratch, scratch + stride, sorted, sorted + stride);
        untangler.Run(kernel, sorted, sorted + stride, half);
    }

    private static void Sort(nint count, int* places, float* re, float* im, float* sortedRe, float* sortedIm)
    {
        for (nint k = 0; k < count; k++)
        {
            nint place = places[k];
            sortedRe[k] = re[place];
            sortedIm[k] = im[place];
        }
    }
}
