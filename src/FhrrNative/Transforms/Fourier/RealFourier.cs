using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>
/// A plan for the discrete Fourier transform of real vectors of one size. Each method leaves the bins in an order of
/// its own, since a decoder can take its terms in any. Immutable and thread-safe.
/// </summary>
internal abstract unsafe class RealFourier(int size)
{
    public int Size { get; } = size;

    /// <summary>How many frequencies lie above 0 and below <c>Size / 2</c>.</summary>
    public int Bins => (Size - 1) / 2;

    /// <summary>Those frequencies, in the order that <see cref="Forward"/> writes them.</summary>
    public abstract int[] Frequencies { get; }

    public abstract int ScratchFloats { get; }

    /// <summary>The memory that the plan's tables hold.</summary>
    public abstract long Bytes { get; }

    /// <summary>Computes the bins of NumPy's <c>rfft</c>. The three buffers must not overlap.</summary>
    /// <returns>The real bins, with 0 for one that the size lacks.</returns>
    /// <param name="kernel">The loops to run on.</param>
    /// <param name="hrr"><see cref="Size"/> values.</param>
    /// <param name="scratch"><see cref="ScratchFloats"/> floats, best on a cache line.</param>
    /// <param name="bins">Receives <see cref="Bins"/> values. Its padding is left as it is.</param>
    public RealBins Forward(Kernel kernel, float* hrr, float* scratch, Planes bins)
    {
        RealBins real = Transform(kernel, hrr, scratch, bins);
        GC.KeepAlive(this);
        return Size % 2 == 0 ? real : real with { Nyquist = 0 };
    }

    protected abstract RealBins Transform(Kernel kernel, float* hrr, float* scratch, Planes bins);
}
