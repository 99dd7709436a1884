namespace FhrrNative.Cli.Output;

/// <summary>Lays out decoded points as the columns of a table.</summary>
internal sealed class ResultWriter(Stream stream, string extension, int axes, string[] further, bool withPhase)
{
    // A status is its index here in a .npy file, which holds only numbers.
    private static readonly DecodeStatus[] Statuses =
        [DecodeStatus.Ok, DecodeStatus.Ambiguous, DecodeStatus.NoMatch, DecodeStatus.Invalid];

    public TableWriter Table { get; } = new(
        stream,
        extension,
        axes,
        [
            "similarity", "status", .. TableWriter.PerAxis("se", axes), "passes", "budget_exhausted", .. further,
            .. TableWriter.Optional("phase", withPhase),
        ])
    {
        Worded = (axes + 1, [.. Statuses.Select(status => Flag.Word(status))]),
    };

    public void Add(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> errors,
        DecodeOutcome outcome,
        params ReadOnlySpan<double> values)
    {
        Table.Add(point);
        Table.Add(outcome.Similarity, Array.IndexOf(Statuses, outcome.Status));
        Table.Add(errors);
        Table.Add(outcome.Passes, outcome.BudgetExhausted ? 1 : 0);
        Table.Add(values);
        Table.Add(TableWriter.Optional(outcome.Phase, withPhase));
    }
}
