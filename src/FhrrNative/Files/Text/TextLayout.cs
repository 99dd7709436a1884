using System.Globalization;
using System.Numerics;

namespace FhrrNative.Files;

/// <summary>Where the numbers lie in a text file and how they are written, as told from its first lines.</summary>
internal sealed class TextLayout
{
    // So many cells that count 0, 1, 2... are not data by chance.
    private const int LongCount = 8;

    // Cells of a line that are looked at to choose the delimiter.
    private const int ProbeCells = 64;

    private readonly string name;
    private readonly ArrayReaderOptions options;

    public TextLayout(IReadOnlyList<string> lines, string name, ArrayReaderOptions options)
    {
        this.name = name;
        this.options = options.Transpose ? options with { ExpectedColumns = null } : options;
        Delimiter = ChooseDelimiter(lines);
        string[][] rows = [.. lines.Select(line => Split(line, Delimiter).ToArray())];
        FirstLine = Array.FindIndex(rows, IsData);
        if (FirstLine < 0)
        {
            throw new ArrayFormatException(
                name, $"it has no rows of numbers; it starts with {ArrayFormatException.Quote(lines[0])}.");
        }

        FirstLine -= FirstLine > 0 && IsGarbled(rows[FirstLine - 1], rows[FirstLine].Length) ? 1 : 0;
        FirstLine += IsCountingHeader(rows[FirstLine..]) ? 1 : 0;
        string[] header = Array.FindLast(rows[..FirstLine], HasContent) ?? [];
        string[][] data = [.. rows[FirstLine..].Where(HasContent)];

        // Empty cells at the edges are a spreadsheet's margins, unless the header names them.
        string[][] table = data.Length == 0 || header.Length == data[0].Length ? [header, .. data] : data;
        int firstWidth = (data.FirstOrDefault() ?? header).Length;
        End = Math.Min(firstWidth, table.Max(row => Array.FindLastIndex(row, cell => cell.Length > 0)) + 1);
        Start = table.Where(HasContent).Min(row => Array.FindIndex(row, cell => cell.Length > 0));
        Width = End;
        if (End - Start > 1 && data.All(row => row.Length > Start) && HasIndex(header, data))
        {
            Start++;
        }

        // Of the table that decoding writes, only the coordinates are wanted; of any other, no remarks.
        int similarity = Array.IndexOf(header, "similarity");
        End = header is ["x0", ..] && similarity > Start ? Math.Min(similarity, End) : End;
        while (End - Start > 1 && data.Length > 1 && data.All(row => row.Length >= End && !IsNumber(row[End - 1]))
            && data.Any(row => row[End - 1].Any(char.IsLetter)))
        {
            End--;
        }

        string[] cells = [.. data.SelectMany(row => row.Take(End).Skip(Start))];
        DecimalComma = HasDecimalComma(cells);
        IsComplex = cells.Any(cell => NumberText.TryParse(cell, DecimalComma, out _, out bool complex) && complex);
    }

    public char Delimiter { get; }

    /// <summary>How many of the lines come before the data.</summary>
    public int FirstLine { get; }

    /// <summary>The first cell of a row that is read.</summary>
    public int Start { get; }

    /// <summary>The cell after the last that is read.</summary>
    public int End { get; }

    /// <summary>The cells that every row must have.</summary>
    public int Width { get; }

    public bool DecimalComma { get; }

    public bool IsComplex { get; }

    public string? Warning { get; private set; }

    private static List<string> Split(string line, char delimiter, int most = int.MaxValue)
    {
        List<string> cells = [];
        for (var each = new Cells(line, delimiter); cells.Count < most && each.MoveNext();)
        {
            cells.Add(each.Current.ToString());
        }

        return cells;
    }

    private static bool HasContent(string[] row) => row.Any(cell => cell.Length > 0);

    private static bool IsNumber(string cell) =>
        NumberText.TryParse(cell, true, out _, out _) || NumberText.IsGrouped(cell);

    private static bool IsInteger(string cell) => NumberText.IsDigits(cell.AsSpan().TrimStart('-'));

    /// <summary>A row with a mistyped number is still data, so it is reported and not skipped as a title.</summary>
    private static bool IsData(IEnumerable<string> row)
    {
        string[] cells = [.. row.Where(cell => cell.Length > 0).Take(ProbeCells)];
        int numbers = cells.Count(cell => cell is not ("i" or "j" or "I" or "J") && IsNumber(cell));
        return numbers > 0 ? 2 * numbers > cells.Length || IsNumber(cells[0]) || !IsInteger(cells[^1])
                && 2 * numbers == cells.Length
            : cells.Length > 0 && cells.All(cell => cell == cells[0] && IsNumber(cell));
    }

