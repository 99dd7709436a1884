namespace FhrrNative.Benchmarks.Suites;

/// <summary>The matrix product, in the shapes that grid scans give it.</summary>
public unsafe class MatrixProduct : KernelSuite
{
    [Benchmark]
    [Arguments(1, 32, 128)]
    [Arguments(6, 16, 128)]
    [Arguments(48, 64, 512)]
    public void MatMul(int rows, int columns, int depth) =>
        Kernel.MatMul(rows, columns, depth, new(A, depth), new(B, columns), false, new(Output, columns));
}
