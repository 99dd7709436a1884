using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>
/// An objective that the search can scan or climb: all the terms, the slowest of them, or products of close pairs.
/// Slower phases give a wider peak, and so a coarser grid and a larger basin; more terms give less noise.
/// </summary>
internal sealed unsafe class TermSet
{
    /// <summary>Planes are padded with zero terms to the widest vector, so that no loop needs its tail.</summary>
    public const int Lanes = 16;

    private readonly PinnedBuffer<float> phases;
    private int planeStride;

    public TermSet(double[] exact, int axes, int[]? first = null, int[]? second = null, float[]? signs = null)
    {
        (Axes, Count, First, Second, Signs) = (axes, exact.Length / axes, first, second, signs);
        Stride = planeStride = Pad(Count);
        Moments = SymmetricMatrix.SecondMoments(exact, Count, Count, axes);
        phases = new(Stride * axes);
        for (int j = 0; j < axes; j++)
        {
            for (int k = 0; k < Count; k++)
            {
                phases.Pointer[(j * Stride) + k] = (float)exact[(j * Count) + k];
            }
        }

        // The ridge keeps steps finite along a direction that a small subset cannot see.
        double[] ridged = [.. Moments];
        for (int j = 0; j < axes; j++)
        {
            ridged[SymmetricMatrix.At(j, j)] = (ridged[SymmetricMatrix.At(j, j)] * (1 + 1e-9)) + 1e-18;
        }

        Inverse = SymmetricMatrix.Invert(ridged, axes) ?? new double[ridged.Length];
    }

    public int Axes { get; }

    public int Count { get; }

    public int Stride { get; }

    /// <summary>The direct term behind each of these, or null for the direct objective itself.</summary>
    public int[]? First { get; }

    /// <summary>The other term of each pair, or null if these are not pairs.</summary>
    public int[]? Second { get; }

    public float[]? Signs { get; }

    /// <summary>The mean of a·aᵀ: the curvature of a true peak of height 1.</summary>
    public double[] Moments { get; }

    public double[] Inverse { get; }

    public static int Pad(int count) => (count + Lanes - 1) & -Lanes;

    /// <summary>The objective's mean at a point whose encoding has this amplitude in the vector.</summary>
    public double Height(double amplitude) => Second is null ? amplitude : amplitude * amplitude;

    /// <summary>That height in standard deviations of the noise, for a point of this similarity.</summary>
    public double Score(double similarity) => Height(similarity) * Math.Sqrt(2 * Count);

    /// <summary>The first terms of this set, whole vectors of them, which are read in place from its planes.</summary>
    public TermSet Prefix(int count)
    {
        int kept = count & -Lanes;
        double[] head =
            [.. Enumerable.Range(0, kept * Axes).Select(i => phases.Span[(i / kept * Stride) + (i % kept)])];
        return new(head, Axes) { planeStride = Stride };
    }

    public double Rms(int axis) => Math.Sqrt(Moments[SymmetricMatrix.At(axis, axis)]);

    /// <summary>These phases with the real and imaginary planes that start at <paramref name="planes"/>.</summary>
    public Terms Over(float* planes) => new(planes, planes + planeStride, phases.Pointer, Stride, Stride, Axes);
}
