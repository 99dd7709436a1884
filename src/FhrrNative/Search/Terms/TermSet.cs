using System.Diagnostics;
using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>
/// An objective that the search can scan or climb: all the terms, the slowest of them, or a level of couplings.
/// Slower phases give a wider peak, and so a coarser grid and a larger basin; more terms give less noise.
/// </summary>
internal sealed class TermSet
{
    // Tikhonov regularisation, added to the moments' diagonal before they are inverted. It keeps steps finite along a
    // direction that a small subset cannot see.
    private const double RelativeRegularization = 1e-9, AbsoluteRegularization = 1e-18;

    // Past this many radians, single-precision phases would cost an objective its last digits.
    private const double FarPhase = 20_000;

    private readonly PinnedBuffer<float> phases;

    /// <summary>Terms that are read in place, from the start of a vector's planes or a level's.</summary>
    /// <param name="exact">Their phases.</param>
    /// <param name="box">The half-widths of where they will be evaluated, if that may be far.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TermSet(PhaseTable exact, double[]? box = null)
    {
        bool isFar = box is not null && SymmetricMatrix.Dot(PhaseStatistics.Fastest(exact), box) > FarPhase;
        Exact = isFar ? exact : null;
        Axes = exact.Axes;
        Count = exact.Rows;
        PerTerm = 1.0 / Count;
        Stride = Planes.Pad(Count);
        Moments = exact.Moments();
        phases = new(Stride * Axes);
        for (int j = 0; j < Axes; j++)
        {
            Span<float> axis = Axis(j);
            for (int k = 0; k < Count; k++)
            {
                axis[k] = (float)exact[k, j];
            }
        }

        double[] regularized = [.. Moments];
        for (int j = 0; j < Axes; j++)
        {
            int diagonal = SymmetricMatrix.At(j, j);
            regularized[diagonal] = (regularized[diagonal] * (1 + RelativeRegularization)) + AbsoluteRegularization;
        }

        Inverse = SymmetricMatrix.Invert(regularized, Axes) ?? new double[regularized.Length];
    }

    /// <summary>Some of the direct terms.</summary>
    public TermSet(PhaseTable direct, int[] rows, double[] box)
        : this(direct.Take(rows), box) => Rows = rows;

    /// <summary>Products of pairs of the direct terms, as CSim couples them.</summary>
    public TermSet(PhaseTable direct, RowPair[] pairs)
        : this(direct.Couple(pairs)) => Pairs = new(pairs);

    public int Axes { get; }

    public int Count { get; }

    /// <summary>1 / <see cref="Count"/>, which spares each decode several divisions.</summary>
    public double PerTerm { get; }

    /// <summary>The number of terms with their padding.</summary>
    public int Stride { get; }

    /// <summary>The direct term behind each of these, if they are a selection.</summary>
    public int[]? Rows { get; }

    /// <summary>The two direct terms behind each of these, if they are products.</summary>
    public Couplings? Pairs { get; }

    /// <summary>
    /// The time for one term, over the time with up to three axes: a fit to timings. Work is counted in terms, so a
    /// cost that does not grow with the axes is divided by this.
    /// </summary>
    public double Slowness => Axes <= 3 ? 1 : (Axes + 2) / 4.0;

    /// <summary>The level of coupling whose first terms these are, or 0.</summary>
    public int Level { get; init; }

    /// <summary>The phases in double precision, if a pass must form its angles from those.</summary>
    public PhaseTable? Exact { get; }

    /// <summary>The mean of a·aᵀ: the curvature of a true peak of height 1.</summary>
    public double[] Moments { get; }

    public double[] Inverse { get; }

    /// <summary>The objective's mean at a point whose encoding has this amplitude in the vector.</summary>
    public double Height(double amplitude) => Math.Pow(amplitude, 1 << Level);

    /// <summary>That height in standard deviations of the noise, for a point of this similarity.</summary>
    public double Score(double similarity) => Height(similarity) * Math.Sqrt(2 * Count);

    /// <summary>One axis's phases in single precision, with their padding.</summary>
    public Span<float> Axis(int axis) => phases.Span.Slice(axis * Stride, Stride);

    public double Rms(int axis) => Math.Sqrt(Moments[SymmetricMatrix.At(axis, axis)]);

    /// <summary>These phases with their terms' values, padding included.</summary>
    public unsafe KernelTerms Over(Planes values)
    {
        Debug.Assert(values.Stride >= Stride, "The planes hold fewer terms than the set.");
        return new(values.Re, values.Im, phases.Pointer, Stride, Stride, Axes);
    }
}
