namespace FhrrNative.Planning;

/// <summary>A peak of the similarity between two encodings that lie an offset apart.</summary>
internal readonly record struct SideLobe(double Height, double[] Offset)
{
    /// <summary>Lobes above this are structure, and are visited one by one. Lower ones are chance.</summary>
    public const double High = 0.3;
}
