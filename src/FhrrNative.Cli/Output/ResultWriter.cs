namespace FhrrNative.Cli.Output;

/// <summary>Lays out decoded points as the columns of a table.</summary>
internal sealed class ResultWriter
{
    // A status is its index here in a .npy file, which holds only numbers. A reason is its own value.
    private static readonly DecodeStatus[] Statuses =
        [DecodeStatus.Ok, DecodeStatus.Ambiguous, DecodeStatus.NoMatch, DecodeStatus.Invalid];

    private readonly Extras extras;

    public ResultWriter(Stream stream, string extension, int axes, Extras extras)
    {
        this.extras = extras;
        List<string> columns = ["similarity", "status", .. TableWriter.PerAxis("se", axes)];
        columns.AddRange("passes", "budget_exhausted");
        columns.AddRange(extras.Peaks ? ["row", "peak", "weight"] : []);
        columns.AddRange(extras.Phase ? ["phase"] : []);
        columns.AddRange(extras.Details ? ["reason", "ruled_out"] : []);
        columns.AddRange(extras.Details && extras.Peaks ? ["unexplained"] : []);
        Table = new(stream, extension, axes, [.. columns]);
        Table.Words["status"] = [.. Statuses.Select(status => Flag.Word(status))];
        Table.Words["reason"] = [.. Enum.GetValues<DecodeReason>().Select(reason => Flag.Word(reason))];
    }

    public TableWriter Table { get; }

    public void Add(ReadOnlySpan<double> point, ReadOnlySpan<double> errors, DecodeOutcome outcome, Part part = default)
    {
        Table.Add(point);
        Table.Add(outcome.Similarity, Array.IndexOf(Statuses, outcome.Status));
        Table.Add(errors);
        Table.Add(outcome.Passes, outcome.BudgetExhausted ? 1 : 0);
        Table.Add(extras.Peaks ? [part.Row, part.Rank, part.Weight] : []);
        Table.Add(extras.Phase ? [outcome.Phase] : []);
        Table.Add(extras.Details ? [(int)outcome.Reason, outcome.HigherPeakRuledOut ? 1 : 0] : []);
        Table.Add(extras.Details && extras.Peaks ? [part.Unexplained] : []);
    }

    /// <summary>Which of the optional columns the table has.</summary>
    public readonly record struct Extras(bool Peaks, bool Phase, bool Details);

    /// <summary>A point of a sum: its vector's row, its rank and weight, and what all the points leave.</summary>
    public readonly record struct Part(long Row, int Rank, double Weight, double Unexplained);
}
