namespace FhrrNative.Cli.Decoding;

/// <summary>The library's methods.</summary>
internal enum Method
{
    Auto,
    CSim,
    Grid,
}
