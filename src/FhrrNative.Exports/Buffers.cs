using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FhrrNative.Exports;

/// <summary>Checks a caller's pointers and sizes.</summary>
internal static unsafe class Buffers
{
    // No struct will grow to this size, so a larger one is a mistake.
    private const int LargestStruct = 4096;

    public static int Count(long count, [CallerArgumentExpression(nameof(count))] string name = "") =>
        IsCount(count) ? (int)count : throw NotACount(count, name);

    public static Span<T> Rows<T>(
        T* data, long rows, long width, [CallerArgumentExpression(nameof(data))] string name = "")
        where T : unmanaged
    {
        // The names are put together only for a message, since every call comes this way.
        long size = IsCount(rows) ? rows * Count(width) : throw NotACount(rows, $"the length of {name}");
        int length = IsCount(size) ? (int)size : throw NotACount(size, $"the size of {name}");
        return data is not null || length == 0 ? new(data, length) : throw new ArgumentException($"'{name}' is null.");
    }

    public static ref T One<T>(T* data, [CallerArgumentExpression(nameof(data))] string name = "")
        where T : unmanaged => ref Rows(data, 1, 1, name)[0];

    public static NotSupportedException UnknownOption() =>
        new("An option is set that this revision of the library does not have.");

    public static Bounds Box(double* bounds, long axes) =>
        new([.. Rows(bounds, axes, 2).ToArray().Chunk(2).Select(range => (range[0], range[1]))]);

    public static string Text(byte* text) =>
        Marshal.PtrToStringUTF8((nint)text) ?? throw new ArgumentException("The path is null.");

    /// <summary>Reads a struct of any revision. What it lacks is zero, and what it adds must be.</summary>
    public static T Read<T>(byte* data, nuint size)
        where T : unmanaged
    {
        Span<byte> given = Rows(data, 1, StructSize(size));
        int known = Math.Min(given.Length, sizeof(T));
        T value = default;
        given[..known].CopyTo(new(&value, known));
        return given[known..].ContainsAnyExcept((byte)0)
            ? throw UnknownOption()
            : value;
    }

    public static int StructSize(nuint size) => size is > 0 and <= LargestStruct && size % sizeof(int) == 0
        ? (int)size
        : throw new ArgumentException($"{size} is not the size of a struct: pass sizeof.");

    private static bool IsCount(long count) => count is >= 0 and <= int.MaxValue;

    private static ArgumentException NotACount(long count, string name) =>
        new($"'{name}' is {count}, but must be from 0 to 2^31 - 1.");
}
