using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The flags that settle what an input file leaves open.</summary>
internal sealed class InputFlags
{
    private readonly Option<bool?> header =
        Flag.Either("--header", "yes", "no", "Whether a first text row that counts 0, 1, 2... is a header.");

    private readonly Option<bool?> index =
        Flag.Either("--index-column", "yes", "no", "Whether a first text column that counts the rows is an index.");

    private readonly Option<bool?> mark =
        Flag.Either("--decimal", "comma", "point", "The decimal mark, where text such as 1,234 leaves it open.");

    public IEnumerable<Option> All => [header, index, mark];

    /// <summary>Names the flag that stands for a reader's option.</summary>
    public static string Advice(string? option) => option switch
    {
        nameof(ArrayReaderOptions.ArrayName) => " Name one with --array, or for a basis with --basis-array.",
        nameof(ArrayReaderOptions.Header) => " Say which with --header yes|no.",
        nameof(ArrayReaderOptions.IndexColumn) => " Say which with --index-column yes|no.",
        nameof(ArrayReaderOptions.DecimalComma) => " Give the decimal mark with --decimal comma|point.",
        _ => "",
    };

    public ArrayReaderOptions Read(ParseResult line) => new()
    {
        Header = line.GetValue(header),
        IndexColumn = line.GetValue(index),
        DecimalComma = line.GetValue(mark),
    };
}
