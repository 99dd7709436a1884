using System.CommandLine;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class EncodeCommand : FhrrCommand
{
    private readonly RowFlags flags;
    private readonly Option<VectorForm?> form;
    private readonly Option<bool> sum;
    private readonly Option<string?> weights, weightsColumn, output;

    public EncodeCommand(Terminal terminal)
        : base(terminal, "encode", "Turn points into vectors.", "encode points.csv --space s.npz -o v.npy")
    {
        flags = new(this, "point");
        form = With(Flag.Choice<VectorForm>("--as", "Write complex vectors (default), real HRR vectors, or phases."));
        sum = With(Flag.Switch("--sum", "Write one vector: the sum of the points' encodings."));
        weights = With(Flag.Text("--weights", "FILE", "With --sum: a weight for each point, in the same order."));
        weightsColumn = With(Flag.Text(
            "--weights-column", "NAME", "With --sum: the weights' column, in --weights or else in the points' file."));
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        string? file = run.Get(weights), column = run.Get(weightsColumn);
        if ((file ?? column) is not null && !run.Get(sum))
        {
            throw new UsageException($"{(file is null ? weightsColumn : weights).Name} needs --sum.");
        }

        SspSpace space = flags.LoadSpace(run);
        WeightSource? weighing = file is null ? null : flags.OpenWeights(run, file, column);
        RowSource points = flags.OpenPoints(run, space.Axes, file is null ? column : null);
        var total = new PointSum(space, points, weighing);
        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            var vectors = new VectorWriter(stream, destination.Extension, space, run.Get(form) ?? VectorForm.Fhrr);
            if (run.Get(sum))
            {
                vectors.Write(total.Run(progress).Span);
            }
            else
            {
                WriteEach(points, vectors, progress);
            }

            vectors.Finish();
        });
        if (total.HadHeader && !flags.IsHeaderSettled(run))
        {
            run.Terminal.Say($"{Invocation.NameOf(file!)}: the first row, '0', was taken for a header, because there "
                + "is one row more than there are points.");
        }

        return 0;
    }

    private static void WriteEach(RowSource points, VectorWriter vectors, ProgressBar progress)
    {
        Func<long, double?> fraction = points.FractionAfter;
        double[] block = [];
        long done = 0;
        for (int count; (count = points.Read(ref block, points.BlockRows)) > 0;)
        {
            for (int row = 0; row < count; row++)
            {
                try
                {
                    vectors.Write(block.AsSpan(row * points.Width, points.Width));
                }
                catch (ArgumentException error)
                {
                    throw new UsageException($"{points.Name}: row {done + 1}: {error.Message}");
                }

                progress.Show(++done, fraction);
            }
        }
    }
}
