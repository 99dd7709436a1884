using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Everything that a decoder is planned from, and how the input was read.</summary>
internal sealed record DecodeProblem(SspSpace Space, Bounds Bounds, Method Method, DecoderOptions Options)
{
    public SpaceOrigin Origin { get; init; }

    /// <summary>Whether the file holds half of each spectrum, so that the spectrum order matters.</summary>
    public bool HalfSpectra { get; init; }

    /// <summary>Whether the rows come from an array of more than two dimensions.</summary>
    public bool IsStack { get; init; }

    /// <summary>How to give the basis in the other spectrum order. A saved space cannot take the flag.</summary>
    public string OtherOrderAdvice => (Origin == SpaceOrigin.Saved ? "create the space with" : "use")
        + $" --spectrum {Flag.Word(Mirrors.Other(Space.Spectrum))}";
}
