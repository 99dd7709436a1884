using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FhrrNative.Decoding;

/// <summary>The bytes of an argument, for checking that no output overwrites another or the input.</summary>
internal readonly ref struct Extent
{
    private readonly ref byte start;

    // A batch can pass 2 GB, which no span of bytes can hold.
    private readonly long bytes;

    private Extent(ref byte start, long bytes)
    {
        this.start = ref start;
        this.bytes = bytes;
    }

    public static Extent Of(VectorView vectors) => new(ref vectors.Start, (long)vectors.Length * vectors.ElementBytes);

    public static Extent Of<T>(Span<T> values) =>
        new(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), (long)values.Length * Unsafe.SizeOf<T>());

    public bool IsSameAs(Extent other) => bytes == other.bytes && Unsafe.AreSame(ref start, ref other.start);

    /// <exception cref="ArgumentException">The two share memory.</exception>
    public void CheckApartFrom(Extent other, string name)
    {
        long offset = Unsafe.ByteOffset(ref start, ref other.start);
        if (offset < bytes && -offset < other.bytes && bytes > 0 && other.bytes > 0)
        {
            Refuse(name);
        }
    }

    private static void Refuse(string name) =>
        throw new ArgumentException($"'{name}' overlaps another argument.", name);
}
