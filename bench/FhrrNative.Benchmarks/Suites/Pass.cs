namespace FhrrNative.Benchmarks.Suites;

/// <summary>One pass of the objective over n = 1024 terms: the unit in which a decode's work is counted.</summary>
public unsafe class Pass : KernelSuite
{
    [Params(1, 2, 3, 6)]
    public int Axes { get; set; }

    [Benchmark]
    public void Gradient() => Kernel.Objective(new(A, A + N, B, N, N, Axes), A, false, (double*)Output);

    [Benchmark]
    public void Curvature() => Kernel.Objective(new(A, A + N, B, N, N, Axes), A, true, (double*)Output);
}
