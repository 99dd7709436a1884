using FhrrNative.Kernels;

namespace FhrrNative.Terms;

/// <summary>A vector, or what is left of one, as terms of the direct objective.</summary>
/// <param name="Planes">The terms, shifted so that the centre of the bounds is the origin.</param>
/// <param name="Rms">Their RMS modulus: the height of a peak of similarity 1.</param>
internal readonly record struct Signal(Planes Planes, double Rms)
{
    /// <summary>The mean squared modulus.</summary>
    public double Power => Rms * Rms;
}
