using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Searching;

/// <summary>
/// Where a vector's energy lies among the phases. The mean of a·aᵀ, weighted by each term's power, is the curvature
/// that a filter leaves a true peak of height 1.
/// </summary>
internal sealed class EnergyShape(DirectObjective objective, Evaluator evaluator)
{
    // This share of the basis's moments keeps the matrix regular where a filter leaves no phases along an axis.
    private const double Ridge = 1e-3;

    private readonly TermSet terms = objective.Terms;
    private readonly PlaneBuffer powers = new(objective.Terms.Count);
    private readonly double[] origin = new double[objective.Axes];
    private readonly double[] moments = new double[SymmetricMatrix.Length(objective.Axes)];

    /// <returns>The weighted moments, which last until the next call.</returns>
    public ReadOnlySpan<double> Measure(in Signal signal)
    {
        Span<Vector<float>> re = signal.Planes.Real.AsVectors();
        Span<Vector<float>> im = signal.Planes.Imaginary.AsVectors();
        Span<Vector<float>> power = powers.Planes.Real.AsVectors();
        for (int i = 0; i < power.Length; i++)
        {
            power[i] = (re[i] * re[i]) + (im[i] * im[i]);
        }

        ObjectiveSums sums = evaluator.Evaluate(terms, powers.Planes, origin, curvature: true);
        for (int i = 0; i < moments.Length; i++)
        {
            moments[i] = (sums.Curvature[i] / sums.Value) + (Ridge * terms.Moments[i]);
        }

        return moments;
    }
}
