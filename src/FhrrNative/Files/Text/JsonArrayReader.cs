using System.Runtime.InteropServices;

namespace FhrrNative.Files;

/// <summary>
/// Streams nested JSON arrays, one or a sequence of them. The innermost arrays are the rows, unless they are
/// [real, imaginary] pairs inside rows.
/// </summary>
internal sealed class JsonArrayReader : RowReader
{
    // Two values for each element of the largest space.
    private const int MaxRowValues = 1 << 23;

    private readonly JsonScanner json;

    // The numbers that have been scanned: one row, or at the start as many as it took to tell the shape.
    private readonly List<double> values = [];
    private readonly int numberDepth;
    private readonly int rowDepth;
    private int taken;
    private long rowsRead;
    private long pairsScanned;

    public JsonArrayReader(JsonScanner json, string name, ArrayReaderOptions options)
        : base(name)
    {
        this.json = json;
        JsonToken token;
        do
        {
            token = Next();
        }
        while (token == JsonToken.Open);

        if (token != JsonToken.Number)
        {
            bool noRows = json.Depth == 0 && Next() == JsonToken.End;
            Rows = noRows ? 0 : throw Fault("row 1 is empty.");
            return;
        }

        values.Add(json.Value);
        numberDepth = json.Depth;
        Columns = FinishInnermost(1);
        IsComplex = Columns == 2 && numberDepth > 1 && ArePairs(options);
        Columns = IsComplex ? values.Count / 2 : Columns;
        rowDepth = IsComplex ? numberDepth - 1 : numberDepth;
        IsStack = rowDepth > 2;
    }

    /// <summary>The row being scanned. Until the shape is known, each pair of a plain matrix counts as one.</summary>
    private long RowNumber => (rowDepth == 0 && numberDepth == 2 ? pairsScanned : rowsRead) + 1;

    protected override int ReadRows(Span<double> destination)
    {
        int rows = 0;
        for (; !destination.IsEmpty && (taken < values.Count || ScanRow()); rows++)
        {
            CollectionsMarshal.AsSpan(values).Slice(taken, ValuesPerRow).CopyTo(destination);
            destination = destination[ValuesPerRow..];
            taken += ValuesPerRow;
            rowsRead++;
        }

        return rows;
    }

    /// <summary>Scans on from a first array of two numbers, to tell whether it is an element or a row.</summary>
    private bool ArePairs(ArrayReaderOptions options)
    {
        pairsScanned = 1;
        if (json.IsComplex || options.IsOneVector)
        {
            return FinishPairs(MaxRowValues / 2) ? true : throw Misshapen("is too long");
        }

        if (options is { ExpectedColumns: 2, Transpose: false })
        {
            // They are the rows, unless two of them make a row.
            return numberDepth == 3 && FinishPairs(most: 2) && values.Count == 4;
        }

        if (!FinishPairs(MaxRowValues / 2))
        {
            return numberDepth == 2 ? false : throw Misshapen("is too long");
        }

        // A sequence of arrays is one level deeper than it looks.
        return numberDepth > 2 || json.Peek() is not null;
    }

    /// <summary>Scans pairs to the end of their array. Returns false once there prove to be too many.</summary>
    private bool FinishPairs(int most)
    {
        while (values.Count <= 2 * most)
        {
            JsonToken token = Next();
            if (token == JsonToken.Close)
            {
                return true;
            }

            if (token != JsonToken.Open || FinishInnermost(0) != 2)
            {
                throw Misshapen("has an array that is not a pair of numbers, as those before it are");
            }

            pairsScanned++;
        }

        return false;
    }

    /// <summary>Scans to the end of an array of numbers, and returns its length.</summary>
    private int FinishInnermost(int scanned)
    {
        for (JsonToken token; (token = Next()) != JsonToken.Close; scanned++)
        {
            if (token != JsonToken.Number || scanned == MaxRowValues)
            {
                throw Misshapen("is too long, or mixes numbers and arrays");
            }

            values.Add(json.Value);
        }

        return scanned;
    }

    private bool ScanRow()
    {
        values.Clear();
        taken = 0;
        while (json.Depth < rowDepth)
        {
            switch (Next())
            {
                case JsonToken.End:
                    return false;
                case JsonToken.Number:
                    throw Misshapen("is a number, and not an array as the first is");
            }
        }

        bool whole = IsComplex ? FinishPairs(Columns) : FinishInnermost(0) > 0;
        return whole && values.Count == ValuesPerRow
            ? true
            : throw Misshapen($"does not have {Columns} {(IsComplex ? "pairs" : "numbers")} and no more");
    }

    private JsonToken Next()
    {
        try
        {
            return json.Next();
        }
        catch (FormatException error) when (error is not ArrayFormatException)
        {
            throw Fault($"row {RowNumber} {error.Message}");
        }
    }

    private ArrayFormatException Misshapen(string how) => Fault($"row {RowNumber} {how}.");
}
