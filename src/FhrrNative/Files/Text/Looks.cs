using System.Buffers;
using System.Globalization;
using System.Numerics;

namespace FhrrNative.Files;

/// <summary>What a cell or a row looks like, before it is known how the file writes its numbers.</summary>
internal static class Looks
{
    /// <summary>So many cells that count 0, 1, 2... are not data by chance.</summary>
    public const int LongCount = 8;

    /// <summary>The cells of a line that are looked at to tell whether it is data.</summary>
    public const int ProbeCells = 64;

    // What people write in place of digits. Each is replaced by a digit, and the rest must be arithmetic.
    private static readonly string[] ValueWords =
        ["np.pi", "math.pi", "pi", "π", "sqrt(", "exp(", "log(", "sin(", "cos(", "None", "null", "true", "false", "?"];

    private static readonly string[] Placeholders =
        ["-", "--", "–", "—", ".", "...", "…", "tbd", "tba", "tbc", "todo", "n.a.", "missing", "unknown", "pending"];

    private static readonly string[] TotalWords =
        ["total", "totals", "grand total", "subtotal", "sum", "all", "mean", "average", "summe", "gesamt", "somme"];

    private static readonly SearchValues<char> Arithmetic = SearchValues.Create("0123456789.,+-*/^()% ");

    /// <summary>A number that can be read, with either decimal mark.</summary>
    public static bool IsNumber(string cell) =>
        NumberText.TryParse(cell, true, out _, out _) || NumberText.IsGrouped(cell);

    public static bool IsInteger(string cell) => NumberText.IsDigits(cell.AsSpan().TrimStart('-'));

    public static bool IsFraction(string cell) => RealValue(cell) % 1 is > 0 or < 0;

    /// <summary>A value that cannot be read, such as <c>pi</c>, <c>1/2</c> or <c>None</c>. A date is not one.</summary>
    public static bool IsFormula(string cell)
    {
        string digits = ValueWords.Aggregate(
            cell, (text, word) => text.Replace(word, "1", StringComparison.OrdinalIgnoreCase));
        bool date = "-/.".Any(mark => cell.Split(mark) is [_, _, _] parts && parts.All(IsInteger));
        return !date && !IsNumber(cell) && digits.Any(char.IsAsciiDigit)
            && !digits.AsSpan().ContainsAnyExcept(Arithmetic);
    }

    /// <summary>A number or a formula. A bare i, j or im is more often a name.</summary>
    public static bool IsValue(string cell) => IsNumber(cell) ? !IsUnit(cell) : IsFormula(cell);

    /// <summary>A value, or something that starts as a number does, such as <c>1.5m</c> or <c>$3</c>.</summary>
    public static bool MayBeValue(string cell) => StartsWithDigit(cell) || IsValue(cell);

    public static bool StartsWithDigit(string cell) => char.IsDigit(cell.FirstOrDefault(char.IsLetterOrDigit));

    /// <summary>The value of a real number, or NaN for any other cell.</summary>
    public static double RealValue(string cell) =>
        NumberText.TryParse(cell, true, out Complex value, out bool complex) && !complex ? value.Real : double.NaN;

    /// <summary>Whether the cells are the whole numbers from a given one upwards, in bare digits.</summary>
    public static bool Counts(IEnumerable<string> cells, int from) =>
        cells.All(cell => cell == from++.ToString(CultureInfo.InvariantCulture));

    /// <summary>A name that pandas or R gives an index by itself, and never a column of data.</summary>
    public static bool IsAutomaticName(string name) =>
        name is "" or "...1" || name.StartsWith("Unnamed: 0", StringComparison.OrdinalIgnoreCase);

    public static bool IsIndexName(string name) =>
        IsAutomaticName(name) || name.ToUpperInvariant() is "INDEX" or "ID" or "ROW" or "LEVEL_0";

    /// <summary>A label that a spreadsheet or pandas gives to a row that sums up the others.</summary>
    public static bool IsTotal(ReadOnlySpan<char> label)
    {
        foreach (string word in TotalWords)
        {
            if (label.TrimEnd(':').Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public static bool HasContent(string[] row) => row.Any(cell => cell.Length > 0);

    /// <summary>A row with a mistyped number is still data, so it is reported and not skipped as a title.</summary>
    public static bool IsData(string[] row)
    {
        string[] cells = [.. row.Where(cell => cell.Length > 0).Take(ProbeCells)];
        int numbers = cells.Count(cell => !IsUnit(cell) && IsNumber(cell));
        if (numbers == 0)
        {
            return cells.Length > 0 && cells.All(cell => cell == cells[0] && IsNumber(cell));
        }

        // Half and half is a label and a number, unless that is whole, as in "Run 7".
        bool labelled = 2 * numbers == cells.Length && !IsInteger(cells[^1]);
        return 2 * numbers > cells.Length || IsNumber(cells[0]) || labelled;
    }

    /// <summary>A row with a number among its words. It is data if the text has no row more like data.</summary>
    public static bool HasNumber(string[] row) => row.Length > 1 && row.Any(cell => IsNumber(cell) && !IsUnit(cell));

    /// <summary>What people write where they have no value yet.</summary>
    public static bool IsPlaceholder(string cell) => Placeholders.Contains(cell, StringComparer.OrdinalIgnoreCase);

    private static bool IsUnit(string cell) => cell is "i" or "j" or "I" or "J" or "im";
}
