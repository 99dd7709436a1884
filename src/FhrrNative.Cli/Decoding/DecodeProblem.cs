namespace FhrrNative.Cli.Decoding;

/// <summary>Everything that a decoder is planned from.</summary>
internal sealed record DecodeProblem(SspSpace Space, Bounds Bounds, Method Method, DecoderOptions Options);
