using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>
/// The similarity that a decoder maximises, for any vector: its terms, its bounds, and the kernel that evaluates it.
/// Immutable.
/// </summary>
internal sealed class DirectObjective
{
    // Gaussian phases have a kurtosis of 3, and a small sample of them up to about this in some direction. With many
    // axes, a single row of twice the mean leverage adds (2d)² / n.
    private const double OrdinaryKurtosis = 5;

    // Each precision holds a phase to this share of itself, and a float holds its sine to this many radians.
    private const double SingleRounding = 1e-7, DoubleRounding = 2e-16, AbsoluteRounding = 3e-7;

    /// <exception cref="ArgumentException">The bounds are too wide, or too far from the origin.</exception>
    public DirectObjective(SspSpace space, Bounds bounds, Kernel kernel)
    {
        Space = space;
        Kernel = kernel;
        Bounds = new(space, bounds);
        Layout = new(space, Bounds);
        var all = new PhaseTable(space.ScaledPhases, space.Axes);
        PhaseTable unscaled = Layout.Rows.Length == all.Rows ? all : all.Take(Layout.Rows);
        Phases = unscaled.Times(Bounds.Unit);
        Terms = new(Phases, Bounds.Half);
        Fastest = PhaseStatistics.Fastest(Phases);
        Kurtosis = PhaseStatistics.Kurtosis(Phases, Terms.Inverse);
        Grain = Math.Min(1, Math.Sqrt((OrdinaryKurtosis + (4.0 * Axes * Axes / Terms.Count)) / Kurtosis));
        Origin = new(Terms.Count);
        Origin.Planes.Real[..Terms.Count].Fill(1);
        Shift = Array.Exists(Bounds.Centre, c => c != 0) ? ShiftToOrigin(unscaled) : null;
    }

    public SspSpace Space { get; }

    public Kernel Kernel { get; }

    public ScaledBounds Bounds { get; }

    public TermLayout Layout { get; }

    /// <summary>The terms' phases in the units of <see cref="Bounds"/>.</summary>
    public PhaseTable Phases { get; }

    public TermSet Terms { get; }

    /// <summary>The greatest |phase| on each axis.</summary>
    public double[] Fastest { get; }

    /// <inheritdoc cref="PhaseStatistics.Kurtosis"/>
    public double Kurtosis { get; }

    /// <summary>
    /// The share of an RMS radian over which the curvature holds. It is 1, unless a few fast terms give most of the
    /// curvature and so put ripples on every peak.
    /// </summary>
    public double Grain { get; }

    /// <summary>The encoding of the origin, whose objective is the similarity kernel of the basis.</summary>
    public PlaneBuffer Origin { get; }

    /// <summary>The factors that move the centre of the bounds to the origin, unless it is there already.</summary>
    public PlaneBuffer? Shift { get; }

    public int Axes => Bounds.Axes;

    /// <summary>How far rounding alone may move a peak that has this coordinate.</summary>
    public double Resolution(double y) =>
        AbsoluteRounding + (Math.Abs(y) * (Terms.Exact is null ? SingleRounding : DoubleRounding));

    /// <summary>Whether two points are within this many RMS radians of each other, times the grain.</summary>
    public bool AreWithin(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double radians)
    {
        double radius = radians * Grain, squared = 0;
        double[] moments = Terms.Moments;
        for (int j = 0, at = 0; j < a.Length; j++)
        {
            double offset = Bounds.Offset(j, a[j], b[j]);
            for (int l = 0; l < j; l++)
            {
                squared += 2 * moments[at++] * offset * Bounds.Offset(l, a[l], b[l]);
            }

            squared += moments[at++] * offset * offset;
        }

        return squared < radius * radius;
    }

    private unsafe PlaneBuffer ShiftToOrigin(PhaseTable unscaled)
    {
        var shift = new PlaneBuffer(unscaled.Rows);
        fixed (double* phases = unscaled.Values, point = Array.ConvertAll(Bounds.Centre, c => -c))
        fixed (ComplexF* z = new ComplexF[unscaled.Rows])
        {
            Kernel.Encode(unscaled.Rows, Axes, phases, point, z);
            Kernel.Split(unscaled.Rows, z, null, null, shift.Planes.Re, shift.Planes.Im);
        }

        return shift;
    }
}
