using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The transform as one product with the Fourier matrix, for small sizes.</summary>
internal sealed unsafe class DirectFourier : RealFourier
{
    private readonly PinnedBuffer<float> roots;
    private readonly int stride;

    public DirectFourier(int size)
        : base(size)
    {
        stride = Aligned(2 * Bins);
        roots = new PinnedBuffer<float>(size * stride);
        ComplexF[] circle = [.. Enumerable.Range(0, size).Select(n => Root(n, size))];
        for (int n = 0; n < size; n++)
        {
            var row = (ComplexF*)(roots.Pointer + (n * stride));
            for (int k = 0; k < Bins; k++)
            {
                row[k] = circle[n * k % size];
            }
        }
    }

    public override int ScratchFloats => 0;

    public override long Bytes => roots.Bytes;

    protected override void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half) =>
        kernel.MatMul(1, 2 * Bins, Size, new(hrr, Size), new(roots.Pointer, stride), false, new((float*)half, stride));
}
