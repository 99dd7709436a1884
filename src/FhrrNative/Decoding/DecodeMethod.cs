namespace FhrrNative;

/// <summary>How a decoder searches.</summary>
public enum DecodeMethod
{
    /// <summary>Finds the highest peak in the bounds, by the cheapest search that the vector allows.</summary>
    Auto,

    /// <summary>Bremer and Orchard's coupled-similarity ascent, as published.</summary>
    CSim,

    /// <summary>The best node of a regular grid, with no refinement.</summary>
    Grid,
}
