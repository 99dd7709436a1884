using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The grid decoder, on the problems of <see cref="MathNetGridSearch"/>.</summary>
public class GridSearch : PerBackend
{
    private readonly double[] point = new double[2];
    private Sample sample = null!;
    private SspDecoder decoder = null!;

    [Params(1, 2)]
    public int Axes { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        sample = new Workload(Axes, 0.5).Draw(Sample.Variety);
        decoder = sample.Decoder(DecodeMethod.Grid, Backend);
    }

    [Benchmark]
    public DecodeOutcome Search() => decoder.DecodeInto(sample.Vector(sample.Next()), point.AsSpan(0, Axes), []);
}
