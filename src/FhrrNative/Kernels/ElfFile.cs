using System.Buffers.Binary;

namespace FhrrNative.Kernels;

/// <summary>
/// Linux maps a library without checking its length, and the process dies of SIGBUS on touching a missing page.
/// The loaders of Windows and macOS make this check themselves.
/// </summary>
internal static class ElfFile
{
    private const int HeaderSize = 64;

    /// <summary>Whether a 64-bit ELF file ends before its section table, which linkers write last.</summary>
    public static bool IsTruncated(string path)
    {
        using FileStream file = File.OpenRead(path);
        Span<byte> header = stackalloc byte[HeaderSize];
        if (file.ReadAtLeast(header, HeaderSize, throwOnEndOfStream: false) < HeaderSize)
        {
            return true;
        }

        ulong tableOffset = BinaryPrimitives.ReadUInt64LittleEndian(header[40..]);
        ulong entrySize = BinaryPrimitives.ReadUInt16LittleEndian(header[58..]);
        ulong entries = BinaryPrimitives.ReadUInt16LittleEndian(header[60..]);
        return header.StartsWith("\u007fELF\u0002\u0001"u8)
            && (UInt128)tableOffset + (entrySize * entries) > (ulong)file.Length;
    }
}
