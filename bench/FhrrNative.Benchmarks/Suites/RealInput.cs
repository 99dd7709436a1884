using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Fourier;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>Decoding a real HRR vector against a complex one of the same size, at d = 2.</summary>
public class RealInput
{
    private readonly double[] point = new double[2];
    private float[] hrr = [];
    private Sample complex = null!, real = null!;
    private SspDecoder complexDecoder = null!, realDecoder = null!;

    [Params(97, 151, 1000, 1024)]
    public int Size { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        Workload workload = new(2, 0.5, Size: Size);
        (complex, real) = (workload.Draw(Sample.Variety), workload.Draw(Sample.Variety, real: true));
        (complexDecoder, realDecoder) = (complex.Decoder(), real.Decoder());
        hrr = new float[real.Vectors.Length];
        for (int row = 0; row < Sample.Variety; row++)
        {
            HrrTransform.ToHrr(Backends.Get(Backend.Auto), real.Vector(row), SpectrumOrder.Fft, Row(row));
        }
    }

    [Benchmark(Baseline = true)]
    public DecodeOutcome Complex() => complexDecoder.DecodeInto(complex.Vector(complex.Next()), point, []);

    [Benchmark]
    public DecodeOutcome Real() => realDecoder.DecodeInto(VectorView.Hrr(Row(real.Next())), point, []);

    private Span<float> Row(int row) => hrr.AsSpan(row * Size, Size);
}
