using System.CommandLine;
using FhrrNative.Cli.Decoding;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class DecodeCommand : FhrrCommand
{
    private readonly DecoderFlags flags;
    private readonly PeaksFlag peaks;
    private readonly Option<bool> details;
    private readonly Option<string?> output;

    public DecodeCommand(Terminal terminal)
        : base(terminal, "decode", "Find the point in each vector.", "decode v.npy --basis A.npy --bounds -5:5")
    {
        flags = new(this);
        peaks = new(this, "Find up to N points in each vector, one result row each.");
        details = With(Flag.Switch("--details", "Add columns: reason, ruled_out and, with --peaks, unexplained."));
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        (DecodeProblem problem, VectorSource vectors) = flags.Open(run);
        int? most = peaks.Get(run, problem);
        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        var decoder = new BatchDecoder(problem);
        var diagnosis = new Diagnosis(problem, decoder.Plan);
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            var extras = new ResultWriter.Extras(most is not null, problem.Options.IgnorePhase, run.Get(details));
            var results = new ResultWriter(stream, destination.Extension, problem.Space.Axes, extras);
            foreach (VectorBatch batch in vectors.Batches())
            {
                progress.StartBatch(batch.Count, vectors.Rows.FractionAfter);
                if (most is null)
                {
                    AddPoints(decoder, batch, results, diagnosis);
                }
                else
                {
                    AddPeaks(decoder.DecodePeaks(batch, most.Value, progress), batch, results, diagnosis);
                }

                results.Table.Flush();
                progress.Show(diagnosis.Rows, vectors.Rows.FractionAfter);
            }

            results.Table.Finish();
        });
        diagnosis.Report(run.Terminal);
        return 0;
    }

    private static void AddPoints(BatchDecoder decoder, VectorBatch batch, ResultWriter results, Diagnosis diagnosis)
    {
        ReadOnlySpan<DecodeOutcome> outcomes = decoder.Decode(batch);
        for (int row = 0; row < outcomes.Length; row++)
        {
            results.Add(decoder.Point(row), decoder.StandardError(row), outcomes[row]);
            diagnosis.Count(batch, row, outcomes[row], decoder.Point(row));
        }
    }

    /// <summary>A lone best estimate comes from a search of its own, which the budget may not have ended.</summary>
    private static DecodeOutcome OutcomeOf(Decomposition<DecodeResult> found, int rank) =>
        found.Parts[rank].Outcome with { BudgetExhausted = found.BudgetExhausted || found.Parts[rank].BudgetExhausted };

    private static void AddPeaks(
        Decomposition<DecodeResult>[] found, VectorBatch batch, ResultWriter results, Diagnosis diagnosis)
    {
        for (int row = 0; row < found.Length; row++)
        {
            foreach ((int rank, DecodeResult peak) in found[row].Parts.Index())
            {
                var part = new ResultWriter.Part(diagnosis.Rows, rank, peak.Weight, found[row].Unexplained);
                results.Add([.. peak.Point], [.. peak.StandardError], OutcomeOf(found[row], rank), part);
            }

            diagnosis.Count(batch, row, OutcomeOf(found[row], 0));
        }
    }
}
