using System.Diagnostics;

namespace FhrrNative.Kernels;

/// <summary>
/// A view of complex numbers in pinned memory, as a plane of real parts and then one of imaginary parts. It is good
/// only while the memory's owner is reachable.
/// </summary>
internal readonly unsafe struct Planes
{
    /// <summary>Planes are padded with zeros to the widest vector, so that no loop needs its tail.</summary>
    public const int Lanes = 16;

    public Planes(PinnedBuffer<float> memory, int stride)
    {
        Debug.Assert(stride % Lanes == 0 && 2 * stride <= memory.Length, "The planes do not fit their memory.");
        Re = memory.Pointer;
        Stride = stride;
    }

    public float* Re { get; }

    public float* Im => Re + Stride;

    /// <summary>The length of each plane, with its padding.</summary>
    public int Stride { get; }

    public Span<float> Real => new(Re, Stride);

    public Span<float> Imaginary => new(Im, Stride);

    public static int Pad(int count) => (count + Lanes - 1) & -Lanes;
}
