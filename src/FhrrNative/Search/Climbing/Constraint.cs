namespace FhrrNative.Climbing;

/// <summary>What a climb must stay inside.</summary>
internal enum Constraint
{
    Bounds,
    None,
}
