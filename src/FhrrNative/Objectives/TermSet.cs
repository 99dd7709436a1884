using System.Diagnostics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>
/// An objective that the search can scan or climb: all the terms, the slowest of them, or products of close pairs.
/// Slower phases give a wider peak, and so a coarser grid and a larger basin; more terms give less noise.
/// </summary>
internal sealed class TermSet
{
    // The moments are inverted with this ridge, relative and absolute. It keeps steps finite along a direction that
    // a small subset cannot see.
    private const double RelativeRidge = 1e-9, AbsoluteRidge = 1e-18;

    private readonly PinnedBuffer<float> phases;

    /// <summary>Terms that are read in place, from the start of a vector's planes.</summary>
    public TermSet(PhaseTable exact)
    {
        Axes = exact.Axes;
        Count = exact.Rows;
        Stride = Planes.Pad(Count);
        Moments = exact.Moments();
        phases = new(Stride * Axes);
        for (int j = 0; j < Axes; j++)
        {
            Span<float> axis = phases.Span.Slice(j * Stride, Count);
            for (int k = 0; k < Count; k++)
            {
                axis[k] = (float)exact[k, j];
            }
        }

        double[] ridged = [.. Moments];
        for (int j = 0; j < Axes; j++)
        {
            int diagonal = SymmetricMatrix.At(j, j);
            ridged[diagonal] = (ridged[diagonal] * (1 + RelativeRidge)) + AbsoluteRidge;
        }

        Inverse = SymmetricMatrix.Invert(ridged, Axes) ?? new double[ridged.Length];
    }

    /// <summary>Some of the direct terms.</summary>
    public TermSet(PhaseTable direct, int[] rows)
        : this(direct.Take(rows)) => Rows = rows;

    /// <summary>Products of pairs of the direct terms.</summary>
    public TermSet(PhaseTable direct, RowPair[] pairs)
        : this(direct.Couple(pairs)) => Pairs = new(pairs);

    public int Axes { get; }

    public int Count { get; }

    /// <summary>The number of terms with their padding.</summary>
    public int Stride { get; }

    /// <summary>The direct term behind each of these, if they are a selection.</summary>
    public int[]? Rows { get; }

    /// <summary>The two direct terms behind each of these, if they are products.</summary>
    public Couplings? Pairs { get; }

    /// <summary>The mean of a·aᵀ: the curvature of a true peak of height 1.</summary>
    public double[] Moments { get; }

    public double[] Inverse { get; }

    /// <summary>The objective's mean at a point whose encoding has this amplitude in the vector.</summary>
    public double Height(double amplitude) => Pairs is null ? amplitude : amplitude * amplitude;

    /// <summary>That height in standard deviations of the noise, for a point of this similarity.</summary>
    public double Score(double similarity) => Height(similarity) * Math.Sqrt(2 * Count);

    public double Rms(int axis) => Math.Sqrt(Moments[SymmetricMatrix.At(axis, axis)]);

    /// <summary>These phases with their terms' values, padding included.</summary>
    public unsafe Terms Over(Planes values)
    {
        Debug.Assert(values.Stride >= Stride, "The planes hold fewer terms than the set.");
        return new(values.Re, values.Im, phases.Pointer, Stride, Stride, Axes);
    }
}
