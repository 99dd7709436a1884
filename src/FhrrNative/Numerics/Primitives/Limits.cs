namespace FhrrNative.Primitives;

/// <summary>The largest spaces and vectors that the library takes.</summary>
internal static class Limits
{
    /// <summary>The most elements in a vector.</summary>
    public const int MaxSize = 1 << 22;

    /// <summary>The most coordinates in a point: <c>FHRR_MAX_AXES</c> of the kernel's header.</summary>
    public const int MaxAxes = 32;
}
