namespace FhrrNative.Files;

/// <summary>Notices a header that puts the columns in another order than the one they are read in.</summary>
internal static class ColumnOrder
{
    /// <summary>Whether the names are x, y and z, or one word with different numbers, and do not ascend.</summary>
    public static bool IsShuffled(string[] names)
    {
        int?[] ranks = [.. names.Select(name => Rank(name, Stem(names[0])))];
        return !ranks.Contains(null) && ranks.Distinct().Count() == ranks.Length && !ranks.SequenceEqual(ranks.Order());
    }

    private static string Stem(string name) => name.AsSpan().TrimEnd("0123456789").ToString();

    private static int? Rank(string name, string stem) =>
        name.ToUpperInvariant() is [>= 'X' and <= 'Z' and char letter] ? letter
        : Stem(name) == stem && int.TryParse(name.AsSpan(stem.Length), out int number) ? number
        : null;
}
