using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>One thread's passes over a vector's terms. Pointers go no further up than here.</summary>
internal sealed unsafe class Evaluator(
    DirectObjective objective, int largestSet, WorkMeter meter, Prefetcher prefetcher)
{
    // Forming angles in double precision costs this many passes more.
    private const double ExactCost = 2;

    // With up to three axes, the Hessian's sums stay in registers and cost nothing. With more, each is one more
    // multiply-add for each term, on top of a pass's 20 and two for each axis.
    private const int AxesInRegisters = 3, PassProducts = 20;

    private readonly double curvatureCost = objective.Axes <= AxesInRegisters
        ? 1
        : 1 + ((double)SymmetricMatrix.Length(objective.Axes) / (PassProducts + (2 * objective.Axes)));

    private readonly Kernel kernel = objective.Kernel;
    private readonly TermSet direct = objective.Terms;
    private readonly PinnedBuffer<float> weights = objective.ResidualWeights;
    private readonly PinnedBuffer<double> sums = new(Kernel.SumCountWithScatter(objective.Axes));
    private readonly PinnedBuffer<float> point = new(objective.Axes);
    private readonly PlaneBuffer demodulated = new(Math.Max(objective.Terms.Count, largestSet));
    private readonly ExactPhasors far =
        new(objective.Kernel, Math.Max(objective.Terms.Exact?.Rows ?? 0, largestSet));

    private readonly ModulusPass? modulus =
        objective.CommonPhase == CommonPhase.Known ? null : new(objective, meter, prefetcher);

    /// <summary>One pass for the gradient. <paramref name="y"/> is first rounded to where it is really made.</summary>
    /// <returns>Sums that last until the next pass.</returns>
    public ObjectiveSums Evaluate(TermSet set, Planes values, Span<double> y)
    {
        meter.Add(set.Count);
        values = Place(set, values, y);
        if (modulus is null || set.Level > 0)
        {
            kernel.Objective(set.Over(values), point.Pointer, false, sums.Pointer, prefetcher.Take(set.Count));
        }
        else
        {
            modulus.Run(set, values, point.Pointer, curvature: false, sums);
        }

        return new(sums.Span, y.Length);
    }

    /// <summary>The same over the direct terms, for the curvature and the scatter too.</summary>
    public ObjectiveSums EvaluateCurvature(Planes values, Span<double> y)
    {
        if (modulus is null)
        {
            return EvaluateScatter(values, y);
        }

        meter.Add(curvatureCost * direct.Count);
        modulus.Run(direct, Place(direct, values, y), point.Pointer, curvature: true, sums);
        return new(sums.Span, y.Length);
    }

    /// <summary>Those sums for the real part of the terms' sum, even if the common phase is unknown.</summary>
    public ObjectiveSums EvaluateScatter(Planes values, Span<double> y)
    {
        meter.Add(curvatureCost * direct.Count);
        KernelTerms terms = direct.Over(Place(direct, values, y));
        kernel.ObjectiveScatter(terms, point.Pointer, weights.Pointer, sums.Pointer, prefetcher.Take(direct.Count));
        return new(sums.Span, y.Length);
    }

    /// <summary>The same without the scatter, and perhaps without the curvature.</summary>
    public ObjectiveSums EvaluateRealPart(Planes values, Span<double> y, bool curvature)
    {
        meter.Add(curvature ? curvatureCost * direct.Count : direct.Count);
        kernel.Objective(direct.Over(Place(direct, values, y)), point.Pointer, curvature, sums.Pointer);
        return new(sums.Span, y.Length);
    }

    /// <summary>exp(iθ) for the common phase θ at which a point fits best: 1 if the phase is known.</summary>
    public Complex PhasorAt(Planes values, ReadOnlySpan<double> y) => modulus is null ? 1 : PhasorOfSum(values, y);

    /// <summary>The mean direct objective at a point.</summary>
    public double HeightAt(Planes values, Span<double> y) =>
        Evaluate(direct, values, y).Value / direct.Count;

    /// <summary>The similarity of two points' encodings.</summary>
    public double SimilarityOf(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Span<double> offset = stackalloc double[a.Length];
        for (int j = 0; j < offset.Length; j++)
        {
            offset[j] = a[j] - b[j];
        }

        return HeightAt(objective.Origin.Planes, offset);
    }

    /// <returns>The terms z·exp(−i a·y), in which y is the origin. They last until the next call or pass.</returns>
    public Planes Demodulate(Planes values, ReadOnlySpan<double> y)
    {
        if (!y.ContainsAnyExcept(0))
        {
            return values;
        }

        if (direct.Exact is { } exact)
        {
            return DemodulateExactly(exact, values, y);
        }

        meter.Add(direct.Count);
        Narrow(y);
        Planes result = demodulated.WithStride(direct.Stride);
        kernel.Rotate(direct.Over(values), 1, point.Pointer, result.Re);
        return result;
    }

    /// <returns>The terms, rotated so that a point's own part is real. They last until the next call or pass.</returns>
    public Planes Align(Planes values, ReadOnlySpan<double> y) => Align(values, y, PhasorAt(values, y));

    /// <summary>The same for a point with a given phasor.</summary>
    public Planes Align(Planes values, ReadOnlySpan<double> y, Complex phasor) =>
        modulus?.Rotate(Demodulate(values, y), Complex.Conjugate(phasor)) ?? Demodulate(values, y);

    /// <summary>destination = source − weight × the encoding of <paramref name="y"/>. They may be the same.</summary>
    public void Subtract(Planes source, ReadOnlySpan<double> y, Complex weight, Planes destination)
    {
        if (weight.Imaginary == 0)
        {
            SubtractReal(source, y, (float)weight.Real, destination);
            return;
        }

        Complex phasor = weight / weight.Magnitude;
        Multiply(source, Complex.Conjugate(phasor), destination);
        SubtractReal(destination, y, (float)weight.Magnitude, destination);
        Multiply(destination, phasor, destination);
    }

    /// <summary>destination = source × factor. They may be the same.</summary>
    public void Multiply(Planes source, Complex factor, Planes destination)
    {
        meter.Add(ModulusPass.RotationCost * source.Stride);
        source.Multiply(factor, destination);
    }

    /// <summary>The sum of squared moduli, read from both planes as one buffer.</summary>
    public double Energy(Planes values) => kernel.Energy(values.Stride, (ComplexF*)values.Re);

    /// <summary>Direct terms with their RMS modulus.</summary>
    public Signal Measure(Planes values) => new(values, Math.Sqrt(Energy(values) / direct.Count));

    /// <summary>Sets the next pass's point; or for far points, demodulates the values and sets the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Planes Place(TermSet set, Planes values, Span<double> y)
    {
        if (set.Exact is { } exact)
        {
            point.Span.Clear();
            return DemodulateExactly(exact, values, y);
        }

        for (int j = 0; j < y.Length; j++)
        {
            float rounded = (float)y[j];
            point.Pointer[j] = rounded;
            y[j] = rounded;
        }

        return values;
    }

    private Complex PhasorOfSum(Planes values, ReadOnlySpan<double> y)
    {
        meter.Add(direct.Count);
        Span<double> rounded = stackalloc double[y.Length];
        y.CopyTo(rounded);
        return modulus!.Run(direct, Place(direct, values, rounded), point.Pointer, curvature: false, sums);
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
        KernelTerms unpadded = direct.Over(source).Slice(0, direct.Count);
        kernel.Subtract(unpadded, point.Pointer, weight, destination.Re, destination.Im);
    }

    private Planes DemodulateExactly(PhaseTable phases, Planes values, ReadOnlySpan<double> y)
    {
        meter.Add(ExactCost * phases.Rows);
        Planes result = demodulated.WithStride(Planes.Pad(phases.Rows));
        far.Demodulate(phases, values, y, result);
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
