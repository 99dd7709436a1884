using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>
/// The ways in which a file's shape can give the rows that a command needs. Each gives null if the shape is another.
/// </summary>
/// <param name="reader">The file, not yet read.</param>
/// <param name="expected">The width that is needed, and the most that any of the ways accepts.</param>
/// <param name="transposed">Whether the reader was asked to transpose.</param>
/// <param name="fractionOfFile">How much of the file has been read, if that can be known.</param>
internal sealed class RowFit(ArrayReader reader, int expected, bool transposed, Func<double?> fractionOfFile)
{
    // What is read to count rows is kept up to this size, which holds any one vector.
    private const int MaxCountedValues = 1 << 24;

    private readonly Lazy<(long? Rows, double[] Values)> start = new(() => ReadStart(reader, expected));

    public bool IsComplex => reader.IsComplex;

    public int Columns => reader.Columns;

    public string TransposeAdvice => $"{(transposed ? "drop" : "add")} --transpose";

    /// <summary>Null if the file states none, and has more than <c>expected</c>.</summary>
    private long? Rows => start.Value.Rows;

    /// <summary>The rows as they are.</summary>
    public RowSource? AsRows(params int[] widths) => Columns == 0 || widths.Contains(Columns)
        ? new(reader, Columns == 0 ? expected : Columns, fractionOfFile)
        : null;

    /// <summary>A single column, as one row.</summary>
    public RowSource? AsOneColumn(params int[] widths) => Columns == 1 ? AsOneRow(widths, IsComplex) : null;

    /// <summary>Two real columns, as the parts of one complex row.</summary>
    public RowSource? AsTwoParts(params int[] widths) =>
        Columns == 2 && !IsComplex ? AsOneRow(widths, complex: true) : null;

    /// <summary>A single row, as a row for each of its elements.</summary>
    public RowSource? AsOneRowOfScalars() =>
        Rows == 1 && start.Value.Values.Length > 0 ? new(reader.Name, start.Value.Values, 1, IsComplex) : null;

    /// <param name="reason">What fixes the width, to end a sentence.</param>
    /// <param name="advice">What to add, unless the file looks transposed.</param>
    public ArrayFormatException Refusal(string reason, string advice = "")
    {
        string seen = Rows is null ? "its rows have" : Rows == 1 ? "its one row has" : $"its {Rows} rows have";
        advice = Rows == expected ? $" It looks transposed: {TransposeAdvice}." : advice;
        return Fault($"{seen} {Columns} elements, but {reason}.{advice}");
    }

    /// <summary>A refusal that also says how to choose among a table's columns, if it has too many.</summary>
    public ArrayFormatException Fault(string cause) => Columns > expected && reader.ColumnRemark is { } remark
        ? new(reader.Name, $"{cause} {remark}") { Option = nameof(ArrayReaderOptions.ColumnNames) }
        : new(reader.Name, cause);

    private static (long? Rows, double[] Values) ReadStart(ArrayReader reader, int limit)
    {
        int stored = reader.Columns * (reader.IsComplex ? 2 : 1);
        long wanted = Math.Min(reader.Rows ?? long.MaxValue, limit + 1L);
        if (wanted == 0 || wanted * stored > MaxCountedValues)
        {
            return (reader.Rows, []);
        }

        double[] values = new double[wanted * stored];
        int rows = reader.Read(values);
        return (reader.Rows ?? (rows <= limit ? rows : null), values[..(rows * stored)]);
    }

    private RowSource? AsOneRow(int[] widths, bool complex) => widths.Any(width => width == Rows)
        ? new(reader.Name, start.Value.Values, (int)Rows!.Value, complex)
        : null;
}
