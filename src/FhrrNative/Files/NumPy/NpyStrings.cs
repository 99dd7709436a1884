using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace FhrrNative.Files;

/// <summary>A .npy list of NumPy's Unicode strings: UTF-32, each padded with zeros to the longest.</summary>
internal static class NpyStrings
{
    /// <summary>The most characters in a string: pages of text, yet a small allocation for a false header.</summary>
    public const int MaxLength = 1 << 16;

    private static readonly UTF32Encoding Utf32 = new(
        bigEndian: !BitConverter.IsLittleEndian, byteOrderMark: false, throwOnInvalidCharacters: true);

    /// <summary>Whether a string would be read back as it is.</summary>
    public static bool CanHold(string text) => text.Length <= MaxLength
        && !text.EndsWith('\0')
        && Encoding.UTF32.GetString(Encoding.UTF32.GetBytes(text)) == text;

    public static void Write(NpzWriter archive, string array, IReadOnlyList<string> strings)
    {
        int width = strings.Select(Utf32.GetByteCount).Append(sizeof(int)).Max();
        archive.Add(array, $"U{width / sizeof(int)}", strings.Select(Padded), strings.Count);

        byte[] Padded(string text)
        {
            var bytes = new byte[width];
            Utf32.GetBytes(text, bytes);
            return bytes;
        }
    }

    /// <summary>Reads the strings one at a time.</summary>
    public static IEnumerable<string> Read(Stream stream, string name)
    {
        var header = NpyHeader.Read(stream, name, ofStrings: true);
        if (header.ItemSize > MaxLength)
        {
            throw new ArrayFormatException(name, $"its strings have more than {MaxLength} characters.");
        }

        for (long i = 0; i < header.Shape[0]; i++)
        {
            yield return Text(Take(stream, header.ItemSize * sizeof(int), name), header.Swapped, name);
        }

        if (stream.ReadByte() >= 0)
        {
            throw new ArrayFormatException(name, "it holds more data than its header describes.");
        }
    }

    private static string Text(Span<byte> bytes, bool swapped, string name)
    {
        if (swapped)
        {
            Span<int> characters = MemoryMarshal.Cast<byte, int>(bytes);
            BinaryPrimitives.ReverseEndianness(characters, characters);
        }

        try
        {
            return Utf32.GetString(bytes).TrimEnd('\0');
        }
        catch (DecoderFallbackException error)
        {
            throw new ArrayFormatException(name, "a string is not valid Unicode.", error);
        }
    }

    private static byte[] Take(Stream stream, int count, string name)
    {
        var bytes = new byte[count];
        int read = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return read == count ? bytes : throw new ArrayFormatException(name, "it is cut short.");
    }
}
