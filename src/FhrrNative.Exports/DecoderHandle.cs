namespace FhrrNative.Exports;

/// <summary>A decoder, and what it was made from.</summary>
internal sealed record DecoderHandle(SspDecoder Decoder, SpaceHandle Space, DecoderOptions Options)
{
    public static DecoderHandle Of(nint handle) => Handles.Get<DecoderHandle>(handle, "decoder");
}
