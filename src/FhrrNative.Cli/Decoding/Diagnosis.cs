using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Counts outcomes, and reports those that need explaining and any sign that the input was misread.</summary>
internal sealed class Diagnosis(DecodeProblem problem, SspDecoder decoder)
{
    private readonly RowSample sample = new();
    private readonly Dictionary<DecodeReason, long> unmatched = [];
    private readonly OriginCheck origin = new(problem);
    private long invalid;
    private long exhausted;

    public long Rows { get; private set; }

    /// <summary>Counts a row. Its point is left out if it is only one of those that the row was asked for.</summary>
    public void Count(VectorBatch batch, int row, DecodeOutcome outcome, ReadOnlySpan<double> point = default)
    {
        Rows++;
        if (!point.IsEmpty && outcome.Status is DecodeStatus.Ok or DecodeStatus.Ambiguous)
        {
            origin.Offer(batch, row, point);
        }

        exhausted += outcome.BudgetExhausted ? 1 : 0;
        if (outcome.Status == DecodeStatus.NoMatch)
        {
            unmatched[outcome.Reason] = unmatched.GetValueOrDefault(outcome.Reason) + 1;
        }

        if (outcome.Status == DecodeStatus.Invalid)
        {
            invalid++;
        }
        else
        {
            sample.Offer(batch, row);
        }
    }

    public void Report(Terminal terminal)
    {
        if (invalid > 0)
        {
            terminal.Say($"{invalid} of {Rows} rows are invalid: they hold NaN, infinity or an empty cell.");
        }

        if (exhausted > 0)
        {
            terminal.Say($"the budget ended the search for {exhausted} of {Rows} rows; {BudgetAdvice.For(decoder)}");
        }

        if (sample.IsEmpty)
        {
            return;
        }

        using var trials = new Trials(terminal.Clock);
        VectorBatch rows = sample.ToBatch();
        string? wrongUnit = rows.Form == VectorForm.Phases ? PhaseUnits.Warning(problem, rows, trials) : null;
        if (wrongUnit is not null)
        {
            terminal.Say(wrongUnit);
        }
        else if (LookLikeHrr(rows) && trials.Succeed(problem, rows with { Form = VectorForm.Hrr }))
        {
            terminal.Say("the rows have lengths near 1, and match as HRR vectors; if they are, drop --phases.");
        }
        else if (origin.Warning(Rows, trials) is { } atOrigin)
        {
            terminal.Say(atOrigin);
        }

        if (unmatched.Count > 0)
        {
            long count = unmatched.Values.Sum();
            DecodeReason commonest = unmatched.MaxBy(pair => pair.Value).Key;
            var advice = new NoMatchAdvice(problem, rows, trials);
            bool needsAdvice = wrongUnit is null && 2 * count > Rows - invalid;
            string share = unmatched[commonest] == count ? "" : $" for {unmatched[commonest]} of them";
            terminal.Say($"{count} of {Rows} rows are no-match: {NoMatchAdvice.Cause(commonest)}{share}."
                + (needsAdvice ? advice.For(commonest) : ""));
        }
    }

    /// <summary>Read as phases, such small numbers match the origin.</summary>
    private bool LookLikeHrr(VectorBatch rows) => rows.Form == VectorForm.Phases && !problem.HalfSpectra
        && rows.RootMeanSquare() * Math.Sqrt(rows.Size) is > 0.5 and < 2;
}
