using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>
/// The similarity that a decoder maximises, for any vector: its terms, its bounds, and the kernel that evaluates it.
/// Immutable.
/// </summary>
internal sealed class DirectObjective
{
    /// <exception cref="ArgumentException">The bounds are too wide, or too far from the origin.</exception>
    public DirectObjective(SspSpace space, Bounds bounds, Kernel kernel)
    {
        Space = space;
        Kernel = kernel;
        Bounds = new(space, bounds);
        Layout = new(space, Bounds);
        PhaseTable unscaled = new PhaseTable(space.ScaledPhases, space.Axes).Take(Layout.Rows);
        Phases = unscaled.Times(Bounds.Unit);
        Terms = new(Phases);
        Shift = Array.Exists(Bounds.Centre, c => c != 0) ? ShiftToOrigin(unscaled) : null;
    }

    public SspSpace Space { get; }

    public Kernel Kernel { get; }

    public ScaledBounds Bounds { get; }

    public TermLayout Layout { get; }

    /// <summary>The terms' phases in the units of <see cref="Bounds"/>.</summary>
    public PhaseTable Phases { get; }

    public TermSet Terms { get; }

    /// <summary>The factors that move the centre of the bounds to the origin, unless it is there already.</summary>
    public PlaneBuffer? Shift { get; }

    public int Axes => Bounds.Axes;

    /// <summary>The similarity of two points' encodings.</summary>
    public double Likeness(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> offset = stackalloc double[Axes];
        for (int j = 0; j < offset.Length; j++)
        {
            offset[j] = a[j] - b[j];
        }

        double sum = 0;
        for (int k = 0; k < Phases.Rows; k++)
        {
            sum += Math.Cos(Phases.Angle(k, offset));
        }

        return sum / Phases.Rows;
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
