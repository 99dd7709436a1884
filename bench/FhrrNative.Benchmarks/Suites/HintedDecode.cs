using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Kernels;
using FhrrNative.Primitives;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>Searches, easy and hard, against a decode from a hint and against one pass.</summary>
public unsafe class HintedDecode
{
    // A fifth of a lobe: a tracked point that has moved a little.
    private const double HintError = 0.2;

    private readonly PinnedBuffer<double> sums = new(Kernel.SumCount(Limits.MaxAxes));
    private readonly Kernel kernel = Backends.Get(Backend.Auto);
    private PinnedBuffer<float> terms = null!;
    private double[] point = [], hints = [];
    private Sample sample = null!;
    private SspDecoder decoder = null!;

    public static IEnumerable<Workload> Workloads => [new(2, 0.5), new(6, 1), new(2, 1, 50)];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        sample = Workload.Draw(Sample.Variety);
        decoder = sample.Decoder();
        point = new double[Workload.Axes];
        hints = [.. sample.Points.Select(x => x - Math.CopySign(HintError / Math.Sqrt(point.Length), x))];
        terms = new([.. Enumerable.Range(0, (2 + point.Length) * Workload.Size).Select(k => MathF.Sin(k))]);
    }

    [Benchmark(Baseline = true)]
    public void OnePass()
    {
        float* re = terms.Pointer;
        int n = Workload.Size;
        kernel.Objective(new(re, re + n, re + (2 * n), n, n, point.Length), re, false, sums.Pointer);
    }

    [Benchmark]
    public DecodeOutcome Search() => decoder.DecodeInto(sample.Vector(sample.Next()), point, []);

    [Benchmark]
    public DecodeOutcome FromHint()
    {
        int row = sample.Next();
        return decoder.DecodeNearInto(sample.Vector(row), hints.AsSpan(row * point.Length, point.Length), point, []);
    }
}
