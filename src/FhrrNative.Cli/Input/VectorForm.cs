namespace FhrrNative.Cli.Input;

/// <summary>How a file holds a vector.</summary>
internal enum VectorForm
{
    Fhrr,
    Hrr,
    Phases,
}
