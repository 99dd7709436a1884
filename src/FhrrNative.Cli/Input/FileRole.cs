namespace FhrrNative.Cli.Input;

/// <summary>What a command reads from a file, which decides the flags that apply to it.</summary>
internal enum FileRole
{
    Basis,
    Points,
    Vectors,
    Weights,
}
