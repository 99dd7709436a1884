using FhrrNative.Kernels;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The kernel's other loops, at n = 1024 and d = 2.</summary>
public unsafe class Loops : KernelSuite
{
    private readonly PinnedBuffer<double> phases = new([.. Enumerable.Range(0, 2 * N).Select(k => Math.Sin(k))]);
    private readonly PinnedBuffer<int> pairs = new([.. Enumerable.Range(0, 2 * N).Select(k => k * k / 7 % N)]);

    [Benchmark]
    public void Wrap() => Kernel.Wrap(N, A, Output);

    [Benchmark]
    public void Polar() => Kernel.Polar(N, A, (ComplexF*)Output);

    [Benchmark]
    public void Phase() => Kernel.Phase(N, (ComplexF*)A, Output);

    [Benchmark]
    public void Encode() => Kernel.Encode(N, 2, phases.Pointer, phases.Pointer + 1, (ComplexF*)Output);

    [Benchmark]
    public void Bind() => Kernel.Bind(N, (ComplexF*)A, (ComplexF*)B, false, (ComplexF*)Output);

    [Benchmark]
    public void Accumulate() => Kernel.Accumulate(N, 0.5f, (ComplexF*)A, (ComplexF*)Output);

    [Benchmark]
    public void Normalize() => Kernel.Normalize(N, (ComplexF*)A, 1, (ComplexF*)Output);

    [Benchmark]
    public void Dot() => Kernel.Dot(N, (ComplexF*)A, (ComplexF*)B, (double*)Output);

    [Benchmark]
    public double Split() => Kernel.Split(N, (ComplexF*)A, B, B + N, Output, Output + N);

    [Benchmark]
    public void Couple() => Kernel.Couple(N, (ComplexF*)A, pairs.Pointer, pairs.Pointer + N, B, Output, Output + N);

    [Benchmark]
    public void Rotate() => Kernel.Rotate(new(A, A + N, B, N, N, 2), 1, A, Output);

    [Benchmark]
    public void Subtract() => Kernel.Subtract(new(A, A + N, B, N, N, 2), A, 0.5f, Output, Output + N);

    [Benchmark]
    public int ArgMax() => Kernel.ArgMax(N, A);
}
