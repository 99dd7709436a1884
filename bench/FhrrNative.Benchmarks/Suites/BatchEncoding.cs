using System.Numerics;
using FhrrNative.Benchmarks.Workloads;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>Encoding at n = 1024 and d = 2, per point, against a plain loop.</summary>
public class BatchEncoding
{
    private const int Rows = 64;

    private readonly Sample sample = new Workload(2, 0).Draw(Rows);
    private readonly double[,] phases;

    public BatchEncoding() => phases = sample.Space.GetPhases();

    [Benchmark(Baseline = true, OperationsPerInvoke = Rows)]
    public void FromPolarCoordinates()
    {
        int n = sample.Space.Size;
        for (int row = 0; row < Rows; row++)
        {
            double x = sample.Points[2 * row], y = sample.Points[(2 * row) + 1];
            for (int k = 0; k < n; k++)
            {
                double angle = (phases[k, 0] * x) + (phases[k, 1] * y);
                sample.Vectors[(row * n) + k] = (ComplexF)Complex.FromPolarCoordinates(1, angle);
            }
        }
    }

    [Benchmark(OperationsPerInvoke = Rows)]
    public void EncodeBatch() => sample.Space.EncodeBatch(sample.Points, sample.Vectors);
}
