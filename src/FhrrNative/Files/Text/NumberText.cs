using System.Buffers;
using System.Globalization;
using System.Numerics;

namespace FhrrNative.Files;

/// <summary>Parses a real or complex number as NumPy, Octave or a spreadsheet writes it, in any locale.</summary>
internal static class NumberText
{
    /// <summary>The longest cell that is a number. Two doubles at full precision take 55 characters.</summary>
    public const int MaxLength = 256;

    private static readonly SearchValues<char> ErrorLetters = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0¡¿");

    /// <summary>Parses one cell.</summary>
    /// <param name="cell">The text, trimmed.</param>
    /// <param name="decimalComma">Whether a comma is a decimal mark. If not, it may only group thousands.</param>
    /// <param name="value">The number.</param>
    /// <param name="complex">Whether it was written with an imaginary part.</param>
    public static bool TryParse(ReadOnlySpan<char> cell, bool decimalComma, out Complex value, out bool complex)
    {
        complex = TryParsePair(cell, out value);
        if (complex)
        {
            return true;
        }

        cell = cell is ['(', .. var inside, ')'] && UnitLength(inside.Trim()) > 0 ? inside.Trim() : cell;
        if (cell.Length > MaxLength)
        {
            return false;
        }

        Span<char> text = stackalloc char[cell.Length];
        cell.CopyTo(text);
        text.Replace('\u2212', '-');
        if (decimalComma)
        {
            text.Replace(',', '.');
        }
        else if (IsGrouped(text))
        {
            value = double.Parse(text, NumberStyles.Number, CultureInfo.InvariantCulture);
            return true;
        }

        int unit = UnitLength(text);
        complex = unit > 0;
        if (complex)
        {
            return TryParseComplex(text[..^unit].TrimEnd('*'), out value);
        }

        bool parsed = TryParseReal(text, out double real);
        value = real;
        return parsed;
    }

    /// <summary>Whether commas group the digits in threes, as in <c>-1,234.5</c>.</summary>
    public static bool IsGrouped(ReadOnlySpan<char> cell)
    {
        cell = cell is ['-' or '+', .. var unsigned] ? unsigned : cell;
        int first = cell.IndexOf(',');
        if (first is < 1 or > 3 || cell[0] == '0' || !IsDigits(cell[..first]))
        {
            return false;
        }

        for (cell = cell[first..]; cell is [',', _, _, _, ..] && IsDigits(cell[1..4]);)
        {
            cell = cell[4..];
        }

        return cell.IsEmpty || (cell[0] == '.' && IsDigits(cell[1..]));
    }

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>Whether the text starts with a spreadsheet's error, such as #N/A, #DIV/0! or #WERT!.</summary>
    public static bool StartsWithError(ReadOnlySpan<char> text)
    {
        if (text is not ['#', .. var rest])
        {
            return false;
        }

        int letters = rest.IndexOfAnyExcept(ErrorLetters);
        ReadOnlySpan<char> word = letters < 0 ? rest : rest[..letters];
        return word is "N/A" or "NV" or "N/D" or "N/B"
            || (letters > 0 && rest[letters..] is ['!' or '?'] or ['!' or '?', ',' or ';' or '\t' or '|' or ' ', ..]);
    }

    /// <summary>Whether a cell is a signed imaginary part alone, such as <c>+2.5e-1j</c>.</summary>
    public static bool IsSignedImaginary(ReadOnlySpan<char> cell) => cell is ['+' or '-', .. var unsigned]
        && UnitLength(unsigned) is int unit and > 0 && TryParseReal(unsigned[..^unit], out _);

    /// <summary>
    /// Parses <c>(re,im)</c>, as Octave, C++ and Fortran write a complex number, or .NET's <c>&lt;re; im&gt;</c>.
    /// </summary>
    public static bool TryParsePair(ReadOnlySpan<char> cell, out Complex value)
    {
        if (cell is ['<', .. var parts, '>'] && parts.Length <= MaxLength)
        {
            // .NET writes each part in the user's culture.
            cell = $"({parts.ToString().Replace(',', '.').Replace(';', ',').Replace('\u2212', '-')})";
        }

        if (cell is ['(', .. var inside, ')'] && inside.IndexOf(',') is int comma and >= 0
            && TryParseReal(inside[..comma].Trim(), out double real)
            && TryParseReal(inside[(comma + 1)..].Trim(), out double imaginary))
        {
            value = new(real, imaginary);
            return true;
        }

        value = default;
        return false;
    }

    /// <summary>Parses a real number with a decimal point. The words for a missing value give NaN.</summary>
    public static bool TryParseReal(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        if (text.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        value = double.NaN;
        return text is "NA" or "N/A" or "n/a" or "<NA>" || StartsWithError(text);
    }

    private static int UnitLength(ReadOnlySpan<char> text) =>
        text is [.., 'i', 'm'] ? 2 : text is [.., 'i' or 'j' or 'I' or 'J'] ? 1 : 0;

    private static bool TryParseComplex(ReadOnlySpan<char> text, out Complex value)
    {
        // The imaginary part starts at the last sign that belongs to no exponent.
        int split = text.LastIndexOfAny('+', '-');
        while (split > 0 && text[split - 1] is 'e' or 'E')
        {
            split = text[..split].LastIndexOfAny('+', '-');
        }

        double sign = split >= 0 && text[split] == '-' ? -1 : 1;
        ReadOnlySpan<char> before = text[..Math.Max(split, 0)].TrimEnd();
        ReadOnlySpan<char> after = text[(split + 1)..].Trim();
        if (before is [_, .., '+'])
        {
            before = before[..^1];
        }

        double real = 0, imaginary = 1;
        bool parsed = (before.IsEmpty || TryParseReal(before, out real))
            && (after.IsEmpty || TryParseReal(after, out imaginary));
        value = new(real, sign * imaginary);
        return parsed;
    }
}
