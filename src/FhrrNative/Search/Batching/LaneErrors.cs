using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Status;
using static System.Numerics.Vector;

namespace FhrrNative.Batching;

/// <summary>One thread's standard errors for each lane, by the formulas of <see cref="StandardErrors"/>.</summary>
internal sealed unsafe class LaneErrors(StatusPlan plan)
{
    private readonly LaneMatrix inverse = LaneMatrix.Of(plan.Objective.Terms.Inverse);
    private readonly float perFreedom = plan.Errors.IsScant ? (float)(1 / plan.Errors.Freedom) : 0;
    private readonly PinnedBuffer<float> errors = new(2 * Kernel.Block);

    /// <summary>In the search's coordinates.</summary>
    public float Of(int lane, int axis) => errors.Pointer[(axis * Kernel.Block) + lane];

    /// <param name="found">The lanes from <paramref name="lane"/> on.</param>
    /// <param name="lane">The first of them.</param>
    /// <param name="pooled">Their scatter once repeated rows are merged, if the basis has any.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Measure(LaneResults found, int lane, in LaneMatrix pooled)
    {
        var most = new Vector<float>((float)StandardErrors.MostStepShare);
        LaneMatrix curvature = found.Curvature, scatter = found.Scatter;
        Vector<float> fromStep = found.Energy * found.LastStepSquared / scatter.MeanOfProduct(inverse);
        Vector<float> share = Vector<float>.One - ConditionalSelect(LessThan(fromStep, most), fromStep, most);
        Vector<float> even = perFreedom * found.Noise / (found.Height * found.Height);
        Vector<float> scale = Vector<float>.One / curvature.Determinant;

        // A row of H⁻¹ is (H₁₁, −H₀₁) or (−H₀₁, H₀₀) over the determinant.
        Vector<float> first = curvature.Second * scale, second = curvature.First * scale;
        Vector<float> mixed = curvature.Mixed * scale;
        Vector<float> along = Greater(share * scatter.Along(first, mixed), pooled, first, mixed);
        Vector<float> across = Greater(share * scatter.Along(mixed, second), pooled, mixed, second);
        SquareRoot(Max(along, even * inverse.First)).Store(errors.Pointer + lane);
        SquareRoot(Max(across, even * inverse.Second)).Store(errors.Pointer + Kernel.Block + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Greater(Vector<float> variance, in LaneMatrix pooled, Vector<float> x, Vector<float> y)
    {
        if (plan.Repeats is not { } repeats)
        {
            return variance;
        }

        Vector<float> merged = pooled.Along(x, y);
        return ConditionalSelect(GreaterThan(merged, (float)repeats.ChanceRatio * variance), merged, variance);
    }
}
