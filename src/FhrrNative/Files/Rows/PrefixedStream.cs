namespace FhrrNative.Files;

/// <summary>Puts back the bytes that were read from a pipe to tell its format.</summary>
internal sealed class PrefixedStream(byte[] prefix, Stream rest) : ForwardStream
{
    private int used;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, prefix.Length - used);
        prefix.AsSpan(used, count).CopyTo(buffer);
        used += count;
        return count > 0 ? count : rest.Read(buffer);
    }
}
