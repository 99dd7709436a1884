namespace FhrrNative.Exports;

/// <summary>A caller's array of structs of any revision. Members that this one lacks are set to zero.</summary>
internal readonly unsafe ref struct Records<T>
    where T : unmanaged
{
    private readonly Span<byte> bytes;
    private readonly int size;

    public Records(byte* results, long count, nuint size)
    {
        this.size = Buffers.StructSize(size);
        bytes = Buffers.Rows(results, count, this.size);
    }

    public void Set(int index, T value)
    {
        Span<byte> record = bytes.Slice(index * size, size);
        int known = Math.Min(size, sizeof(T));
        new Span<byte>(&value, known).CopyTo(record);
        record[known..].Clear();
    }
}
