using System.Numerics;

namespace FhrrNative.Batching;

/// <summary>A symmetric matrix on two axes in each lane. One axis is given a second that is just like it.</summary>
internal readonly record struct LaneMatrix(Vector<float> First, Vector<float> Mixed, Vector<float> Second)
{
    public Vector<float> Determinant => (First * Second) - (Mixed * Mixed);

    /// <summary>The three entries, given a packed matrix on one axis or two.</summary>
    public static float[] Entries(double[] packed) =>
        [(float)packed[0], packed.Length == 1 ? 0 : (float)packed[1], (float)packed[^1]];

    /// <summary>The same matrix in every lane.</summary>
    public static LaneMatrix Of(double[] packed, double factor = 1)
    {
        float[] entries = Entries([.. packed.Select(entry => entry * factor)]);
        return new(new(entries[0]), new(entries[1]), new(entries[2]));
    }

    /// <summary>Half the trace of the product of the two.</summary>
    public Vector<float> MeanOfProduct(in LaneMatrix other) =>
        (0.5f * ((First * other.First) + (Second * other.Second))) + (Mixed * other.Mixed);

    /// <summary>vᵀ M v for v = (x, −y).</summary>
    public Vector<float> Along(Vector<float> x, Vector<float> y) =>
        (First * x * x) - (2 * Mixed * x * y) + (Second * y * y);
}
