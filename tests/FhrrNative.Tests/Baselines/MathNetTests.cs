using FhrrNative.MathNet;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace FhrrNative.Tests.Baselines;

public class MathNetTests
{
    [Theory]
    [InlineData(1, 20)]
    [InlineData(2, 8)]
    [InlineData(3, 1)]
    public void Grid_search_finds_the_nearest_node(int axes, double limit)
    {
        var space = SspSpace.Random(axes, 128, 1, conjugateSymmetric: true);
        var search = new GridSearch(space, Bounds.Symmetric(limit));
        foreach (double node in new[] { -limit, 0.3, limit })
        {
            float[] hrr = space.Encode([.. Enumerable.Repeat(node - (0.02 * Math.Sign(node)), axes)]).ToHrr();
            DecodeResult result = search.Decode(VectorView.Hrr(hrr));
            Assert.All(result.Point, x => Assert.Equal(node, x, 1e-9));
            Assert.Equal(DecodeStatus.Ok, result.Status);
        }
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void The_resonator_decodes_noisy_vectors(int axes, bool symmetric)
    {
        var space = SspSpace.Random(axes, 1024, 1, symmetric);
        var network = new ResonatorNetwork(space, Bounds.Symmetric(5));
        var random = new Random(1);
        int right = 0;
        for (int trial = 0; trial < 20; trial++)
        {
            double[] truth = [.. Enumerable.Range(0, axes).Select(_ => (10 * random.NextDouble()) - 5)];
            DecodeResult result = network.Decode(Corruption.AddNoise(space.Encode(truth), 0.5, trial));
            bool near = truth.Zip(result.Point, (a, b) => Math.Abs(a - b)).Max() < 0.1;
            Assert.Equal(near, result.Status == DecodeStatus.Ok);
            right += near ? 1 : 0;
        }

        Assert.InRange(right, 18, 20);
    }

    [Fact]
    public void Baselines_do_not_believe_bad_vectors()
    {
        var space = SspSpace.Random(2, 128, 1);
        var network = new ResonatorNetwork(space, Bounds.Symmetric(2));
        var search = new GridSearch(space, Bounds.Symmetric(2));
        var broken = new ComplexF[128];
        Assert.Equal(DecodeStatus.NoMatch, network.Decode(broken).Status);
        Assert.Equal(DecodeStatus.NoMatch, network.Decode(FhrrVector.Random(128, 1)).Status);
        Assert.Equal(DecodeStatus.NoMatch, search.Decode(FhrrVector.Random(128, 1)).Status);
        broken[5] = new(float.NaN, 0);
        Assert.Equal(DecodeStatus.Invalid, network.Decode(broken).Status);
        Assert.Equal(DecodeStatus.Invalid, search.Decode(broken).Status);
        Assert.Throws<ArgumentException>(() => network.Decode(new ComplexF[127]));
        Assert.Throws<ArgumentException>(() => new ResonatorNetwork(space, Bounds.Symmetric(1e4)));
        Assert.Throws<ArgumentException>(() => new GridSearch(space, Bounds.Symmetric(1e4)));
    }

    [Fact]
    public void Matrices_go_in_and_out_by_rows()
    {
        SspSpace space = SspSpace.Random(2, 128, 1, conjugateSymmetric: true).GetPhaseMatrix().ToSspSpace();
        var decoder = new SspDecoder(space, Bounds.Symmetric(5));
        Matrix<Complex> vectors = space.EncodeRows(Matrix<double>.Build.DenseOfRowArrays([1, 2], [-3, 4], [0, 1]));
        Assert.Equal(space.Encode(-3, 4).ToMathNet(), vectors.Row(1));
        Assert.Equal(-3, decoder.DecodeRows(vectors)[1].Point[0], 1e-3);
        float[] hrr = vectors.Row(1).ToFhrr().ToHrr();
        Assert.Equal(4, decoder.DecodeHrrRows(Matrix<double>.Build.Dense(2, 128, (_, t) => hrr[t]))[1].Point[1], 1e-3);
        Assert.Throws<ArgumentException>(() => decoder.DecodeRows(vectors.Transpose()));
    }
}
