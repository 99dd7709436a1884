namespace FhrrNative.Status;

/// <summary>A peak of the similarity between two encodings that lie an offset apart.</summary>
internal readonly record struct SideLobe(double Height, double[] Offset, bool IsSharp)
{
    /// <summary>Lobes above this are structure, and are visited one by one. Lower ones are chance.</summary>
    public const double High = 0.3;

    /// <summary>A source is sought this many radians (some 20 lobes) from the bounds, or from a peak.</summary>
    public const double Reach = 36;

    /// <summary>A lobe is sharp if it has this many times the curvature of a true peak. A sinc's have 3.</summary>
    public const double Sharp = 2;
}
