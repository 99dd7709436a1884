using FhrrNative.Fourier;
using MathNet.Numerics.IntegralTransforms;
using MathNetFourier = MathNet.Numerics.IntegralTransforms.Fourier;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The spectrum of a real vector. FftFlat is in double precision, and takes only powers of two.</summary>
public class Transform
{
    private const int Largest = 1024;

    private readonly float[] singles = [.. Enumerable.Range(0, Largest).Select(k => MathF.Sin(k * k))];
    private readonly double[] doubles = [.. Enumerable.Range(0, Largest).Select(k => Math.Sin(k * k))];
    private readonly float[] singleWork = new float[Largest + 2];
    private readonly double[] doubleWork = new double[Largest + 2];
    private readonly ComplexF[] spectrum = new ComplexF[Largest];
    private readonly FftFlat.RealFourierTransform flat = new(Largest);

    public static IEnumerable<int> Sizes => [97, 151, 1000, Largest];

    [Benchmark]
    [ArgumentsSource(nameof(Sizes))]
    public void Ours(int n) => HrrTransform.ToFhrr(
        Backends.Get(Backend.Auto), singles.AsSpan(0, n), SpectrumOrder.Fft, spectrum.AsSpan(0, n));

    [Benchmark]
    [ArgumentsSource(nameof(Sizes))]
    public void WithMathNet(int n)
    {
        singles.AsSpan(0, n).CopyTo(singleWork);
        MathNetFourier.ForwardReal(singleWork, n, FourierOptions.Matlab);
    }

    [Benchmark]
    [Arguments(Largest)]
    public void WithFftFlat(int n)
    {
        doubles.AsSpan(0, n).CopyTo(doubleWork);
        flat.Forward(doubleWork);
    }
}
