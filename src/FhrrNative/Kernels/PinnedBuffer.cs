using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FhrrNative.Kernels;

/// <summary>
/// Zeroed memory that never moves and starts on a cache line. The garbage collector frees it, so
/// <see cref="Pointer"/> is good only while the buffer's owner is reachable: a local one needs
/// <see cref="GC.KeepAlive"/> after the pointer's last use.
/// </summary>
internal sealed unsafe class PinnedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly byte[] storage;
    private readonly int offset;

    public PinnedBuffer(int length)
    {
        storage = GC.AllocateArray<byte>(checked((length * sizeof(T)) + (2 * CacheLine)), pinned: true);
        nint start = (nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage));
        offset = (int)(-start & (CacheLine - 1));
        Pointer = (T*)(start + offset);
        Length = length;
    }

    public PinnedBuffer(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    public T* Pointer { get; }

    public int Length { get; }

    public long Bytes => storage.Length;

    /// <summary>It is taken from the array and not from the pointer, so that each use keeps the memory alive.</summary>
    public Span<T> Span => MemoryMarshal.CreateSpan(
        ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(storage), offset)), Length);
}