    /// <summary>Whether a row that would pass for a header is decimal numbers in a form that cannot be read.</summary>
    private static bool IsGarbled(string[] row, int width) => row.Length == width
        && row.All(cell => char.IsDigit(cell.FirstOrDefault(char.IsLetterOrDigit)))
        && row.Any(cell => cell.AsSpan().ContainsAny('.', ','));

    private static bool Counts(IEnumerable<string> cells, int from) =>
        cells.All(cell => cell == from++.ToString(CultureInfo.InvariantCulture));

    private char ChooseDelimiter(IReadOnlyList<string> lines)
    {
        // The one that gives most rows of numbers; of equals, the first.
        char best = ";\t,| ".MaxBy(delimiter => lines.Sum(line =>
        {
            List<string> cells = Split(line, delimiter, ProbeCells);
            return (cells.Count < 2 && delimiter != ' ') || !IsData(cells) ? 0
                : cells.Skip(1).All(cell => cell.Length == 0 || IsNumber(cell))
                    && (IsNumber(cells[0]) || !cells[0].Any(char.IsDigit) || cells[0].Any(char.IsLetter)) ? 2 : 1;
        }));
        string[] data = [.. lines.Where(line => IsData(Split(line, ',', ProbeCells)))];
        bool pairs = best == ',' && data.All(line =>
            line.Trim().Split(',') is [string whole, string part] && IsInteger(whole) && NumberText.IsDigits(part));
        if (!pairs || lines.Except(data).Any(line => line.Contains(',')))
        {
            return best;
        }

        bool? known = options.ExpectedColumns is int expected ? expected != 2 : null;
        return options.DecimalComma ?? known ?? throw Ambiguous(
            $"{ArrayFormatException.Quote(data[0])} may be two numbers, or one with a decimal comma.",
            nameof(options.DecimalComma)) ? ' ' : ',';
    }

    /// <summary>Whether the first row is the 0, 1, 2... by which pandas names columns.</summary>
    private bool IsCountingHeader(string[][] rows)
    {
        string[] first = [.. rows[0].Where(cell => cell.Length > 0)];
        string[] numbers = IsNumber(first[0]) ? first : first[1..];
        if (!IsNumber(rows[0][0]))
        {
            // Beside a corner cell, the count may have been through a spreadsheet's number format.
            numbers = [.. numbers.Select(cell => NumberText.TryParse(cell, true, out Complex value, out bool complex)
                && !complex ? value.Real.ToString(CultureInfo.InvariantCulture) : cell)];
        }

        if (!Counts(numbers, 0) && !(numbers.Length >= LongCount && Counts(numbers, 1)))
        {
            return false;
        }

        if (!IsNumber(rows[0][0]))
        {
            return true;
        }

        if (options.Header is not null || numbers.Length >= LongCount || rows.Length == 1)
        {
            return options.Header ?? numbers.Length >= LongCount;
        }

        // pandas writes every float with a point, so whole numbers further down suggest typed data.
        string seen = $"the first row, {ArrayFormatException.Quote(string.Join(Delimiter, first))},";
        if (rows.Skip(1).Any(row => row.Any(IsInteger)))
        {
            throw Ambiguous($"{seen} may be data or a header.", nameof(options.Header));
        }

        Warning = $"{seen} was taken for a header.";
        return true;
    }

    private bool HasIndex(string[] header, string[][] data)
    {
        string[] first = [.. data.Select(row => row[Start])];
        bool named = header.Length >= End && header[Start + 1].Length > 0
            && header[Start].ToUpperInvariant() is "" or "INDEX" or "ID" or "ROW" or "UNNAMED: 0";
        if (named || (first.All(cell => cell.Length > 0 && !IsNumber(cell)) && first.Length > 1))
        {
            return true;
        }

        bool counts = first.Length > 0 && (Counts(first, 0) || Counts(first, 1));
        if (!counts || options.ExpectedColumns is not null)
        {
            return counts && (options.IndexColumn ?? true) && End - Start == options.ExpectedColumns + 1;
        }

        return options.IndexColumn ?? (first.Length >= LongCount
            ? throw Ambiguous(
                "the first column counts the rows: it may be data or an index.", nameof(options.IndexColumn))
            : false);
    }

    private bool HasDecimalComma(string[] cells)
    {
        string[] commas = [.. cells.Where(cell => cell.Contains(','))];
        if (commas.Length == 0 || commas.All(cell => NumberText.IsGrouped(cell)))
        {
            return !cells.Any(cell => cell.Contains('.')) && (options.DecimalComma ?? (commas.Length == 0
                ? Delimiter == ';'
                : throw Ambiguous(
                    $"the comma in {ArrayFormatException.Quote(commas[0])} may mark decimals or thousands.",
                    nameof(options.DecimalComma))));
        }

        return true;
    }

    private ArrayFormatException Ambiguous(string seen, string option) => new(name, seen) { Option = option };
}
