using System.CommandLine;
using System.CommandLine.Parsing;

namespace FhrrNative.Cli;

/// <summary>The parser takes an unknown flag for a file's name, and then blames the real one.</summary>
internal static class MistypedFlag
{
    // A flag is suggested if at most this share of its letters must change.
    private const double MostChanged = 0.35;

    /// <returns>A message about the first unknown flag, or null if there is none.</returns>
    public static string? In(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = [.. command.Options.Select(flag => flag.Name)];
        string? typed = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument)
            .Select(token => token.Value.Split('=')[0])
            .FirstOrDefault(word => word is ['-', '-', >= 'A' and <= 'z', ..] && !known.Contains(word));
        if (typed is null)
        {
            return null;
        }

        string? meant = known.OrderBy(flag => EditDistance(flag, typed)).FirstOrDefault(flag =>
            flag.StartsWith(typed, StringComparison.Ordinal) || EditDistance(flag, typed) <= MostChanged * flag.Length);
        return $"{command.Name} has no flag {typed}.{(meant is null ? "" : $" Did you mean {meant}?")}";
    }

    /// <summary>Levenshtein's: the fewest letters to add, drop or replace.</summary>
    private static int EditDistance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
