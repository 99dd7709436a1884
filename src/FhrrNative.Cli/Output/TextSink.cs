using System.Globalization;
using System.Numerics;
using System.Text;

namespace FhrrNative.Cli.Output;

/// <summary>Writes rows of CSV or a JSON array, with numbers that read back exactly and no allocation.</summary>
internal sealed class TextSink(Stream stream, bool json)
{
    // Room for any number or column name.
    private const int LongestPiece = 64;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;
    private bool anyRows;

    public bool IsJson => json;

    public void Text(ReadOnlySpan<char> text) => Advance(Encoding.UTF8.GetBytes(text, Room()));

    public void Number<T>(T value)
        where T : IFloatingPoint<T>
    {
        if (json && !T.IsFinite(value))
        {
            Text("null");
            return;
        }

        value.TryFormat(Room(), out int written, default, CultureInfo.InvariantCulture);
        Advance(written);
    }

    public void BeginRow(string bracket)
    {
        if (json)
        {
            Text(anyRows ? ",\n" : "[\n");
            Text(bracket);
        }

        anyRows = true;
    }

    public void EndRow(string bracket) => Text(json ? bracket : "\n");

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }

    public void Finish()
    {
        Text(!json ? "" : anyRows ? "\n]\n" : "[]\n");
        Flush();
    }

    private void Advance(int written) => used += written;

    private Span<byte> Room()
    {
        if (used > buffer.Length - LongestPiece)
        {
            Flush();
        }

        return buffer.AsSpan(used);
    }
}
