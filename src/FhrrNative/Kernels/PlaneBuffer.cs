namespace FhrrNative.Kernels;

/// <summary>Owns the memory behind a pair of <see cref="Kernels.Planes"/>, which starts as zeros.</summary>
internal sealed class PlaneBuffer
{
    private readonly PinnedBuffer<float> memory;

    public PlaneBuffer(int count)
    {
        memory = new(2 * Planes.Pad(count));
        Planes = new(memory, Planes.Pad(count));
    }

    public Planes Planes { get; }

    public long Bytes => memory.Bytes;

    /// <summary>The start of the same memory, as shorter planes.</summary>
    public Planes WithStride(int stride) => new(memory, stride);
}
