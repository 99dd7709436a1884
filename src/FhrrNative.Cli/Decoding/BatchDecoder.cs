using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;

namespace FhrrNative.Cli.Decoding;

/// <summary>Decodes batches by any method, into buffers that it reuses.</summary>
internal sealed class BatchDecoder(DecodeProblem problem)
{
    private readonly Func<VectorBatch, int, DecodeResult>? resonate =
        problem.Method == Method.Resonator ? PlanResonator(problem) : null;

    private readonly int axes = problem.Space.Axes;
    private double[] points = [];
    private double[] errors = [];
    private DecodeOutcome[] outcomes = [];

    public SspDecoder Plan { get; } = new(problem.Space, problem.Bounds, problem.Options);

    public int Threads => problem.Options.Threads ?? Environment.ProcessorCount;

    public ReadOnlySpan<double> Point(int row) => points.AsSpan(row * axes, axes);

    public ReadOnlySpan<double> StandardError(int row) => errors.AsSpan(row * axes, axes);

    /// <summary>Decodes a batch. The results are valid until the next call.</summary>
    public ReadOnlySpan<DecodeOutcome> Decode(VectorBatch batch)
    {
        int count = batch.Count;
        if (outcomes.Length < count)
        {
            (points, errors, outcomes) = (new double[count * axes], new double[count * axes], new DecodeOutcome[count]);
        }

        if (resonate is null)
        {
            Plan.DecodeBatchInto(
                batch.All, points.AsSpan(0, count * axes), errors.AsSpan(0, count * axes), outcomes.AsSpan(0, count));
        }
        else
        {
            ForEachRow(batch, row =>
            {
                DecodeResult result = resonate(batch, row);
                result.Point.ToArray().CopyTo(points, row * axes);
                result.StandardError.ToArray().CopyTo(errors, row * axes);
                outcomes[row] = result.Outcome;
            });
        }

        return outcomes.AsSpan(0, count);
    }

    /// <summary>The points in each vector of a batch, strongest first, or its best estimate if it has none.</summary>
    public Decomposition<DecodeResult>[] DecodePeaks(VectorBatch batch, int most, ProgressBar? bar = null)
    {
        var peaks = new Decomposition<DecodeResult>[batch.Count];
        ForEachRow(batch, row =>
        {
            Decomposition<DecodeResult> found = Plan.Decompose(batch[row], most, new RowProgress(bar), default);
            peaks[row] = new(Plan.PartsOrBest(found, batch[row], default), found.Unexplained, found.BudgetExhausted);
        });
        return peaks;
    }

    public Maximum[] Maximize(VectorBatch batch, ProgressBar bar)
    {
        var maxima = new Maximum[batch.Count];
        ForEachRow(batch, row =>
        {
            maxima[row] = Plan.Maximize(batch[row]);
            bar.Advance(1);
        });
        return maxima;
    }

    // A method of its own, so that Math.NET is loaded only for the resonator.
    private static Func<VectorBatch, int, DecodeResult> PlanResonator(DecodeProblem problem)
    {
        try
        {
            // The environment can name a native provider, which Math.NET looks for on first use.
            _ = global::MathNet.Numerics.Providers.LinearAlgebra.LinearAlgebraControl.Provider;
        }
        catch (NotSupportedException error)
        {
            const string Variable = "MathNetNumericsLAProvider";
            throw new UsageException($"the resonator runs on Math.NET, which cannot load the provider that {Variable}="
                + $"{Environment.GetEnvironmentVariable(Variable)} asks for: {error.Message}. Unset the variable.");
        }

        var network = new MathNet.ResonatorNetwork(problem.Space, problem.Bounds);
        return (batch, row) => network.Decode(batch[row]);
    }

    private void ForEachRow(VectorBatch batch, Action<int> decode) =>
        Parallel.For(0, batch.Count, new() { MaxDegreeOfParallelism = Threads }, decode);

    /// <summary>Passes one row's progress on to a bar.</summary>
    private sealed class RowProgress(ProgressBar? bar) : IProgress<double>
    {
        private double done;

        public void Report(double value)
        {
            bar?.Advance(value - done);
            done = value;
        }
    }
}
