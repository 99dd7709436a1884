using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>Pairs of elements, laid out for the kernel's coupling products.</summary>
internal sealed class Couplings(RowPair[] pairs)
{
    private readonly int[] first = Array.ConvertAll(pairs, pair => pair.First);
    private readonly int[] second = Array.ConvertAll(pairs, pair => pair.Second.Row);
    private readonly float[] signs = Array.ConvertAll(pairs, pair => (float)-pair.Second.Sign);

    public int Count => first.Length;

    /// <summary>How many elements the pairs draw on, counted from the first.</summary>
    public int Sources { get; } = pairs.Max(pair => Math.Max(pair.First, pair.Second.Row)) + 1;

    /// <summary>Writes the product of each pair's elements: of all the pairs, or of some.</summary>
    public unsafe void Multiply(Kernel kernel, PinnedBuffer<ComplexF> elements, Planes products, Range? some = null)
    {
        (int start, int count) = (some ?? Range.All).GetOffsetAndLength(Count);
        fixed (int* left = &first[start], right = &second[start])
        fixed (float* sign = &signs[start])
        {
            kernel.Couple(count, elements.Pointer, left, right, sign, products.Re + start, products.Im + start);
        }
    }
}
