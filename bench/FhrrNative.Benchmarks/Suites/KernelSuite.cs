using FhrrNative.Kernels;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>A suite that calls the kernel directly, on buffers of random numbers.</summary>
public abstract unsafe class KernelSuite : PerBackend
{
    protected const int N = 1024;

    // Room for the largest operand: 512 × 64 floats.
    private const int Floats = 32 * N;

    private readonly PinnedBuffer<float> memory = new(3 * (Floats + 80));

    private protected Kernel Kernel { get; private set; } = null!;

    private protected float* A => memory.Pointer;

    // The gaps keep the buffers from sharing cache sets.
    private protected float* B => A + Floats + 80;

    private protected float* Output => B + Floats + 80;

    [GlobalSetup]
    public void Setup()
    {
        Kernel = Backends.Get(Backend);
        Random random = new(1);
        foreach (ref float value in memory.Span)
        {
            value = MathF.Tau * (random.NextSingle() - 0.5f);
        }
    }
}
