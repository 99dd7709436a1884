using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>One thread's passes over a vector's terms. Pointers go no further up than here.</summary>
internal sealed unsafe class Evaluator(
    DirectObjective objective, int largestSet, WorkMeter meter, Prefetcher prefetcher)
{
    // Forming angles in double precision costs this many passes more.
    private const double ExactCost = 2;

    // With up to three axes, the Hessian's sums ride along in registers. With more, each is one more multiply-add,
    // where a pass has 20 and two for each axis.
    private const int AxesInRegisters = 3, PassProducts = 20;

    private readonly double curvatureCost = objective.Axes <= AxesInRegisters
        ? 1
        : 1 + ((double)SymmetricMatrix.Length(objective.Axes) / (PassProducts + (2 * objective.Axes)));

    private readonly Kernel kernel = objective.Kernel;
    private readonly TermSet direct = objective.Terms;
    private readonly PinnedBuffer<double> sums = new(Kernel.SumCount(objective.Axes));
    private readonly PinnedBuffer<float> point = new(objective.Axes);
    private readonly PlaneBuffer unwound = new(Math.Max(objective.Terms.Count, largestSet));
    private readonly ExactPhasors far =
        new(objective.Kernel, Math.Max(objective.Terms.Exact?.Rows ?? 0, largestSet));

    private readonly ModulusPass? modulus = objective.CommonPhase == CommonPhase.Known ? null : new(objective, meter);

    /// <summary>One pass. <paramref name="y"/> is first rounded to where the pass is really made.</summary>
    /// <returns>Sums that last until the next pass.</returns>
    public ObjectiveSums Evaluate(TermSet set, Planes values, Span<double> y, bool curvature)
    {
        meter.Add(curvature ? curvatureCost * set.Count : set.Count);
        values = Place(set, values, y);
        if (modulus is null || set.Depth > 0)
        {
            kernel.Objective(set.Over(values), point.Pointer, curvature, sums.Pointer, prefetcher.Take(set.Count));
        }
        else
        {
            modulus.Run(set, values, point.Pointer, curvature, sums);
        }

        return new(sums.Span, y.Length);
    }

    /// <summary>The phasor by which the encoding of a point fits the direct terms best: 1 if that is known.</summary>
    public Complex TurnAt(Planes values, ReadOnlySpan<double> y)
    {
        if (modulus is null)
        {
            return 1;
        }

        meter.Add(direct.Count);
        Span<double> rounded = stackalloc double[y.Length];
        y.CopyTo(rounded);
        return modulus.Run(direct, Place(direct, values, rounded), point.Pointer, curvature: false, sums);
    }

    /// <summary>The mean direct objective at a point.</summary>
    public double HeightAt(Planes values, Span<double> y) =>
        Evaluate(direct, values, y, curvature: false).Value / direct.Count;

    /// <summary>The similarity of two points' encodings.</summary>
    public double Likeness(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> offset = stackalloc double[a.Length];
        for (int j = 0; j < offset.Length; j++)
        {
            offset[j] = a[j] - b[j];
        }

        return HeightAt(objective.Origin.Planes, offset);
    }

    /// <returns>The direct terms z·exp(−i a·y), which last until the next call or pass.</returns>
    public Planes Unwind(Planes values, ReadOnlySpan<double> y)
    {
        bool moves = false;
        foreach (double coordinate in y)
        {
            moves |= coordinate != 0;
        }

        if (!moves)
        {
            return values;
        }

        if (direct.Exact is { } exact)
        {
            return UnwindExactly(exact, values, y);
        }

        meter.Add(direct.Count);
        Narrow(y);
        Planes result = unwound.WithStride(direct.Stride);
        kernel.Rotate(direct.Over(values), 1, point.Pointer, result.Re);
        return result;
    }

    /// <returns>The direct terms, turned so that a peak's own part is real. They last as the unwound ones do.</returns>
    public Planes Align(Planes values, Peak peak) => Align(values, peak.Point, TurnAt(values, peak.Point));

    /// <summary>The same for a point with a given phasor.</summary>
    public Planes Align(Planes values, ReadOnlySpan<double> y, Complex turn) =>
        modulus?.Turn(Unwind(values, y), Complex.Conjugate(turn)) ?? Unwind(values, y);

    /// <summary>destination = source − weight × the encoding of <paramref name="y"/>. They may be the same.</summary>
    public void Subtract(Planes source, ReadOnlySpan<double> y, Complex weight, Planes destination)
    {
        if (weight.Imaginary == 0)
        {
            SubtractReal(source, y, (float)weight.Real, destination);
            return;
        }

        Complex turn = weight / weight.Magnitude;
        source.Multiply(Complex.Conjugate(turn), destination);
        SubtractReal(destination, y, (float)weight.Magnitude, destination);
        destination.Multiply(turn, destination);
    }

    /// <summary>The sum of squared moduli. The planes lie end to end, and it matters not how floats pair up.</summary>
    public double Energy(Planes values) => kernel.Energy(values.Stride, (ComplexF*)values.Re);

    /// <summary>Direct terms with their RMS modulus.</summary>
    public Signal Measure(Planes values) => new(values, Math.Sqrt(Energy(values) / direct.Count));

    /// <summary>Sets the point of the next pass, or for far points unwinds the values and sets the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Planes Place(TermSet set, Planes values, Span<double> y)
    {
        if (set.Exact is { } exact)
        {
            point.Span.Clear();
            return UnwindExactly(exact, values, y);
        }

        for (int j = 0; j < y.Length; j++)
        {
            float rounded = (float)y[j];
            point.Pointer[j] = rounded;
            y[j] = rounded;
        }

        return values;
    }

    private void SubtractReal(Planes source, ReadOnlySpan<double> y, float weight, Planes destination)
    {
        meter.Add(direct.Count);
        if (direct.Exact is { } exact)
        {
            meter.Add(ExactCost * direct.Count);
            far.Subtract(exact, source, y, weight, destination);
            return;
        }

        Narrow(y);
        Terms unpadded = direct.Over(source).Slice(0, direct.Count);
        kernel.Subtract(unpadded, point.Pointer, weight, destination.Re, destination.Im);
    }

    private Planes UnwindExactly(PhaseTable phases, Planes values, ReadOnlySpan<double> y)
    {
        meter.Add(ExactCost * phases.Rows);
        Planes result = unwound.WithStride(Planes.Pad(phases.Rows));
        far.Unwind(phases, values, y, result);
        return result;
    }

    private void Narrow(ReadOnlySpan<double> y)
    {
        for (int j = 0; j < y.Length; j++)
        {
            point.Pointer[j] = (float)y[j];
        }
    }
}
