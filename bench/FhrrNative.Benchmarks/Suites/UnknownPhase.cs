using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The same vectors with their common phase known and ignored.</summary>
public class UnknownPhase
{
    private readonly double[] point = new double[6];
    private Sample sample = null!;
    private SspDecoder known = null!, ignoring = null!;

    public static IEnumerable<Workload> Workloads => [new(2, 0.5), new(2, 4), new(3, 4), new(6, 1)];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        sample = Workload.Draw(Sample.Variety);
        known = sample.Decoder(DecodeMethod.Auto);
        ignoring = new(known.Space, known.Bounds, new() { IgnorePhase = true });
    }

    [Benchmark(Baseline = true)]
    public DecodeOutcome Known() => Decode(known);

    [Benchmark]
    public DecodeOutcome Ignored() => Decode(ignoring);

    private DecodeOutcome Decode(SspDecoder decoder) =>
        decoder.DecodeInto(sample.Vector(sample.Next()), point.AsSpan(0, Workload.Axes), []);
}
