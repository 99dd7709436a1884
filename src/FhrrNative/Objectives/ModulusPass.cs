using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Objectives;

/// <summary>
/// A pass over an objective whose common phase is unknown. Its sums are those of the terms turned to the phase that
/// suits them best at this point, so that a climb of them is a climb of the modulus.
/// </summary>
internal sealed unsafe class ModulusPass(DirectObjective objective, WorkMeter meter)
{
    // Turning terms by one phasor costs this share of evaluating them.
    private const double TurnCost = 0.3;

    private readonly Kernel kernel = objective.Kernel;
    private readonly PinnedBuffer<double> across = new(Kernel.SumCount(objective.Axes));
    private readonly PinnedBuffer<float> mirrored = new(objective.Axes);
    private readonly PlaneBuffer turned = new(objective.Terms.Count);

    /// <summary>Fills the sums as a pass of the kernel would.</summary>
    /// <returns>The phasor of the terms' sum.</returns>
    public Complex Run(TermSet set, Planes values, float* point, bool curvature, PinnedBuffer<double> sums)
    {
        bool isReal = objective.CommonPhase == CommonPhase.Sign;
        kernel.Objective(set.Over(values), point, curvature && isReal, sums.Pointer);
        var along = new ObjectiveSums(sums.Span, set.Axes);
        if (isReal)
        {
            return along.Value < 0 ? Negate(along) : 1;
        }

        ObjectiveSums imaginary = Imaginary(set, values, point);
        var sum = new Complex(along.Value, imaginary.Value);
        double modulus = sum.Magnitude;
        Complex turn = modulus > 0 ? sum / modulus : 1;

        // With v = w·conj(turn), the modulus has the gradient Σ a Im v, and its phase has Σ a Re v over the modulus.
        Span<double> gradient = along.Gradient, lean = imaginary.Gradient;
        for (int j = 0; j < gradient.Length; j++)
        {
            Complex moment = new Complex(lean[j], gradient[j]) * Complex.Conjugate(turn);
            lean[j] = moment.Real;
            gradient[j] = moment.Imaginary;
        }

        along.Value = modulus;
        if (curvature)
        {
            meter.Add(set.Count);
            kernel.Objective(set.Over(Turn(values, Complex.Conjugate(turn))), point, curvature: true, sums.Pointer);
            Flatten(along.Curvature, lean, modulus);
        }

        return turn;
    }

    /// <returns>The values times a phasor, which last until the next call or pass.</returns>
    public Planes Turn(Planes values, Complex by)
    {
        meter.Add(TurnCost * values.Stride);
        Planes result = turned.WithStride(values.Stride);
        values.Multiply(by, result);
        return result;
    }

    private static Complex Negate(ObjectiveSums sums)
    {
        sums.Value = -sums.Value;
        foreach (ref double derivative in sums.Derivatives)
        {
            derivative = -derivative;
        }

        return -1;
    }

    /// <summary>The phase follows the point, so the modulus bends less: by lean·leanᵀ over the modulus.</summary>
    private static void Flatten(Span<double> curvature, ReadOnlySpan<double> lean, double modulus)
    {
        for (int j = 0, at = 0; j < lean.Length && modulus > 0; j++)
        {
            for (int l = 0; l <= j; l++)
            {
                curvature[at++] -= lean[j] * lean[l] / modulus;
            }
        }
    }

    /// <summary>Σ Im w and Σ a Re w: a pass with the planes swapped and the point mirrored sums i·conj(w).</summary>
    private ObjectiveSums Imaginary(TermSet set, Planes values, float* point)
    {
        for (int j = 0; j < set.Axes; j++)
        {
            mirrored.Pointer[j] = -point[j];
        }

        meter.Add(set.Count);
        kernel.Objective(set.Over(values).Swapped(), mirrored.Pointer, curvature: false, across.Pointer);
        return new(across.Span, set.Axes);
    }
}
