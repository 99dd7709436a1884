using System.CommandLine;
using FhrrNative.Cli.Decoding;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class MaximizeCommand : FhrrCommand
{
    private const string Summary = "Find where each vector's function is greatest, as for a density.";

    private readonly DecoderFlags flags;
    private readonly Option<string?> output;

    public MaximizeCommand(Terminal terminal)
        : base(terminal, "maximize", Summary, "maximize v.npy --basis A.npy --bounds -5:5")
    {
        flags = new(this);
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        (DecodeProblem problem, VectorSource vectors) = flags.Open(run);
        if (problem.Method != Method.Auto)
        {
            throw new UsageException($"maximize needs --method auto, not {Flag.Word(problem.Method)}.");
        }

        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        var decoder = new BatchDecoder(problem);
        long rows = 0, invalid = 0, incomplete = 0;
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            bool withPhase = problem.Options.IgnorePhase;
            string[] columns = withPhase ? ["value", "complete", "phase"] : ["value", "complete"];
            var table = new TableWriter(stream, destination.Extension, problem.Space.Axes, columns);
            foreach (VectorBatch batch in vectors.Batches())
            {
                progress.StartBatch(batch.Count, vectors.Rows.FractionAfter);
                foreach (Maximum maximum in decoder.Maximize(batch, progress))
                {
                    table.Add([.. maximum.Point, maximum.Value, maximum.Complete ? 1 : 0]);
                    table.Add(withPhase ? [maximum.Phase] : []);
                    invalid += double.IsNaN(maximum.Value) ? 1 : 0;
                    incomplete += maximum.Complete ? 0 : 1;
                }

                table.Flush();
                rows += batch.Count;
                progress.Show(rows, vectors.Rows.FractionAfter);
            }

            table.Finish();
        });
        if (invalid > 0)
        {
            run.Terminal.Say($"{invalid} of {rows} rows hold NaN or infinity.");
        }

        if (incomplete > invalid)
        {
            long cut = incomplete - invalid;
            run.Terminal.Say($"the budget paid for no complete search of {cut} of {rows} rows; --budget raises it.");
        }

        return 0;
    }
}
