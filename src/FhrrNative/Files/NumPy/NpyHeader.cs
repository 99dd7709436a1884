using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace FhrrNative.Files;

/// <summary>The start of a .npy file: a Python dictionary that gives the element type, order and shape.</summary>
/// <param name="Kind">NumPy's letter for the type: f, c, i, u or b, or U for strings.</param>
/// <param name="ItemSize">The bytes in a number, or the characters in a string.</param>
/// <param name="Swapped">Whether the byte order is not this machine's.</param>
/// <param name="FortranOrder">Whether the columns are contiguous.</param>
/// <param name="Shape">The length of each dimension.</param>
/// <param name="Length">The bytes before the data.</param>
internal sealed record NpyHeader(char Kind, int ItemSize, bool Swapped, bool FortranOrder, long[] Shape, int Length)
{
    // The header of a numeric array takes about 128 bytes.
    private const int MaxLength = 1 << 16;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    /// <summary>Reads the header of an array of numbers or, if that is asked for, of a list of strings.</summary>
    public static NpyHeader Read(Stream stream, string name, bool ofStrings = false)
    {
        byte[] start = Take(Magic.Length + 2);
        if (!start.AsSpan().StartsWith(Magic))
        {
            throw Fault("it does not start as a .npy array does.");
        }

        byte[] size = start[^2] switch
        {
            1 => Take(2),
            2 or 3 => Take(4),
            _ => throw Fault($"it is .npy version {start[^2]}; versions 1 to 3 can be read."),
        };
        uint length = BinaryPrimitives.ReadUInt32LittleEndian([.. size, 0, 0]);
        string text = Encoding.UTF8.GetString(
            length <= MaxLength ? Take((int)length) : throw Fault($"the header claims to be {length} bytes long."));
        text = string.Concat(text.Where(c => !char.IsWhiteSpace(c))).Replace('"', '\'');

        string type = Value("descr") switch
        {
            ['\'', .. string rest] => rest.Split('\'')[0],
            ['[', ..] => throw Fault("it holds records with named fields; save a plain numeric array."),
            _ => throw Damaged("descr"),
        };
        string code = type.TrimStart('<', '>', '|', '=');
        bool isNumeric =
            code is "f2" or "f4" or "f8" or "c8" or "c16" or "b1" or ['i' or 'u', '1' or '2' or '4' or '8'];
        if (!isNumeric && !ofStrings)
        {
            throw Fault(code switch
            {
                ['O', ..] => "it holds Python objects, which are never loaded; save a numeric array.",
                ['U' or 'S', ..] => "it holds strings, not numbers.",
                _ => $"elements of type {ArrayFormatException.Quote(type)} cannot be read; use float64 or complex128.",
            });
        }

        bool isSized = int.TryParse(code.AsSpan(Math.Min(code.Length, 1)), NumberStyles.None, null, out int itemSize);
        bool fortran = Value("fortran_order").Split(',', '}')[0] switch
        {
            "True" => true,
            "False" => false,
            _ => throw Damaged("fortran_order"),
        };
        long[] shape = Value("shape").Split(')') is [['(', .. string lengths], _, ..]
            ? [.. lengths.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Dimension)]
            : throw Damaged("shape");
        if (ofStrings && !(code is ['U', ..] && isSized && itemSize > 0 && shape.Length == 1))
        {
            throw Fault("it is not a list of strings; make it with numpy.array(names, str).");
        }

        bool swapped = type[0] == (BitConverter.IsLittleEndian ? '>' : '<');
        return new(code[0], itemSize, swapped, fortran, shape, start.Length + size.Length + (int)length);

        ArrayFormatException Fault(string cause) => new(name, cause);

        ArrayFormatException Damaged(string key) => Fault($"the header is damaged: it has no valid '{key}'.");

        string Value(string key) => text.Split($"'{key}':") is [_, string value] ? value : throw Damaged(key);

        long Dimension(string digits) =>
            long.TryParse(digits.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long value)
                ? value
                : throw Damaged("shape");

        byte[] Take(int count)
        {
            byte[] bytes = new byte[count];
            return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
                ? bytes
                : throw Fault("the file is cut short inside its header.");
        }
    }

    /// <summary>Writes a version 1 header. Its length is fixed, so that it can be rewritten in place.</summary>
    public static void Write(Stream stream, string code, params long[] shape)
    {
        const byte TextLength = 118;
        string lengths = string.Join(", ", shape) + (shape.Length == 1 ? "," : "");
        char order = BitConverter.IsLittleEndian ? '<' : '>';
        string text = $"{{'descr': '{order}{code}', 'fortran_order': False, 'shape': ({lengths}), }}";
        stream.Write([.. Magic, 1, 0, TextLength, 0, .. Encoding.ASCII.GetBytes(text.PadRight(TextLength - 1) + "\n")]);
    }
}
