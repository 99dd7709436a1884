namespace FhrrNative;

/// <summary>When the elements of a bundle are brought back to modulus 1.</summary>
public enum BundleNormalization
{
    /// <summary>Once, after the last item. The order of the items does not matter.</summary>
    AtEnd,

    /// <summary>After each item, so that earlier items fade.</summary>
    AfterEach,

    /// <summary>Never: the bundle is the plain weighted sum.</summary>
    None,
}
