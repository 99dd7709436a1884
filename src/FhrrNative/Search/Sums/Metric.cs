using FhrrNative.Kernels;

namespace FhrrNative.Sums;

/// <summary>
/// A quadratic form on changes δ to a sum's terms: Σ even |δ|² + Re(conj(odd) δ²). The real weights <c>Even</c> count
/// every direction in the complex plane alike, and <c>Odd</c> favours one: Re(conj(v) δ)² has |v|² / 2 and v² / 2.
/// </summary>
internal readonly record struct Metric(Planes Even, Planes? Odd);
