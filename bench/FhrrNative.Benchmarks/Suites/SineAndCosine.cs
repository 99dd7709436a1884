using System.Numerics.Tensors;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>The kernel's sin/cos against the one in .NET, on 1024 angles.</summary>
public unsafe class SineAndCosine : KernelSuite
{
    [Benchmark(Baseline = true)]
    public void WithTensorPrimitives() =>
        TensorPrimitives.SinCos<float>(new(A, N), new(Output, N), new(Output + N, N));

    [Benchmark]
    public void Ours() => Kernel.SinCos(N, A, Output, Output + N);
}
