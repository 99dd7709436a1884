using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>A batch at d = 2, then ten times the rows, ten times n, and two threads.</summary>
public class Scaling
{
    private double[] points = [];
    private DecodeOutcome[] outcomes = [];
    private Sample sample = null!;
    private SspDecoder decoder = null!;

    public static IEnumerable<Batch> Batches =>
        [new(500, 1024, 1), new(5000, 1024, 1), new(500, 10240, 1), new(5000, 1024, 2)];

    [ParamsSource(nameof(Batches))]
    public Batch Shape { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        sample = new Workload(2, 0.5, Size: Shape.Size).Draw(Shape.Rows);
        decoder = sample.Decoder(threads: Shape.Threads);
        (points, outcomes) = (new double[2 * Shape.Rows], new DecodeOutcome[Shape.Rows]);
    }

    [Benchmark]
    public void DecodeBatchInto() => decoder.DecodeBatchInto(sample.Vectors, points, [], outcomes);

    public sealed record Batch(int Rows, int Size, int Threads)
    {
        public override string ToString() => $"rows={Rows} n={Size} threads={Threads}";
    }
}
