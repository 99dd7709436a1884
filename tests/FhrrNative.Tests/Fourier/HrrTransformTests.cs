using System.Numerics;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Tests.Fourier;

public sealed class HrrTransformTests
{
    // Errors are relative to the root mean square of the exact result.
    private const double Tolerance = 1e-5;

    // Long vectors are compared with the reference at about this many places.
    private const int Probes = 24;

    private static readonly int[] Sizes =
    [
        .. Enumerable.Range(1, 200), 256, 302, 384, 385, 509, 512, 521, 576, 625, 729, 1000, 1018, 1021, 1023, 1024,
        1025, 1536, 2017, 2047, 2310, 4096, 4097, 10_007, 16_384, 20_014, 30_030,
    ];

    public static TheoryData<Backend, SpectrumOrder> Cases()
    {
        TheoryData<Backend, SpectrumOrder> cases = [];
        foreach (Backend backend in Enum.GetValues<Backend>().Where(Backends.IsAvailable))
        {
            cases.Add(backend, SpectrumOrder.Fft);
            cases.Add(backend, SpectrumOrder.Centered);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void BothDirectionsMatchTheDefinition(Backend backend, SpectrumOrder order)
    {
        foreach (int size in Sizes)
        {
            Check(Backends.Get(backend), size, order);
        }
    }

    [Theory]
    [InlineData(100_003)]
    [InlineData(1 << 18)]
    public void LongVectorsMatchTheDefinition(int size) =>
        Check(Backends.Get(Backends.Default), size, SpectrumOrder.Fft);

    [Theory]
    [InlineData(55, typeof(FourStepFourier))]
    [InlineData(97, typeof(RaderFourier))]
    [InlineData(151, typeof(RaderFourier))]
    [InlineData(385, typeof(FourStepFourier))]
    [InlineData(1000, typeof(FourStepFourier))]
    [InlineData(1015, typeof(FourStepFourier))]
    [InlineData(1021, typeof(BluesteinFourier))]
    [InlineData(1024, typeof(SmoothFourier))]
    public void EachKindOfSizeGetsItsQuickestMethod(int size, Type method) =>
        Assert.IsType(method, FourierPlanner.For(size));

    [Theory]
    [MemberData(nameof(TestBackends.All), MemberType = typeof(TestBackends))]
    public void EveryMethodWritesEachBinOnceAndStaysInsideItsBuffers(Backend backend)
    {
        foreach (int size in Enumerable.Range(1, 130).Concat([151, 179, 211, 192, 385, 576, 1000, 1015, 1024]))
        {
            Assert.All(EveryPlan(size), plan => CheckImpulse(Backends.Get(backend), plan));
        }
    }

    [Fact]
    public void OnlyTheFirstCallAllocates()
    {
        Kernel kernel = Backends.Get(Backends.Default);
        float[] hrr = new float[1021];
        var fhrr = new ComplexF[hrr.Length];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            HrrTransform.ToFhrr(kernel, hrr, SpectrumOrder.Fft, fhrr);
            HrrTransform.ToHrr(kernel, fhrr, SpectrumOrder.Fft, hrr);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static IEnumerable<RealFourier> EveryPlan(int size) =>
    [
        new BluesteinFourier(size),
        .. FourStepFourier.RowCounts(size).Select(rows => new FourStepFourier(rows, size / rows)),
        .. SmoothFourier.Takes(size) ? [new SmoothFourier(size)] : Array.Empty<RealFourier>(),
        .. RaderFourier.Takes(size) ? [new RaderFourier(size)] : Array.Empty<RealFourier>(),
    ];

    // NaN follows the input and fills the scratch, so a value that is not the vector's own would spoil the bins.
    private static unsafe void CheckImpulse(Kernel kernel, RealFourier plan)
    {
        const float Untouched = 7;
        int size = plan.Size, stride = Planes.Pad(plan.Bins), at = size - 1;
        float[] impulse = [.. new float[at], 1, .. Enumerable.Repeat(float.NaN, Planes.Lanes)];
        float[] scratch = [.. Enumerable.Repeat(float.NaN, plan.ScratchFloats), Untouched];
        float[] planes = [.. Enumerable.Repeat(Untouched, (2 * stride) + 1)];
        RealBins real;
        fixed (float* hrr = impulse, work = scratch, bins = planes)
        {
            real = plan.Forward(kernel, hrr, work, new(bins, stride));
        }

        Assert.Equal(Enumerable.Range(1, plan.Bins), plan.Frequencies.Order());
        foreach ((int bin, int k) in plan.Frequencies.Index())
        {
            Complex expected = Complex.FromPolarCoordinates(1, -Math.Tau * at * k / size);
            Assert.InRange((new Complex(planes[bin], planes[stride + bin]) - expected).Magnitude, 0, Tolerance);
        }

        Assert.Equal(1, real.Zero, Tolerance);
        if (size % 2 == 0)
        {
            Assert.Equal(-1, real.Nyquist, Tolerance);
        }

        float[] rest = [.. planes[plan.Bins..stride], .. planes[(stride + plan.Bins)..], scratch[^1]];
        Assert.All(rest, value => Assert.Equal(Untouched, value));
    }

    private static void Check(Kernel kernel, int size, SpectrumOrder order)
    {
        Random random = new(size);
        float Next() => (2 * random.NextSingle()) - 1;
        float[] hrr = [.. Enumerable.Range(0, size).Select(_ => Next())];
        ComplexF[] fhrr = [.. hrr.Select(_ => new ComplexF(Next(), Next()))];
        Complex[] roots = [.. hrr.Select((_, n) => Complex.FromPolarCoordinates(1, Math.Tau * n / size))];
        int origin = order == SpectrumOrder.Centered ? size / 2 : 0;

        var forward = new ComplexF[size];
        float[] inverse = new float[size];
        HrrTransform.ToFhrr(kernel, hrr, order, forward);
        HrrTransform.ToHrr(kernel, fhrr, order, inverse);
        double scale = Math.Sqrt(size / 3.0);
        for (int k = 0; k < size; k += 1 + random.Next(2 * size / Probes))
        {
            Complex bin = 0;
            double value = 0;
            for (int n = 0; n < size; n++)
            {
                Complex root = roots[(long)n * k % size];
                bin += hrr[n] * Complex.Conjugate(root);
                value += (fhrr[(n + origin) % size] * root).Real;
            }

            Assert.True((forward[(k + origin) % size] - bin).Magnitude < Tolerance * scale, $"{size}: bin {k}");
            Assert.True(Math.Abs((inverse[k] * (double)size) - value) < Tolerance * scale, $"{size}: value {k}");
        }

        // The round trip covers the places that were not probed.
        HrrTransform.ToHrr(kernel, forward, order, inverse);
        Assert.True(hrr.Zip(inverse).All(pair => Math.Abs(pair.First - pair.Second) < Tolerance), $"{size}: back");
    }
}
