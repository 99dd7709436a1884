namespace FhrrNative.Cli.Input;

/// <summary>The kind of file that a space came from, which decides the flags that can change it.</summary>
internal enum SpaceOrigin
{
    Basis,
    AxisVectors,
    Saved,
}
