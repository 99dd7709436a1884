namespace FhrrNative.Numerics;

/// <summary>Keeps apart the streams that one seed gives. The numbers are part of every seed's meaning.</summary>
internal enum DrawPurpose
{
    Symbol = 1,
    Name = 2,
    Gaussian = 3,
    Radial = 4,
    Rotation = 5,
    Noise = 6,
    Bundle = 7,
    MultiScale = 8,
}
