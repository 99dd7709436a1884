using System.CommandLine;
using FhrrNative.Files;

namespace FhrrNative.Cli.Input;

/// <summary>The flags that settle what an input file leaves open.</summary>
internal sealed class InputFlags
{
    private const string ArrayOption = nameof(ArrayReaderOptions.ArrayName);
    private const string ColumnsOption = nameof(ArrayReaderOptions.ColumnNames);
    private const string HeaderOption = nameof(ArrayReaderOptions.Header);
    private const string IndexOption = nameof(ArrayReaderOptions.IndexColumn);
    private const string DecimalOption = nameof(ArrayReaderOptions.DecimalComma);

    private readonly Option<Answer?> header = Flag.Choice<Answer>(
        "--header", "Whether a first text row that counts 0, 1, 2..., or is only partly numbers, is a header.");

    private readonly Option<Answer?> index = Flag.Choice<Answer>(
        "--index-column", "Whether a first text column that counts the rows, or is one too many, is an index.");

    private readonly Option<Mark?> mark =
        Flag.Choice<Mark>("--decimal", "The decimal mark, where text such as 1,234 leaves it open.");

    // Not bool: the parser lets only "true" or "false" follow a flag of that type.
    private enum Answer
    {
        Yes,
        No,
    }

    private enum Mark
    {
        Comma,
        Point,
    }

    public IEnumerable<Option> All => [header, index, mark];

    /// <summary>Names the flag that stands for a reader's option in a file with this role.</summary>
    public static string Advice(string? option, FileRole role) => (option, role) switch
    {
        (ArrayOption, FileRole.Basis) => " Name one with --basis-array.",
        (ArrayOption, FileRole.Weights) => " Name a .npz file's array with --weights-column, or save it alone.",
        (ArrayOption, _) => " Name one with --array.",
        (ColumnsOption, FileRole.Points) => " Name the coordinates with --columns, and weights with --weights-column.",
        (ColumnsOption, FileRole.Vectors) => " Name those to read with --columns, as in --columns v0:v1023.",
        (ColumnsOption, FileRole.Weights) => " Name the one to read with --weights-column.",
        (HeaderOption, _) => " Say which with --header yes|no.",
        (IndexOption, _) => " Say which with --index-column yes|no.",
        (DecimalOption, _) => " Give the decimal mark with --decimal comma|point.",
        _ => "",
    };

    /// <summary>A reader's warning, with the flag that overrules its guess.</summary>
    public static string Explain(ArrayWarning warning, FileRole role) => warning.Option == HeaderOption
        ? $"{warning.Message} If it is data, add --header no; if not, --header yes."
        : warning.Message + Advice(warning.Option, role);

    public ArrayReaderOptions Read(ParseResult line) => new()
    {
        Header = line.GetValue(header) is { } isHeader ? isHeader == Answer.Yes : null,
        IndexColumn = line.GetValue(index) is { } isIndex ? isIndex == Answer.Yes : null,
        DecimalComma = line.GetValue(mark) is { } chosen ? chosen == Mark.Comma : null,
    };

    /// <summary>Once the inputs are open, points out a flag that settled two, or that dropped nothing.</summary>
    public void Review(Invocation run)
    {
        Check(header, HeaderOption, run.Get(header) == Answer.Yes);
        Check(index, IndexOption, run.Get(index) == Answer.Yes);
        Check(mark, DecimalOption, asksToDrop: false);

        void Check(Option flag, string option, bool asksToDrop)
        {
            ArrayReader[] settled = [.. run.Arrays.Where(file => file.OptionsUsed.Contains(option))];
            if (settled is [{ Name: string first }, { Name: string second }])
            {
                run.Terminal.Say($"{flag.Name} applies to both {first} and {second}. If they differ, save the space "
                    + "first with fhrr space create, and give it with --space.");
            }
            else if (settled is [] && asksToDrop)
            {
                run.Terminal.Say($"{flag.Name} yes changed nothing, as no file leaves that in doubt. Rows and columns "
                    + "of ordinary numbers are read as data.");
            }
        }
    }
}
