using System.Diagnostics;

namespace FhrrNative.Kernels;

/// <summary>What one pass adds up over the terms w = z·exp(−i a·x): a view of the sums of fhrr_objective.</summary>
internal readonly ref struct ObjectiveSums
{
    private const int GradientAt = 2;

    private readonly Span<double> sums;
    private readonly int axes;

    public ObjectiveSums(Span<double> sums, int axes)
    {
        Debug.Assert(sums.Length >= Kernel.SumCount(axes), "There is a sum for each derivative.");
        this.sums = sums;
        this.axes = axes;
    }

    /// <summary>Σ Re w: the objective.</summary>
    public ref double Value => ref sums[0];

    /// <summary>Σ (Im w)²: the noise across it.</summary>
    public double Noise => sums[1];

    /// <summary>Σ a Im w</summary>
    public Span<double> Gradient => sums.Slice(GradientAt, axes);

    /// <summary>Σ a aᵀ Re w, which is minus the Hessian, if the pass was asked for it.</summary>
    public Span<double> Curvature => sums[(GradientAt + axes)..Kernel.SumCount(axes)];

    /// <summary>Σ a aᵀ (weight × Im w)², if the pass was asked for it.</summary>
    public Span<double> Scatter => sums[Kernel.SumCount(axes)..];

    /// <summary>The gradient and then the curvature.</summary>
    public Span<double> Derivatives => sums[GradientAt..Kernel.SumCount(axes)];

    /// <summary>How many sums a pass writes.</summary>
    public static int Count(int axes, bool curvature) => curvature ? Kernel.SumCount(axes) : GradientAt + axes;
}
