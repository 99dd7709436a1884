using static FhrrNative.Exports.Buffers;

namespace FhrrNative.Exports;

/// <summary>The caller's room for points, their errors and their results.</summary>
internal readonly unsafe ref struct Found(
    double* points, double* errors, byte* results, nuint size, int rows, int axes)
{
    private readonly Span<double> places = Rows(points, rows, axes), deviations = Rows(errors, rows, axes);
    private readonly Records<Result> records = new(results, rows, size);

    public void Set(int row, DecodeResult result) =>
        Set(row, result.Point, result.StandardError, new(result.Outcome, result.Weight));

    public void Set(int row, IReadOnlyList<double> point, IReadOnlyList<double> standardError, Result result)
    {
        point.ToArray().CopyTo(places[(row * axes)..]);
        standardError.ToArray().CopyTo(deviations[(row * axes)..]);
        records.Set(row, result);
    }

    public void Decode(SspDecoder decoder, VectorView batch, CancellationToken token)
    {
        var outcomes = new DecodeOutcome[rows];
        var weights = new double[rows];
        decoder.RunBatch(batch, places, deviations, outcomes, weights, default, token);
        for (int row = 0; row < rows; row++)
        {
            records.Set(row, new(outcomes[row], weights[row]));
        }
    }
}
