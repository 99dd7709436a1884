using FhrrNative.Kernels;

namespace FhrrNative.Tiles;

/// <summary>One thread's memory for the transforms of one shape.</summary>
internal sealed class TileScratch(TileShape shape, int terms)
{
    public PinnedBuffer<ComplexF> Terms { get; } = new(Planes.Pad(terms));

    /// <summary>Each step of the expansion reads one of these two and writes the other.</summary>
    public PinnedBuffer<float> First { get; } = new(shape.Floats);

    public PinnedBuffer<float> Second { get; } = new(shape.Floats);
}
