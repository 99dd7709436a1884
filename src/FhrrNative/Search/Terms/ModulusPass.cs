using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>
/// A pass over |S|, where S = Σ w and w = z·exp(−i a·y), for a vector whose common phase is unknown. It gives the sums
/// of the terms v = w·conj(S) / |S|, whose real parts add up to |S|, so that any climber can use them.
/// </summary>
internal sealed unsafe class ModulusPass(DirectObjective objective, WorkMeter meter, Prefetcher prefetcher)
{
    // Multiplying terms by one phasor costs this share of evaluating them.
    public const double RotationCost = 0.3;

    private readonly Kernel kernel = objective.Kernel;
    private readonly PinnedBuffer<float> weights = objective.ResidualWeights;
    private readonly PinnedBuffer<double> across = new(Kernel.SumCount(objective.Axes));
    private readonly PinnedBuffer<float> mirrored = new(objective.Axes);
    private readonly PlaneBuffer rotated = new(objective.Terms.Count);

    /// <summary>Fills the sums as a pass of the kernel would.</summary>
    /// <returns>The phasor of the terms' sum.</returns>
    public Complex Run(TermSet set, Planes values, float* point, bool curvature, PinnedBuffer<double> sums)
    {
        bool isReal = objective.CommonPhase == CommonPhase.Sign;
        if (curvature && isReal)
        {
            kernel.ObjectiveScatter(set.Over(values), point, weights.Pointer, sums.Pointer, prefetcher.Take(set.Count));
        }
        else
        {
            kernel.Objective(set.Over(values), point, curvature: false, sums.Pointer, prefetcher.Take(set.Count));
        }

        var along = new ObjectiveSums(sums.Span, set.Axes);
        if (isReal)
        {
            return along.Value < 0 ? Negate(along) : 1;
        }

        ObjectiveSums imaginary = Imaginary(set, values, point);
        var sum = new Complex(along.Value, imaginary.Value);
        double modulus = sum.Magnitude;
        Complex phasor = modulus > 0 ? sum / modulus : 1;

        // |S| has the gradient Σ a Im v. The angle of S has the gradient −p / |S|, for p = Σ a Re v.
        Span<double> gradient = along.Gradient, phaseSlope = imaginary.Gradient;
        for (int j = 0; j < gradient.Length; j++)
        {
            Complex moment = new Complex(phaseSlope[j], gradient[j]) * Complex.Conjugate(phasor);
            phaseSlope[j] = moment.Real;
            gradient[j] = moment.Imaginary;
        }

        along.Value = modulus;
        if (curvature)
        {
            meter.Add(set.Count);
            Planes aligned = Rotate(values, Complex.Conjugate(phasor));
            kernel.ObjectiveScatter(set.Over(aligned), point, weights.Pointer, sums.Pointer, null);

            // The angle of S follows the point, so the curvature of |S| is Σ a aᵀ Re v − p pᵀ / |S|.
            SymmetricMatrix.AddOuterProduct(along.Curvature, phaseSlope, modulus > 0 ? -1 / modulus : 0);
        }

        return phasor;
    }

    /// <returns>The values times a phasor, which last until the next call or pass.</returns>
    public Planes Rotate(Planes values, Complex by)
    {
        meter.Add(RotationCost * values.Stride);
        Planes result = rotated.WithStride(values.Stride);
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
