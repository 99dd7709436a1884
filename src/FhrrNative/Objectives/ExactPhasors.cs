using FhrrNative.Kernels;

namespace FhrrNative.Objectives;

/// <summary>Applies the encodings of far points, whose phases must be formed in double precision.</summary>
internal sealed unsafe class ExactPhasors(DirectObjective objective)
{
    private readonly PinnedBuffer<ComplexF> encoding = new(objective.Terms.Count);

    /// <returns>The terms z·exp(−i a·y), in the planes given for them.</returns>
    public Planes Unwind(Planes values, ReadOnlySpan<double> y, Planes result)
    {
        Encode(y, -1);
        objective.Kernel.Split(encoding.Length, encoding.Pointer, values.Re, values.Im, result.Re, result.Im);
        return result;
    }

    /// <inheritdoc cref="Evaluator.Subtract"/>
    public void Subtract(Planes source, ReadOnlySpan<double> y, float weight, Planes destination)
    {
        Encode(y, 1);
        for (int k = 0; k < encoding.Length; k++)
        {
            destination.Re[k] = source.Re[k] - (weight * encoding.Pointer[k].Real);
            destination.Im[k] = source.Im[k] - (weight * encoding.Pointer[k].Imaginary);
        }
    }

    private void Encode(ReadOnlySpan<double> y, int sign)
    {
        double* signed = stackalloc double[y.Length];
        for (int j = 0; j < y.Length; j++)
        {
            signed[j] = sign * y[j];
        }

        fixed (double* phases = objective.Phases.Values)
        {
            objective.Kernel.Encode(encoding.Length, y.Length, phases, signed, encoding.Pointer);
        }
    }
}
