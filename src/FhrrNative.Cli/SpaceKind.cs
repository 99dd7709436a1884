namespace FhrrNative.Cli;

/// <summary>The families of bases that a seed can make.</summary>
internal enum SpaceKind
{
    Uniform,
    Gaussian,
    Radial,
    Hexagonal,
    MultiScale,
}
