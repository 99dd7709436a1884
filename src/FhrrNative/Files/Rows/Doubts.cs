namespace FhrrNative.Files;

/// <summary>
/// Settles what one file leaves open, by the caller's option or else by a warning or a refusal, and keeps the record.
/// </summary>
internal sealed class Doubts(string name)
{
    private readonly List<ArrayWarning> warnings = [];
    private readonly HashSet<string> optionsUsed = [];

    public IReadOnlyList<ArrayWarning> Warnings => warnings;

    public IReadOnlySet<string> OptionsUsed => optionsUsed;

    /// <summary>The first row is a lone 0, as pandas names a column, and is left for the caller to judge.</summary>
    public bool FirstRowMayBeHeader { get; set; }

    public void Warn(string message, string? option = null) => warnings.Add(new(message, option));

    /// <summary>Returns an option's value, and notes that it mattered if it has one.</summary>
    public bool? Consult(string option, bool? value)
    {
        if (value is not null)
        {
            optionsUsed.Add(option);
        }

        return value;
    }

    /// <summary>Takes back the note on an option whose value came from the file, and not from the caller.</summary>
    public void Disregard(string option) => optionsUsed.Remove(option);

    /// <summary>The option's value, or else a guess with a warning.</summary>
    public bool Guess(string option, bool? value, bool guess, string warning)
    {
        if (value is null)
        {
            Warn(warning, option);
        }

        return Consult(option, value) ?? guess;
    }

    /// <summary>The option's value, where there is nothing to guess from.</summary>
    public bool Require(string option, bool? value, string seen) =>
        Consult(option, value) ?? throw new ArrayFormatException(name, seen) { Option = option };
}
