using System.Text.Json;

namespace FhrrNative.Files;

/// <summary>
/// Streams a JSON array of rows, or a single flat row. An element is a number, null for NaN, or inside a row a pair
/// [real, imaginary].
/// </summary>
internal sealed class JsonArrayReader : RowReader
{
    // No number is this long, so a token that overflows the buffer is a fault.
    private const int BufferBytes = 1 << 16;

    // Two values for each element of the largest space.
    private const int MaxRowValues = 1 << 23;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[BufferBytes];
    private readonly List<double> row = [];
    private JsonReaderState state;
    private int start;
    private int end;
    private bool finalBlock;
    private bool pending;
    private bool flat;
    private int pairs;
    private int pairStart;
    private long rowsRead;

    public JsonArrayReader(Stream stream, string name)
        : base(name)
    {
        this.stream = stream;
        Refill();
        start = buffer.AsSpan().StartsWith(ByteOrderMark) ? ByteOrderMark.Length : 0;
        pending = NextRow();
        IsComplex = pairs > 0;
        Columns = IsComplex ? pairs : row.Count;
        if (pending && Columns == 0)
        {
            throw Fault("row 1 is empty.");
        }
    }

    private static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    /// <summary>Whether the start of a file is JSON, and not a title in brackets.</summary>
    public static bool Recognises(ReadOnlySpan<byte> start)
    {
        ReadOnlySpan<byte> blank = " \t\r\n"u8;
        start = start.TrimStart(ByteOrderMark).TrimStart(blank);
        return start is [(byte)'[', .. var rest]
            && (rest.TrimStart(blank) is not [byte first, ..] || "[]{-0123456789"u8.Contains(first));
    }

    protected override int ReadRows(Span<double> destination)
    {
        int rows = 0;
        for (; !destination.IsEmpty && (pending || NextRow()); destination = destination[ValuesPerRow..], rows++)
        {
            pending = false;
            if (row.Count != ValuesPerRow || pairs != (IsComplex ? Columns : 0))
            {
                throw Fault($"row {rowsRead} does not have {Columns} {(IsComplex ? "pairs" : "numbers")} and no more.");
            }

            row.CopyTo(destination);
        }

        return rows;
    }

    private bool NextRow()
    {
        row.Clear();
        pairs = 0;
        try
        {
            while (true)
            {
                var json = new Utf8JsonReader(buffer.AsSpan(start..end), finalBlock, state);
                bool whole = false;
                while (!whole && json.Read())
                {
                    whole = Accept(ref json);
                }

                start += (int)json.BytesConsumed;
                state = json.CurrentState;
                if (whole || finalBlock)
                {
                    rowsRead++;
                    return whole;
                }

                Refill();
            }
        }
        catch (JsonException error)
        {
            throw new ArrayFormatException(Name, $"row {rowsRead + 1} is cut short or is not valid JSON.", error);
        }
    }

    /// <summary>Takes one token, and returns whether it ends a row.</summary>
    private bool Accept(ref Utf8JsonReader json)
    {
        switch (json.TokenType, json.CurrentDepth)
        {
            case (JsonTokenType.StartArray, <= 2) when !flat:
                pairStart = row.Count;
                return false;
            case (JsonTokenType.EndArray, 2) when row.Count == pairStart + 2:
                pairs++;
                return false;
            case (JsonTokenType.EndArray, <= 1):
                return json.CurrentDepth == 1 || flat;
            case (JsonTokenType.Number or JsonTokenType.Null, int depth)
                when (depth > 1 || rowsRead == 0) && row.Count < MaxRowValues:
                flat = depth == 1;
                row.Add(json.TokenType == JsonTokenType.Number && json.TryGetDouble(out double x) ? x : double.NaN);
                return false;
            default:
                throw Fault($"row {rowsRead + 1} is too long, or is not an array of numbers or [re, im] pairs.");
        }
    }

    private void Refill()
    {
        int kept = end - start;
        if (kept == buffer.Length)
        {
            throw Fault($"row {rowsRead + 1} has a value of more than {BufferBytes} bytes.");
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        start = 0;
        end = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
        finalBlock = end < buffer.Length;
    }
}
