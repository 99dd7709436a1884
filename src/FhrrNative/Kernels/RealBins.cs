namespace FhrrNative.Kernels;

/// <summary>The two bins of a real vector's spectrum that are their own mirror images, and so are real.</summary>
/// <param name="Zero">The bin of frequency 0.</param>
/// <param name="Nyquist">The bin of frequency size / 2. An odd size has none.</param>
internal readonly record struct RealBins(float Zero, float Nyquist);
