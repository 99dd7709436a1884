namespace FhrrNative.Scenes;

/// <summary>Proposes objects: unbinds every product of symbols from a vector, and looks for points in each.</summary>
internal sealed class ProductScreen(SspDecoder decoder, SymbolProducts products, double falseAlarmRate)
{
    // A batch of this many elements fits the second-level cache.
    private const int BatchElements = 1 << 16;

    // More points than this with the same symbols wait for the next screening.
    private const int PointsAtOnce = 16;

    // A point just outside the bounds makes a vector no-match, even if it holds a weaker one inside. So a peak that
    // noise seldom reaches, exp(−n s²) < rate, is looked at whatever its status.
    private readonly double notableSimilarity = Math.Sqrt(-Math.Log(falseAlarmRate) / products.Size);

    /// <summary>The proposals, strongest first. Several may stand for one object.</summary>
    public List<Candidate> Candidates(ReadOnlySpan<ComplexF> vector, CancellationToken token)
    {
        int size = products.Size;
        int count = (int)products.Count;
        int batchRows = Math.Clamp(BatchElements / size, 1, count);
        var batch = new ComplexF[batchRows * size];
        var candidates = new List<Candidate>();
        for (int first = 0; first < count; first += batchRows)
        {
            token.ThrowIfCancellationRequested();
            int rows = Math.Min(batchRows, count - first);
            for (int row = 0; row < rows; row++)
            {
                products.Unbind(vector, products.Choice(first + row), batch.AsSpan(row * size, size));
            }

            DecodeResult[] best = decoder.DecodeBatch(batch.AsSpan(0, rows * size), token);
            for (int row = 0; row < rows; row++)
            {
                if (best[row].Status != DecodeStatus.NoMatch || best[row].Similarity > notableSimilarity)
                {
                    int product = first + row;
                    candidates.AddRange(decoder.DecodePeaks(batch.AsSpan(row * size, size), PointsAtOnce, token)
                        .Where(peak => peak.Status is DecodeStatus.Ok or DecodeStatus.Ambiguous)
                        .Select(peak => new Candidate(product, peak)));
                }
            }
        }

        return [.. candidates.OrderByDescending(candidate => candidate.Place.Weight)];
    }
}
