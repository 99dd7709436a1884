namespace FhrrNative;

/// <summary>Why a result has its <see cref="DecodeStatus"/>. Later releases may add members.</summary>
public enum DecodeReason
{
    /// <summary>The status is <see cref="DecodeStatus.Ok"/>.</summary>
    None,

    /// <summary>The vector holds NaN or infinity.</summary>
    NotFinite,

    /// <summary>No peak in the bounds is higher than noise reaches at the false-alarm rate.</summary>
    BelowNoise,

    /// <summary>The peak is the slope or a side lobe of a point outside the bounds.</summary>
    OutsideBounds,

    /// <summary>Another point in the bounds has the same encoding, or one too alike for this much noise.</summary>
    Alias,

    /// <summary>Another point in the bounds fits as well or, if the status is no match, better.</summary>
    SecondPoint,

    /// <summary>The vector holds a point times −1: see <see cref="DecoderOptions.IgnorePhase"/>.</summary>
    Negated,

    /// <summary>This part of a sum is one of several that stand for a region, a path or a density.</summary>
    Spread,
}
