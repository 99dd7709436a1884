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
    [InlineData(97)]
    [InlineData(1021)]
    [InlineData(1024)]
    public unsafe void ForwardIgnoresOldScratchAndStaysInsideItsBuffers(int size)
    {
        RealFourier plan = RealFourier.For(size);
        float[] scratch = [.. Enumerable.Repeat(float.NaN, plan.ScratchFloats), 7];
        ComplexF[] half = [.. Enumerable.Repeat(new ComplexF(7, 7), plan.Bins + 1)];
        float[] impulse = new float[size];
        impulse[0] = 1;
        fixed (float* hrr = impulse, work = scratch)
        fixed (ComplexF* bins = half)
        {
            plan.Forward(Backends.Get(Backends.Default), hrr, work, bins);
        }

        Assert.All(half[..^1], bin => Assert.InRange(((Complex)bin - 1).Magnitude, 0, Tolerance));
        Assert.Equal(new ComplexF(7, 7), half[^1]);
        Assert.Equal(7, scratch[^1]);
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
