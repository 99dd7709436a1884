namespace FhrrNative.Cli.Decoding;

/// <summary>The library's methods, and the resonator network from the Math.NET package.</summary>
internal enum Method
{
    Auto,
    CSim,
    Grid,
    Resonator,
}
