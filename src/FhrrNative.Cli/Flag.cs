using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;

namespace FhrrNative.Cli;

/// <summary>Makes options whose values are checked as they are parsed, and read alike in every locale.</summary>
internal static class Flag
{
    public static Option<string?> Text(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    public static Option<bool> Switch(string name, string help) =>
        new(name) { Description = help, Arity = ArgumentArity.Zero };

    public static Option<int?> Integer(string name, int least, int most, string help) =>
        Parsed<int?>(name, "N", help, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int n) && n >= least && n <= most ? n : null);

    public static Option<double?> Number(string name, string value, string help) =>
        Parsed(name, value, help, "a number", ParseNumber);

    public static Option<double[]?> Numbers(string name, string value, string help) =>
        Parsed(name, value, help, "numbers separated by commas", text => ParseNumbers(text, ','));

    public static Option<string[]?> Names(string name, string help) =>
        Parsed<string[]?>(name, "NAME[,...]", help, "names separated by commas", text =>
        {
            string[] names = text.Split(',', StringSplitOptions.TrimEntries);
            return names.Contains("") ? null : names;
        });

    /// <summary>One of the members of an enumeration, in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string help)
        where T : struct, Enum
    {
        string names = string.Join('|', Enum.GetValues<T>().Select(value => Word(value)));
        return Parsed(name, names, help, names, text => Enum.GetValues<T>().Cast<T?>()
            .FirstOrDefault(value => Word(value!).Equals(text, StringComparison.OrdinalIgnoreCase)));
    }

    public static Option<(double, double)[]?> Bounds(string help) => Parsed<(double, double)[]?>(
        "--bounds", "LO:HI[,...]", help, "ranges such as -5:5 or 0:10,-1:1", text =>
        {
            double[]?[] ranges = [.. text.Split(',').Select(range => ParseNumbers(range, ':'))];
            return ranges.All(ends => ends is [_, _]) ? [.. ranges.Select(ends => (ends![0], ends[1]))] : null;
        });

    public static Option<string?> Output(string help) =>
        new("--output", "-o") { HelpName = "FILE", Description = help };

    public static Option<T?> Parsed<T>(string name, string value, string help, string wanted, Func<string, T?> parse) =>
        new(name)
        {
            HelpName = value,
            Description = help,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Refuse<T>(result, name, wanted),
        };

    /// <summary>The word by which flags and results name a member of an enumeration, such as no-match.</summary>
    public static string Word(Enum value) => value is DecodeStatus or DecodeReason or SpaceKind
        ? JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString())
        : value.ToString().ToLowerInvariant();

    private static T? Refuse<T>(ArgumentResult result, string name, string wanted)
    {
        result.AddError($"{name} takes {wanted}, not '{result.Tokens[0].Value}'.");
        return default;
    }

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private static double[]? ParseNumbers(string text, char separator)
    {
        double?[] numbers = [.. text.Split(separator).Select(ParseNumber)];
        return numbers.Contains(null) ? null : [.. numbers.Cast<double>()];
    }
}
