using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>Decodes a sample of the rows again with something changed, all within one time limit.</summary>
internal sealed class Trials(TimeProvider clock) : IDisposable
{
    // If none of this many rows is ok, the rest are not worth their cost.
    private const int ScreenedRows = 6;

    // Keeps a failed run from growing long.
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(4);

    private readonly CancellationTokenSource limit = new(TimeLimit, clock);

    /// <summary>Whether most of the rows come out ok.</summary>
    public bool Succeed(DecodeProblem problem, VectorBatch rows) =>
        2 * Run(problem, rows).Count(result => result.Status == DecodeStatus.Ok) > rows.Count;

    /// <summary>The results for the first rows: few if none is ok, and none if the trial is too large.</summary>
    public DecodeResult[] Run(DecodeProblem problem, VectorBatch rows) => Try(problem, decoder =>
    {
        VectorBatch first = rows with { Count = Math.Min(rows.Count, ScreenedRows) };
        VectorBatch rest = rows with { Start = first.Count, Count = rows.Count - first.Count };
        DecodeResult[] results = decoder.DecodeBatch(first.All, limit.Token);
        return results.Any(result => result.Status == DecodeStatus.Ok)
            ? [.. results, .. decoder.DecodeBatch(rest.All, limit.Token)]
            : results;
    }) ?? [];

    /// <summary>Whether most of the rows are sums of more than one point.</summary>
    public bool HoldSecondPoints(DecodeProblem problem, VectorBatch rows) => Try(problem, decoder =>
    {
        bool IsSum(int row) => decoder.Decompose(rows[row], maxPeaks: 2, limit.Token).Parts.Count > 1;
        return 2 * Enumerable.Range(0, rows.Count).Count(IsSum) > rows.Count;
    });

    public void Dispose() => limit.Dispose();

    /// <returns>The default if the time runs out, or the decoder refuses the problem.</returns>
    private T? Try<T>(DecodeProblem problem, Func<SspDecoder, T> trial)
    {
        try
        {
            return trial(new(problem.Space, problem.Bounds, problem.Options, limit.Token));
        }
        catch (Exception error) when (error is OperationCanceledException or ArgumentException)
        {
            return default;
        }
    }
}
