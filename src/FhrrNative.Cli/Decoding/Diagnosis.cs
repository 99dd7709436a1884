using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Counts outcomes and, when most rows match nothing, tries other readings of the input to find why.</summary>
internal sealed class Diagnosis(DecodeProblem problem)
{
    // A few vectors tell a right reading from a wrong one, and the limit keeps a failed run from growing long.
    private const int SampleRows = 5;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    // Length scales in use are mostly within this factor of 1.
    private const double Widening = 10;

    // Any small numbers, read as phases, match the origin. Phases a lobe or more from it have an RMS of about 1.8.
    private const double LeastPhaseSpread = 1;

    private VectorBatch? sample;
    private bool looksLikeHrr;
    private long unmatched;
    private long invalid;
    private long exhausted;

    public long Rows { get; private set; }

    public void Count(VectorBatch batch, int row, DecodeOutcome outcome)
    {
        looksLikeHrr |= Rows++ == 0 && batch.Form == VectorForm.Phases
            && RootMeanSquare(batch) * Math.Sqrt(batch.Size) is > 0.5 and < 2;
        invalid += outcome.Status == DecodeStatus.Invalid ? 1 : 0;
        exhausted += outcome.BudgetExhausted ? 1 : 0;
        if (outcome.Status == DecodeStatus.NoMatch)
        {
            unmatched++;
            sample ??= (batch with { Start = batch.Start + row, Count = batch.Count - row }).CopyFirst(SampleRows);
        }
    }

    public void Report(Terminal terminal)
    {
        if (looksLikeHrr)
        {
            terminal.Say("the first row has a length near 1, as an HRR vector does; if it is one, drop --phases.");
        }

        if (invalid > 0)
        {
            terminal.Say($"{invalid} of {Rows} rows are invalid: they hold NaN, infinity or an empty cell.");
        }

        if (exhausted > 0)
        {
            terminal.Say($"the budget ended the search for {exhausted} of {Rows} rows; --budget raises it.");
        }

        if (sample is not null)
        {
            string cause = 2 * unmatched > Rows - invalid ? " " + LikelyCause(sample) : "";
            terminal.Say($"{unmatched} of {Rows} rows are no-match.{cause}");
        }
    }

    private static double RootMeanSquare(VectorBatch reals) => Math.Sqrt(
        reals.CopyFirst(1).Values.Cast<IConvertible>().Average(value => Math.Pow(value.ToDouble(null), 2)));

    private string LikelyCause(VectorBatch vectors)
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        SspSpace space = problem.Space;
        if (vectors.Form != VectorForm.Fhrr)
        {
            bool phases = vectors.Form == VectorForm.Phases;
            VectorBatch reread = vectors with { Form = phases ? VectorForm.Hrr : VectorForm.Phases };
            if ((phases || RootMeanSquare(vectors) > LeastPhaseSpread) && Matches(reread, space, problem.Bounds))
            {
                return phases ? "They match as HRR vectors: drop --phases." : "They match as phases: add --phases.";
            }

            SpectrumOrder other = space.Spectrum == SpectrumOrder.Fft ? SpectrumOrder.Centered : SpectrumOrder.Fft;
            var reordered = SspSpace.FromPhases(space.GetPhases(), other).WithLengthScales([.. space.LengthScales]);
            if (!phases && Matches(vectors, reordered, problem.Bounds))
            {
                return $"They match in the other spectrum order: use --spectrum {Flag.Word(other)}.";
            }
        }

        if (problem.Method != Method.Auto && Matches(vectors, space, problem.Bounds))
        {
            return "They match with --method auto.";
        }

        double[] reach = [.. problem.Bounds.Ranges.Select(range => Widening * Math.Max(-range.Lower, range.Upper))];
        return Matches(vectors, space, new Bounds([.. reach.Select(far => (-far, far))]))
            ? "They match outside the bounds: check --bounds and --length-scale."
            : "Check that the basis is the one that encoded them, then --length-scale and --bounds"
                + (vectors.Form == VectorForm.Fhrr ? "." : ", and for real rows --spectrum and --phases.");

        bool Matches(VectorBatch batch, SspSpace trial, Bounds bounds)
        {
            try
            {
                limit.Token.ThrowIfCancellationRequested();
                var decoder = new SspDecoder(trial, bounds, new() { Threads = problem.Options.Threads });
                DecodeResult[] results = decoder.DecodeBatch(batch.All, limit.Token);
                int matched = results.Count(each => each.Status is DecodeStatus.Ok or DecodeStatus.Ambiguous);
                return 2 * matched > batch.Count;
            }
            catch (Exception error) when (error is OperationCanceledException or ArgumentException)
            {
                // The trial is too large to plan or to finish, so it tells nothing.
                return false;
            }
        }
    }
}
