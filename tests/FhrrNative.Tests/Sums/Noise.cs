using FhrrNative.Numerics;

namespace FhrrNative.Tests.Sums;

internal static class Noise
{
    /// <summary>Unlike <see cref="Corruption.AddNoise"/>, it leaves the moduli as they fall.</summary>
    public static FhrrVector Add(FhrrVector vector, double sigma, int seed = 1)
    {
        double[] parts = RandomDraws.For(DrawPurpose.Gaussian, seed).Gaussians(2 * vector.Span.Length);
        ComplexF[] noise = [.. parts.Chunk(2).Select(z => new ComplexF((float)z[0], (float)z[1]))];
        return vector + (sigma * new FhrrVector(noise));
    }
}
