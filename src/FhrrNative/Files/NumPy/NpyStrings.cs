using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace FhrrNative.Files;

/// <summary>A .npy list of NumPy's Unicode strings: UTF-32, each padded with zeros to the longest.</summary>
internal static partial class NpyStrings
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
        string header = ReadHeader(stream, name);
        Match type = TypePattern().Match(header);
        Match shape = ShapePattern().Match(header);
        if (!type.Success || !shape.Success)
        {
            throw new ArrayFormatException(name, "it is not a list of strings; make it with numpy.array(names, str).");
        }

        int length = int.Parse(type.Groups["length"].ValueSpan, CultureInfo.InvariantCulture);
        int count = int.Parse(shape.Groups["count"].ValueSpan, CultureInfo.InvariantCulture);
        if (length > MaxLength)
        {
            throw new ArrayFormatException(name, $"its strings have more than {MaxLength} characters.");
        }

        bool swapped = type.Groups["order"].Value == (BitConverter.IsLittleEndian ? ">" : "<");
        for (int i = 0; i < count; i++)
        {
            yield return Text(Take(stream, length * sizeof(int), name), swapped, name);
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

    // NumPy writes version 1 for every array that has no named fields.
    private static string ReadHeader(Stream stream, string name)
    {
        byte[] start = Take(stream, NpyHeader.Magic.Length + 2 + sizeof(ushort), name);
        if (!start.AsSpan().StartsWith(NpyHeader.Magic) || start[NpyHeader.Magic.Length] != 1)
        {
            throw new ArrayFormatException(name, "it does not start as a .npy array of version 1 does.");
        }

        int length = BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan()[^sizeof(ushort)..]);
        return Encoding.Latin1.GetString(Take(stream, length, name));
    }

    private static byte[] Take(Stream stream, int count, string name)
    {
        var bytes = new byte[count];
        int read = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return read == count ? bytes : throw new ArrayFormatException(name, "it is cut short.");
    }

    [GeneratedRegex("'descr': *'(?<order>[<>])U(?<length>[1-9][0-9]{0,8})'")]
    private static partial Regex TypePattern();

    [GeneratedRegex(@"'shape': *\((?<count>[0-9]{1,9}),\)")]
    private static partial Regex ShapePattern();
}
