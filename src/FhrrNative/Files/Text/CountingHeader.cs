using static FhrrNative.Files.Looks;

namespace FhrrNative.Files;

/// <summary>Tells the 0, 1, 2... by which pandas names columns from a row of data that happens to count.</summary>
internal sealed class CountingHeader
{
    private const string Option = nameof(ArrayReaderOptions.Header);

    private readonly string[] above;
    private readonly string[] row;
    private readonly string[][] below;

    // The row in three parts: what stands above an index, the numbers, and what stands above remarks.
    private readonly string[] corner;
    private readonly string[] numbers;
    private readonly string[] tail;

    /// <param name="above">The row before, or none.</param>
    /// <param name="row">The first row that looks like data.</param>
    /// <param name="below">Some of the rows after it.</param>
    public CountingHeader(string[] above, string[] row, string[][] below)
    {
        this.above = above;
        this.row = row;
        this.below = below;
        corner = [.. row.TakeWhile(cell => !IsNumber(cell))];
        string[] rest = [.. row.Skip(corner.Length).Where(cell => cell.Length > 0)];
        numbers = [.. rest.TakeWhile(IsNumber)];
        tail = rest[numbers.Length..];
    }

    private bool IsLong => numbers.Length >= LongCount;

    /// <summary>Whether the row is a header. A guess is reported with <paramref name="quoted"/> for the row.</summary>
    public bool Decide(string quoted, ArrayReaderOptions options, Doubts doubts)
    {
        if (!(CountsFrom(0) || (IsLong && CountsFrom(1))) || corner.Any(IsFormula) || tail.Any(MayBeValue))
        {
            return false;
        }

        // A printed table has no cell above its index.
        if (HeadsAnIndex() || (corner.Length == 0 && below.Length > 1 && below.All(HasOneMore)))
        {
            return true;
        }

        if (options.CountsRows && row is ["0"])
        {
            doubts.FirstRowMayBeHeader = doubts.Consult(Option, options.Header) != false;
            return false;
        }

        bool named = above.Length == row.Length
            && above.Distinct().Count(name => name.Length > 0 && !MayBeValue(name)) == row.Length;
        bool labelled = HasContent(corner) && !below.Any(each => IsNumber(each[0]));
        bool remarked = tail.Length > 0 && below.Any(each => each.Contains(tail[0]));
        if (named || remarked || (labelled && !Counts(numbers, 0)))
        {
            // One word above one column may as well be a title.
            return row.Length == 1 ? Guess(false) : Assume(false);
        }

        if (below.Length == 0)
        {
            bool emptyTable = IsLong && numbers.Length == options.ExpectedColumns;
            return emptyTable ? Guess(true) : Assume(false);
        }

        // pandas writes every float with a point, so whole numbers further down suggest typed data.
        bool typed = below.Any(each => each.Skip(corner.Length).Take(numbers.Length).Any(IsInteger));
        if (IsLong)
        {
            return typed || labelled || tail.Length > 0 ? Guess(true) : Assume(true);
        }

        return tail.Length > 0 ? Guess(false)
            : !typed || corner.Length > 0 ? Guess(true)
            : doubts.Require(Option, options.Header, $"the first row, {quoted}, may be data or a header.");

        bool Assume(bool header) => doubts.Consult(Option, options.Header) ?? header;

        bool Guess(bool header) => doubts.Guess(
            Option,
            options.Header,
            header,
            $"the first row, {quoted}, was taken for {(header ? "a header" : "data")}.");
    }

    private bool HasOneMore(string[] other) => other.Length == row.Length + 1 && other[^1].Length > 0;

    private bool CountsFrom(int first)
    {
        // Above an index of whole numbers, the count may have been through a spreadsheet's number format.
        bool reformatted = corner.Length > 0 && !below.Any(each => IsFraction(each[0]));
        return numbers.Length > 0 && (reformatted
            ? numbers.Select(RealValue).SequenceEqual(Enumerable.Range(first, numbers.Length).Select(n => (double)n))
            : Counts(numbers, first));
    }

    /// <summary>Whether the corner names an index. Empty cells with nothing below them are only a margin.</summary>
    private bool HeadsAnIndex() => corner.Length > 0 && corner.All(IsIndexName)
        && (HasContent(corner) || below.Length == 0 || below.Any(each => HasContent([.. each.Take(corner.Length)])));
}
