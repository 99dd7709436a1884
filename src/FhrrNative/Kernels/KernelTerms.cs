namespace FhrrNative.Kernels;

/// <summary>The terms z[k]·exp(−i a[k]·x) of an objective, laid out as <c>fhrr_terms</c> is.</summary>
internal readonly unsafe struct KernelTerms(float* re, float* im, float* phases, int count, int stride, int axes)
{
    public readonly float* Re = re;
    public readonly float* Im = im;
    public readonly float* Phases = phases;
    public readonly long Count = count;
    public readonly long Stride = stride;
    public readonly int Axes = axes;

    public KernelTerms Slice(int start, int length) =>
        new(Re + start, Im + start, Phases + start, length, (int)Stride, Axes);

    /// <summary>The terms with the values i·conj(z).</summary>
    public KernelTerms Swapped() => new(Im, Re, Phases, (int)Count, (int)Stride, Axes);
}
