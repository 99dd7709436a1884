using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>Tells a text's delimiter and decimal mark.</summary>
internal sealed class Punctuation(ArrayReaderOptions options, Doubts doubts)
{
    // Of those that serve equally well, the first is taken.
    public const string Delimiters = ";\t,| ";

    private const string Option = nameof(ArrayReaderOptions.DecimalComma);

    /// <summary>The delimiter that gives the most rows of numbers.</summary>
    public char Delimiter(IReadOnlyList<string> lines)
    {
        (char best, int score) = Delimiters
            .Select(each => (Delimiter: each, Score: lines.Sum(line => Score(line, each))))
            .MaxBy(choice => choice.Score);
        if (score == 0)
        {
            return Delimiters.MaxBy(each => lines.Count(line => HasNumber(Cells.Split(line, each, ProbeCells))));
        }

        string[] data = [.. lines.Where(line => IsData(Cells.Split(line, ',', ProbeCells)))];
        if (best != ',' || !data.All(MayBeOneNumber) || lines.Except(data).Any(line => line.Contains(',')))
        {
            return best;
        }

        bool decimalComma = options is { DecimalComma: null, ExpectedColumns: int expected }
            ? expected != 2
            : doubts.Require(
                Option,
                options.DecimalComma,
                $"{ArrayFormatException.Quote(data[0])} may be two numbers, or one with a decimal comma.");
        return decimalComma ? ' ' : ',';
    }

    public bool HasDecimalComma(string[] cells, char delimiter)
    {
        string[] commas = [.. cells.Where(cell => cell.Contains(',') && !NumberText.TryParsePair(cell, out _))];
        if (!commas.All(cell => NumberText.IsGrouped(cell)))
        {
            return true;
        }

        if (cells.Any(cell => cell.Contains('.')))
        {
            return false;
        }

        return commas.Length == 0
            ? options.DecimalComma ?? delimiter == ';'
            : doubts.Require(
                Option,
                options.DecimalComma,
                $"the comma in {ArrayFormatException.Quote(commas[0])} may mark decimals or thousands.");
    }

    /// <summary>2 if the delimiter makes a line a sound row of numbers, 1 if a flawed one, and 0 if neither.</summary>
    private static int Score(string line, char delimiter)
    {
        string[] cells = Cells.Split(line, delimiter, ProbeCells);
        if ((cells.Length < 2 && delimiter != ' ') || !IsData(cells))
        {
            return 0;
        }

        bool numberOrLabel = IsNumber(cells[0]) || !cells[0].Any(char.IsDigit) || cells[0].Any(char.IsLetter);
        return numberOrLabel && cells.Skip(1).All(cell => cell.Length == 0 || IsNumber(cell)) ? 2 : 1;
    }

    private static bool MayBeOneNumber(string line) =>
        line.Trim().Split(',') is [string whole, string part] && IsInteger(whole) && NumberText.IsDigits(part);
}
