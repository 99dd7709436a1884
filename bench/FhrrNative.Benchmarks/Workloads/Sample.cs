namespace FhrrNative.Benchmarks.Workloads;

/// <summary>Vectors drawn from a workload, with the points that they encode.</summary>
internal sealed record Sample(SspSpace Space, Bounds Bounds, double[] Points, ComplexF[] Vectors)
{
    /// <summary>Enough different vectors that neither the L1 cache nor the branch predictor learns them.</summary>
    public const int Variety = 256;

    private readonly int rows = Points.Length / Space.Axes;
    private int current;

    /// <summary>The next row, round and round.</summary>
    public int Next() => current = current + 1 < rows ? current + 1 : 0;

    public ReadOnlySpan<ComplexF> Vector(int row) => Vectors.AsSpan(row * Space.Size, Space.Size);

    public ReadOnlySpan<double> Point(int row) => Points.AsSpan(row * Space.Axes, Space.Axes);

    public SspDecoder Decoder(DecodeMethod method = default, Backend backend = default, int threads = 1) =>
        new(Space, Bounds, new() { Method = method, Backend = backend, Threads = threads });
}
