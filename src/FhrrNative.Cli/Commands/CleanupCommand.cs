using System.CommandLine;
using FhrrNative.Cli.Decoding;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class CleanupCommand : FhrrCommand
{
    private readonly DecoderFlags flags;
    private readonly Option<VectorForm?> form;
    private readonly Option<string?> output;

    public CleanupCommand(Terminal terminal)
        : base(
            terminal,
            "cleanup",
            "Replace each vector by the exact encoding of its decoded point.",
            "cleanup v.npy --space s.npz --bounds -5:5 -o clean.npy")
    {
        flags = new(this);
        form = With(Flag.Choice<VectorForm>("--as", "The form of the vectors written. Default: that of the input."));
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        (DecodeProblem problem, VectorSource vectors) = flags.Open(run);
        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        var decoder = new BatchDecoder(problem);
        var diagnosis = new Diagnosis(problem, decoder.Plan);
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            var clean = new VectorWriter(stream, destination.Extension, problem.Space, run.Get(form) ?? vectors.Form);
            foreach (VectorBatch batch in vectors.Batches())
            {
                ReadOnlySpan<DecodeOutcome> outcomes = decoder.Decode(batch);
                for (int row = 0; row < outcomes.Length; row++)
                {
                    diagnosis.Count(batch, row, outcomes[row], decoder.Point(row));
                    if (outcomes[row].Status == DecodeStatus.Invalid)
                    {
                        clean.WriteInvalid();
                    }
                    else
                    {
                        clean.Write(decoder.Point(row));
                    }
                }

                progress.Show(diagnosis.Rows, vectors.Rows.FractionAfter);
            }

            clean.Finish();
        });
        diagnosis.Report(run.Terminal);
        return 0;
    }
}
