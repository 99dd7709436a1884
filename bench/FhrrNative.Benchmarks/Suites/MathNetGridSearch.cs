using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The grid search of FhrrNative.MathNet, at its default spacing of 0.1.</summary>
public class MathNetGridSearch
{
    private Sample sample = null!;
    private MathNet.GridSearch search = null!;

    [Params(1, 2)]
    public int Axes { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        sample = new Workload(Axes, 0.5).Draw(Sample.Variety);
        search = new(sample.Space, sample.Bounds);
    }

    [Benchmark]
    public DecodeResult Search() => search.Decode(sample.Vector(sample.Next()));
}
