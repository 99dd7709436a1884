using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Cli.Input;

/// <summary>Consecutive vectors from a file, in the precision in which they were stored.</summary>
/// <param name="Values">Floats or doubles, two for a complex element.</param>
/// <param name="Form">What the numbers mean.</param>
/// <param name="Size">The elements in a vector.</param>
/// <param name="Start">The first of the vectors in <paramref name="Values"/> that belongs to the batch.</param>
/// <param name="Count">The number of vectors.</param>
internal sealed record VectorBatch(Array Values, VectorForm Form, int Size, int Start, int Count)
{
    public VectorView All => Whole.Slice(Start * Size, Count * Size);

    private VectorView Whole => (Values, Form) switch
    {
        (float[] values, VectorForm.Fhrr) => MemoryMarshal.Cast<float, ComplexF>(values.AsSpan()),
        (float[] values, VectorForm.Hrr) => VectorView.Hrr(values),
        (float[] values, _) => VectorView.Phases(values),
        (_, VectorForm.Fhrr) => MemoryMarshal.Cast<double, Complex>(((double[])Values).AsSpan()),
        (_, VectorForm.Hrr) => VectorView.Hrr((double[])Values),
        _ => VectorView.Phases((double[])Values),
    };

    public VectorView this[int row] => All.Slice(row * Size, Size);

    private int Stride => Form == VectorForm.Fhrr ? 2 * Size : Size;

    /// <summary>A copy of one vector's numbers, which outlives the reuse of this batch's buffer.</summary>
    public double[] CopyRow(int row)
    {
        double[] copy = new double[Stride];
        Array.Copy(Values, (Start + row) * Stride, copy, 0, Stride);
        return copy;
    }

    /// <summary>A copy with a function applied to every number.</summary>
    public VectorBatch Map(Func<double, double> change) =>
        this with { Values = Numbers().Select(change).ToArray(), Start = 0 };

    public double RootMeanSquare() => Math.Sqrt(Numbers().Average(value => value * value));

    public IEnumerable<double> Numbers() => Enumerable.Range(0, Count).SelectMany(CopyRow);
}
