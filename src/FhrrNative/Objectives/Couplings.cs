using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>Pairs of elements, laid out for the kernel's coupling products.</summary>
internal sealed class Couplings(RowPair[] pairs)
{
    private readonly int[] first = Array.ConvertAll(pairs, pair => pair.First);
    private readonly int[] second = Array.ConvertAll(pairs, pair => pair.Second.Row);
    private readonly float[] signs = Array.ConvertAll(pairs, pair => (float)-pair.Second.Sign);

    /// <summary>Writes the product of each pair's elements.</summary>
    public unsafe void Multiply(Kernel kernel, PinnedBuffer<ComplexF> elements, Planes products)
    {
        fixed (int* left = first, right = second)
        fixed (float* sign = signs)
        {
            kernel.Couple(first.Length, elements.Pointer, left, right, sign, products.Re, products.Im);
        }
    }
}
