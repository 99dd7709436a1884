using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>One decode through the public API, over d, noise and n.</summary>
public class Decode : PerBackend
{
    private readonly double[] point = new double[3];
    private Sample sample = null!;
    private SspDecoder decoder = null!;

    public static IEnumerable<Workload> Workloads =>
    [
        new(1, 0.5), new(2, 0.5), new(3, 0.5), new(2, 1), new(1, 4), new(2, 4), new(3, 4),
        new(2, 0.5, Size: 256), new(2, 0.5, Size: 4096),
    ];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    [Params(DecodeMethod.Auto, DecodeMethod.CSim)]
    public DecodeMethod Method { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        sample = Workload.Draw(Sample.Variety);
        decoder = sample.Decoder(Method, Backend);
    }

    [Benchmark]
    public DecodeOutcome DecodeInto() =>
        decoder.DecodeInto(sample.Vector(sample.Next()), point.AsSpan(0, Workload.Axes), []);
}
