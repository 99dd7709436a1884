using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>Applies the encodings of far points, whose phases must be formed in double precision.</summary>
/// <param name="kernel">The loops to run on.</param>
/// <param name="largest">The most terms in any set.</param>
internal sealed unsafe class ExactPhasors(Kernel kernel, int largest)
{
    private readonly PinnedBuffer<ComplexF> encoding = new(largest);

    /// <summary>Writes the terms z·exp(−i a·y), and zeros to the end of their last vector.</summary>
    public void Demodulate(PhaseTable phases, Planes values, ReadOnlySpan<double> y, Planes result)
    {
        Encode(phases, y, -1);
        kernel.Split(phases.Rows, encoding.Pointer, values.Re, values.Im, result.Re, result.Im);
        result.Real[phases.Rows..].Clear();
        result.Imaginary[phases.Rows..].Clear();
    }

    /// <inheritdoc cref="Evaluator.Subtract"/>
    public void Subtract(PhaseTable phases, Planes source, ReadOnlySpan<double> y, float weight, Planes destination)
    {
        Encode(phases, y, 1);
        for (int k = 0; k < phases.Rows; k++)
        {
            destination.Re[k] = source.Re[k] - (weight * encoding.Pointer[k].Real);
            destination.Im[k] = source.Im[k] - (weight * encoding.Pointer[k].Imaginary);
        }
    }

    private void Encode(PhaseTable phases, ReadOnlySpan<double> y, int sign)
    {
        Span<double> signed = stackalloc double[y.Length];
        for (int j = 0; j < y.Length; j++)
        {
            signed[j] = sign * y[j];
        }

        kernel.Encode(phases.Values, signed, encoding.Span);
    }
}
