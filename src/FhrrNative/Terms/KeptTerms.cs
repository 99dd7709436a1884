using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>
/// The terms w = z·exp(−i a·y) of the last pass that gave a curvature. A climb ends with such a pass, a short step from
/// its peak, so the peak's standard errors seldom need another.
/// </summary>
internal sealed unsafe class KeptTerms(DirectObjective objective, WorkMeter meter)
{
    // Up to this many RMS radians, Im w − (a·step) Re w is the imaginary part at the peak to 0.2% of the step.
    private const double LongestLinearStep = 0.11;

    // The scatter costs this share of a pass with the curvature.
    private const double ScatterCost = 0.3;

    private readonly PlaneBuffer terms = new(objective.Terms.Count);
    private readonly PinnedBuffer<float> step = new(objective.Axes);
    private readonly PinnedBuffer<double> scatter = new(SymmetricMatrix.Length(objective.Axes));
    private readonly double[] point = new double[objective.Axes];
    private float* source;

    public Planes Planes => terms.Planes;

    /// <summary>Notes that a pass over these values, at this point, has filled the planes.</summary>
    public void Record(Planes values, ReadOnlySpan<double> y)
    {
        source = values.Re;
        SymmetricMatrix.Copy(y, point);
    }

    /// <summary>For when the planes are changed.</summary>
    public void Forget() => source = null;

    public bool AreNear(Planes values, ReadOnlySpan<double> y) =>
        source == values.Re && objective.AreWithin(y, point, LongestLinearStep);

    /// <returns>Σ a aᵀ (weight × Im w)² at a point nearby. It lasts until the next call.</returns>
    public Span<double> Scatter(ReadOnlySpan<double> y, PinnedBuffer<float> weights)
    {
        for (int j = 0; j < y.Length; j++)
        {
            step.Pointer[j] = (float)objective.Bounds.Offset(j, y[j], point[j]);
        }

        meter.Add(ScatterCost * objective.Terms.Count);
        objective.Kernel.Scatter(objective.Terms.Over(Planes), weights.Pointer, step.Pointer, scatter.Pointer);
        return scatter.Span;
    }
}
