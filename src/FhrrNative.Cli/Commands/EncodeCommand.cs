using System.CommandLine;
using FhrrNative.Algebra;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Commands;

internal sealed class EncodeCommand : FhrrCommand
{
    // A sum is made of blocks of this many coordinates, each of which pays for one grid.
    private const int SummedValues = 1 << 20;

    private readonly RowFlags flags;
    private readonly Option<VectorForm?> form;
    private readonly Option<bool> sum;
    private readonly Option<string?> weights, output;

    public EncodeCommand(Terminal terminal)
        : base(terminal, "encode", "Turn points into vectors.", "encode points.csv --space s.npz -o v.npy")
    {
        flags = new(this, "point");
        form = With(Flag.Choice<VectorForm>("--as", "Write complex vectors (default), real HRR vectors, or phases."));
        sum = With(Flag.Switch("--sum", "Write one vector: the sum of the points' encodings."));
        weights = With(Flag.Text("--weights", "FILE", "With --sum: a weight for each point, in the same order."));
        output = WithTableOutput();
    }

    protected override int Execute(Invocation run)
    {
        if (run.Get(weights) is not null && !run.Get(sum))
        {
            throw new UsageException("--weights needs --sum.");
        }

        SspSpace space = flags.LoadSpace(run);
        WeightSource? weighing = run.Get(weights) is { } file ? flags.OpenWeights(run, file) : null;
        RowSource points = flags.OpenPoints(run, space.Axes);
        Destination destination = run.OpenOutput(run.Get(output), TableFormats);
        destination.Write(stream =>
        {
            using var progress = new ProgressBar(run.Terminal, destination);
            var vectors = new VectorWriter(stream, destination.Extension, space, run.Get(form) ?? VectorForm.Fhrr);
            if (run.Get(sum))
            {
                vectors.Write(Sum(space, points, weighing, progress));
            }
            else
            {
                WriteEach(points, vectors, progress);
            }

            vectors.Finish();
        });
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

    private static ReadOnlySpan<ComplexF> Sum(SspSpace space, RowSource points, WeightSource? weights, ProgressBar progress)
    {
        WideSum total = space.SumOfEncodings(Backends.Get(Backend.Auto), [], [], default);
        double[] block = [];
        long done = 0;
        for (int count; (count = points.Read(ref block, SummedValues / space.Axes)) > 0;)
        {
            try
            {
                total = total.Add(space.SumOfEncodings(
                    Backends.Get(Backend.Auto), block.AsSpan(0, count * space.Axes), weights?.Take(count), default));
            }
            catch (ArgumentException error)
            {
                throw new UsageException($"{points.Name}: with row {done + 1} as point 0: {error.Message}");
            }

            progress.Show(done += count, points.FractionAfter);
        }

        weights?.Finish();
        return total.ToVector().Span;
    }
}
