using System.CommandLine;
using FhrrNative.Cli.Decoding;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;
using FhrrNative.Cli.Plots;

namespace FhrrNative.Cli.Commands;

internal sealed class MapCommand : FhrrCommand
{
    private readonly DecoderFlags flags;
    private readonly Option<int?> row;
    private readonly Option<double[]?> axes;
    private readonly Option<string?> output;

    public MapCommand(Terminal terminal)
        : base(
            terminal,
            "map",
            "Draw a vector's similarity as a curve or heat map, with the decoded point marked.",
            "map v.npy --space s.npz --bounds -5:5 -o map.png")
    {
        flags = new(this);
        row = With(Flag.Integer("--row", 0, int.MaxValue, "The vector to draw, counted from 0. Default 0."));
        axes = With(Flag.Numbers("--axes", "X[,Y]", "The axes to draw, through the decoded point. Default 0,1."));
        output = With(Flag.Output("A .png file. Default: standard output."));
    }

    protected override int Execute(Invocation run)
    {
        (DecodeProblem problem, VectorSource vectors) = flags.Open(run);
        int count = problem.Space.Axes, wanted = run.Get(row) ?? 0;
        double[] drawn = run.Get(axes) ?? (count == 1 ? [0] : [0, 1]);
        int valid = drawn.Where(j => double.IsInteger(j) && j >= 0 && j < count).Distinct().Count();
        if (valid > 2 || valid < drawn.Length)
        {
            throw new UsageException($"--axes takes one axis, or two different ones, from 0 to {count - 1}.");
        }

        Destination destination = run.OpenOutput(run.Get(output), ".png");
        VectorBatch vector = Find(vectors, wanted);
        var decoder = new BatchDecoder(problem);
        DecodeOutcome outcome = decoder.Decode(vector)[0];
        if (outcome.Status == DecodeStatus.Invalid)
        {
            throw new UsageException($"{vectors.Rows.Name}: --row {wanted} holds NaN or infinity.");
        }

        var picture = new SimilarityPlot(decoder.Plan, vector, decoder.Point(0).ToArray());
        string title = $"Row {wanted}: {Flag.Word(outcome.Status)}, similarity {outcome.Similarity:F3}";
        byte[] png = Draw(picture, title, [.. drawn.Select(axis => (int)axis)]);
        destination.Write(stream => stream.Write(png));
        if (picture.IsUndersampled)
        {
            run.Terminal.Say("the bounds span more lobes than the picture can show; narrow them to see the peak.");
        }

        var diagnosis = new Diagnosis(problem, decoder.Plan);
        diagnosis.Count(vector, 0, outcome, decoder.Point(0));
        diagnosis.Report(run.Terminal);
        return 0;
    }

    private static byte[] Draw(SimilarityPlot picture, string title, int[] drawn)
    {
        try
        {
            return picture.ToPng(title, drawn);
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException)
        {
            throw new UsageException("map draws with Skia, whose native library is missing or does not load here.");
        }
    }

    private static VectorBatch Find(VectorSource vectors, int wanted)
    {
        long passed = 0;
        foreach (VectorBatch batch in vectors.Batches())
        {
            if (wanted < passed + batch.Count)
            {
                return batch with { Start = batch.Start + (int)(wanted - passed), Count = 1 };
            }

            passed += batch.Count;
        }

        throw new UsageException($"{vectors.Rows.Name}: it has {passed} vectors, so there is no --row {wanted}.");
    }
}
