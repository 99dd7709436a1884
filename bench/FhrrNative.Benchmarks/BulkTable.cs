namespace FhrrNative.Benchmarks;

/// <summary>The calls that take many points or queries at once, against a loop over them.</summary>
internal static class BulkTable
{
    private const int Size = 1024, Points = 100_000, Symbols = 10_000, Queries = 100;
    private const double Outlier = 1e6;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1);

    public static void Write(TextWriter output)
    {
        void Row(string job, Action atOnce, Action loop)
        {
            double ours = Timing.Fastest(atOnce, Duration) / 1000, plain = Timing.Fastest(loop, Duration) / 1000;
            output.WriteLine($"| {job} | {ours:F1} | {plain:F1} | {plain / ours:F1} |");
        }

        output.WriteLine("| Job | Milliseconds | With a loop | Times as fast |");
        output.WriteLine("|---|--:|--:|--:|");
        (int, double, bool)[] cases = [(2, 50, false), (2, 50, true), (3, 5, false), (4, 5, false)];
        foreach ((int axes, double limit, bool hasOutlier) in cases)
        {
            var random = new Random(1);
            var space = SspSpace.Random(axes, Size, 1);
            double[] points =
                [.. Enumerable.Range(0, Points * axes).Select(_ => limit * ((2 * random.NextDouble()) - 1))];
            points[0] = hasOutlier ? Outlier : points[0];
            string where = $"d = {axes}, ±{limit}{(hasOutlier ? " and an outlier" : "")}";
            double[] weights = [.. Enumerable.Range(0, Points).Select(_ => random.NextDouble())];
            var values = new double[Points];
            FhrrVector vector = space.EncodeSum(points, weights);
            var sum = new ComplexF[Size];
            Row(
                $"`EncodeSum`, {where}",
                () => space.EncodeSum(points, weights),
                () => EncodeEach(space, points, (i, z) => SpanAlgebra.Default.Accumulate(z, weights[i], sum)));
            Row(
                $"`Evaluate`, {where}",
                () => space.Evaluate(vector, points, values),
                () => EncodeEach(space, points, (i, z) => values[i] = SpanAlgebra.Default.Similarity(vector.Span, z)));
        }

        var words = new Vocabulary(Size, 1);
        FhrrVector[] symbols = [.. Enumerable.Range(0, Symbols).Select(i => words.Add($"{i}"))];
        FhrrVector[] queries = [.. symbols.Take(Queries).Select((symbol, i) => Corruption.AddNoise(symbol, 2, i))];
        Row("`CleanUp`", () => words.CleanUp(queries[0]), () => words.Similarities(queries[0]));
        Row("`CleanUpBatch`", () => words.CleanUpBatch(queries), () => Array.ConvertAll(queries, words.Similarities));
    }

    private static void EncodeEach(SspSpace space, double[] points, Action<int, ComplexF[]> use)
    {
        var encoding = new ComplexF[Size];
        for (int i = 0; i < Points; i++)
        {
            space.EncodeBatch(points.AsSpan(i * space.Axes, space.Axes), encoding);
            use(i, encoding);
        }
    }
}
