namespace FhrrNative.Numerics;

/// <summary>
/// SplitMix64. Seeds are promised to give the same basis on every platform and in every release, so neither this
/// generator nor the order in which its callers draw from it may change.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong state = (ulong)seed;

    public void Restart(long seed) => state = (ulong)seed;

    public ulong NextBits()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Uniform in [0, 1), from the top 53 bits.</summary>
    public double NextUnit() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>Uniform in [−1, 1).</summary>
    public double NextSigned() => (2 * NextUnit()) - 1;
}
