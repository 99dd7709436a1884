using System.Runtime.InteropServices;
using FhrrNative.Benchmarks.Workloads;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Single;

namespace FhrrNative.Benchmarks.Suites;

/// <summary>Grid search at spacing 0.1 as a Math.NET user would write it, with a stored codebook.</summary>
public class MathNetGridSearch
{
    private const int Side = 101;

    private Sample sample = null!;
    private Matrix<float> codebook = null!;
    private DenseVector query = null!, similarities = null!;

    [Params(1, 2)]
    public int Axes { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        sample = new Workload(Axes, 0.5).Draw(Sample.Variety);
        double[] ticks = MathNet.Numerics.Generate.LinearSpaced(Side, -5, 5);
        double[] grid = Axes == 1 ? ticks : [.. ticks.SelectMany(x => ticks.SelectMany(y => new[] { x, y }))];
        (query, similarities) = (new(2 * sample.Space.Size), new(grid.Length / Axes));
        float[] encodings = new float[query.Count * similarities.Count];
        sample.Space.EncodeBatch(grid, MemoryMarshal.Cast<float, ComplexF>(encodings.AsSpan()));
        codebook = new DenseMatrix(query.Count, similarities.Count, encodings);
    }

    [Benchmark]
    public int Search()
    {
        MemoryMarshal.Cast<ComplexF, float>(sample.Vector(sample.Next())).CopyTo(query.Values);
        codebook.TransposeThisAndMultiply(query, similarities);
        return similarities.MaximumIndex();
    }
}
