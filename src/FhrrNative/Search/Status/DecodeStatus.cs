namespace FhrrNative;

/// <summary>Whether a decoded point can be believed.</summary>
public enum DecodeStatus
{
    /// <summary>The vector holds NaN or infinity. The point is NaN.</summary>
    Invalid,

    /// <summary>The best fit is no better than noise, or is not a point inside the bounds.</summary>
    NoMatch,

    /// <summary>Another point in the bounds fits as well.</summary>
    Ambiguous,

    /// <summary>The vector encodes this point.</summary>
    Ok,
}
