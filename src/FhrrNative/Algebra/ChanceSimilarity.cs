namespace FhrrNative.Algebra;

/// <summary>
/// How similar unrelated vectors are. Their similarity is sub-Gaussian with variance 1 / 2n, or 1 / n if both are
/// conjugate-symmetric, so it passes t with a chance of at most exp(−t² / (2 · variance)).
/// </summary>
internal static class ChanceSimilarity
{
    /// <summary>Whether an unrelated vector is this similar to a symbol with a chance below exp(−surprise).</summary>
    public static bool IsExceeded(double similarity, ReadOnlySpan<ComplexF> symbol, double surprise)
    {
        double threshold = Math.Sqrt(surprise / symbol.Length);
        if (!(similarity > threshold))
        {
            return false;
        }

        double mirrored = Math.Max(
            Math.Abs(Mirroring.Of(symbol, SpectrumOrder.Fft)), Math.Abs(Mirroring.Reversed(symbol)));
        return similarity > threshold * Math.Sqrt(1 + mirrored);
    }
}
