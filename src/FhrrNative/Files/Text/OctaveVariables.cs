using System.Globalization;

namespace FhrrNative.Files;

/// <summary>
/// Follows the comments by which Octave's <c>save</c> starts each variable, so that only one matrix is read.
/// </summary>
/// <param name="file">The file's name, for messages.</param>
/// <param name="wanted">The variable to read, or null for the only one.</param>
internal sealed class OctaveVariables(string file, string? wanted)
{
    private const int MostListed = 20;
    private const string CellElement = "<cell-element>";

    // Octave lists numbers under these types too, but they are not the rows of the matrix.
    private static readonly string[] OtherLayouts = ["range", "diagonal", "sparse", "permutation", "struct", "cell"];

    private readonly List<string> passedOver = [];
    private string? announced;
    private string? chosen;

    // A struct's fields follow it, and are announced as variables are.
    private bool awaitsFieldCount;
    private long fieldsLeft;

    /// <summary>Whether the lines that follow belong to something else than the array that is read.</summary>
    public bool IsSkipping { get; private set; } = wanted is not null;

    /// <summary>Whether the array is one of Octave's variables.</summary>
    public bool Found => chosen is not null;

    /// <summary>Takes the next comment line.</summary>
    public void Note(ReadOnlySpan<char> comment)
    {
        if (announced is not null && Value(comment, "type") is { } type)
        {
            Begin(announced, type);
        }
        else if (Found && !IsSkipping && Value(comment, "ndims") is not null)
        {
            throw NotRows("stored as a list of elements");
        }

        if (awaitsFieldCount && Value(comment, "length") is { } length)
        {
            awaitsFieldCount = false;
            fieldsLeft += ushort.TryParse(length, CultureInfo.InvariantCulture, out ushort count) ? count : 0;
        }

        announced = Value(comment, "name");
    }

    /// <summary>Checks, at the end of the file, that the wanted variable was in it.</summary>
    public void Finish()
    {
        if (wanted is null || Found)
        {
            return;
        }

        throw passedOver.Count == 0
            ? ArrayFormatException.HasNoNames(file)
            : Unsettled($"it has no array '{wanted}', only {string.Join(", ", passedOver)}.");
    }

    private static string? Value(ReadOnlySpan<char> comment, string key) =>
        comment is ['#' or '%', ' ', .. var text] && text.StartsWith(key) && text[key.Length..] is [':', .. var value]
            ? value.Trim().ToString()
            : null;

    private void Begin(string name, string type)
    {
        awaitsFieldCount = type.EndsWith("struct", StringComparison.Ordinal);
        if (name == CellElement || fieldsLeft > 0)
        {
            fieldsLeft -= name == CellElement ? 0 : 1;
            IsSkipping = true;
            return;
        }

        IsSkipping = wanted is null ? type.EndsWith("string", StringComparison.Ordinal) : name != wanted;
        if (IsSkipping)
        {
            if (passedOver.Count < MostListed)
            {
                passedOver.Add(ArrayFormatException.Quote(name));
            }

            return;
        }

        if (chosen is not null)
        {
            throw Unsettled($"it holds several arrays, among them {ArrayFormatException.Quote(chosen)} and "
                + $"{ArrayFormatException.Quote(name)}.");
        }

        chosen = name;
        if (OtherLayouts.Any(layout => type.Contains(layout, StringComparison.Ordinal)))
        {
            throw NotRows($"of type {ArrayFormatException.Quote(type)}");
        }
    }

    private ArrayFormatException Unsettled(string cause) =>
        new(file, cause) { Option = nameof(ArrayReaderOptions.ArrayName) };

    private ArrayFormatException NotRows(string how) => new(
        file,
        $"Octave's variable {ArrayFormatException.Quote(chosen)} is {how}, not rows of numbers. "
        + "Save a matrix X with csvwrite('v.csv', full(X)).");
}
