using System.CommandLine;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class EncodeCommand : FhrrCommand
{
    private readonly RowFlags flags;
    private readonly Option<VectorForm?> form;
    private readonly Option<string?> output;

    public EncodeCommand(Terminal terminal)
        : base(terminal, "encode", "Turn points into vectors.", "encode points.csv --space s.npz -o v.npy")
    {
        flags = new(this, "point");
        form = With(Flag.Choice<VectorForm>("--as", "Write complex vectors (default), real HRR vectors, or phases."));
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        SspSpace space = flags.LoadSpace(run);
        RowSource points = flags.OpenPoints(run, space.Axes);
        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            var vectors = new VectorWriter(stream, destination.Extension, space, run.Get(form) ?? VectorForm.Fhrr);
            Func<long, double?> fraction = points.FractionAfter;
            double[] block = [];
            long done = 0;
            for (int count; (count = points.Read(ref block, points.BlockRows)) > 0;)
            {
                for (int row = 0; row < count; row++)
                {
                    try
                    {
                        vectors.Write(block.AsSpan(row * space.Axes, space.Axes));
                    }
                    catch (ArgumentException error)
                    {
                        throw new UsageException($"{points.Name}: row {done + 1}: {error.Message}");
                    }

                    progress.Show(++done, fraction);
                }
            }

            vectors.Finish();
        });
        return 0;
    }
}
