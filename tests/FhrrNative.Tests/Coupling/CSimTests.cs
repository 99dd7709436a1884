using System.Numerics;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Coupling;

public class CSimTests
{
    private static readonly Bounds Five = Bounds.Symmetric(5);

    private static readonly CSimOptions[] Variants =
    [
        .. Enum.GetValues<CouplingDistribution>().Select(shape => new CSimOptions { Distribution = shape }),
        .. Enum.GetValues<CSimOptimizer>().Select(optimizer =>
            new CSimOptions { Optimizer = optimizer, BlendIterations = 3 }),
        new() { DifferencesOnly = true, CouplingsPerPhase = 4 },
        new() { CoupledStepSize = 20, DirectStepSize = 0.3, Tolerance = 1e-3 },
    ];

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void The_papers_settings_decode_to_a_tenth(int axes, bool real)
    {
        var scene = new Scene(axes, 1024, 1, real);
        SspDecoder decoder = scene.Decoder(5, new() { Method = DecodeMethod.CSim });
        for (int trial = 0; trial < 40; trial++)
        {
            double[] truth = scene.Point(5 / Math.Sqrt(axes));
            Assert.InRange(Scene.Distance(decoder.Decode(scene.Noisy(truth, 0.8)).Point, truth), 0, 0.1);
        }
    }

    [Fact]
    public void Every_variant_finds_the_point_and_counts_its_steps()
    {
        var scene = new Scene(2, 512, 2);
        ComplexF[] vector = Narrow(scene.Noisy([1.5, -2.3], 0.3));
        Assert.All(Variants, options =>
        {
            CSimResult result = new CSim(scene.Space, Five, options).Decode(vector, trace: true);
            Assert.InRange(Scene.Distance(result.Point, [1.5, -2.3]), 0, 0.04);
            Assert.Equal(1 + result.CoupledIterations + result.DirectIterations, result.Trace.Count);
            Assert.InRange(result.Trace.Count, 3, 40);
        });
    }

    [Theory]
    [InlineData(CouplingDistribution.Uniform, 1 / 3.0)]
    [InlineData(CouplingDistribution.Band, 7 / 12.0)]
    [InlineData(CouplingDistribution.Triangular, 1 / 6.0)]
    [InlineData(CouplingDistribution.Gaussian, 1 / 3.0)]
    [InlineData(CouplingDistribution.Laplace, 1 / 3.0)]
    [InlineData(CouplingDistribution.SincSquared, 0.4158)]
    public void Differences_have_the_variance_of_their_distribution(CouplingDistribution shape, double variance)
    {
        SspSpace space = SspSpace.Random(1, 2000, 3);
        double[,] a = space.GetPhases();
        var couplings = new CSim(space, Five, new() { Distribution = shape }).Couplings;
        double measured =
            couplings.Average(c => Math.Pow(a[c.First, 0] + (c.IsSum ? a[c.Second, 0] : -a[c.Second, 0]), 2));
        Assert.Equal(20_000, couplings.Distinct().Count());
        Assert.InRange(couplings.Count(c => c.IsSum), 9_000, 11_000);
        Assert.InRange(measured / Math.Pow(Math.PI / 10, 2) / variance, 0.8, 1.1);
    }

    [Fact]
    public void Both_clean_ups_equal_decoding_and_encoding()
    {
        var scene = new Scene(2, 256, 4);
        var csim = new CSim(scene.Space, new Bounds((10, 16), (-3, 3)));
        ComplexF[] vector = Narrow(scene.Noisy([12, 1], 0.4));
        Complex[] wanted = scene.Sum(0, (1, [.. csim.Decode(vector).Point]));
        double[] theta = csim.CleanUpPhases(vector);
        FhrrVector clean = csim.CleanUp(vector);
        for (int k = 0; k < wanted.Length; k++)
        {
            Assert.InRange((Complex.FromPolarCoordinates(1, theta[k]) - wanted[k]).Magnitude, 0, 1e-9);
            Assert.InRange((clean.Span[k] - wanted[k]).Magnitude, 0, 1e-5);
        }
    }

    [Fact]
    public void Objectives_match_their_formulas_and_gradients_their_differences()
    {
        var scene = new Scene(2, 100, 5);
        var csim = new CSim(scene.Space, new Bounds((0, 9)), new() { Couplings = [new(0, 1, true), new(2, 3, false)] });
        Complex[] u = scene.Noisy([1, 2], 0.5), w = [.. u.Zip(scene.Sum(0, (1, [1.2, 2.1])), (a, b) => a / b)];
        ComplexF[] vector = Narrow(u);
        double[] direct = new double[2], coupled = new double[2];
        Assert.Equal(w.Average(z => z.Real), csim.DirectObjective(vector, [1.2, 2.1], direct), 1e-5);
        Assert.Equal(
            ((w[0] * w[1]) + (w[2] / w[3])).Real / 2, csim.CoupledObjective(vector, [1.2, 2.1], coupled), 1e-5);
        Assert.Equal((csim.DirectObjective(vector, [1.205, 2.1]) - csim.DirectObjective(vector, [1.195, 2.1])) / 0.01,
            direct[0], 2e-3);
        Assert.Equal((csim.CoupledObjective(vector, [1.2, 2.105]) - csim.CoupledObjective(vector, [1.2, 2.095])) / 0.01,
            coupled[1], 2e-3);
    }

    [Fact]
    public void Bad_options_and_vectors_are_refused()
    {
        SspSpace space = SspSpace.Random(1, 32, 6);
        Assert.Throws<ArgumentException>(() => new CSim(space, Five, new() { Couplings = [new(0, 32, true)] }));
        Assert.Throws<ArgumentException>(() => new CSim(space, Five, new() { DirectStepSize = double.NaN }));
        Assert.Throws<ArgumentException>(() => new CSim(space, Five).Decode(new ComplexF[31]));
        Assert.Throws<ArgumentException>(() =>
            new CSim(space, Five).Decode(Enumerable.Repeat(new ComplexF(float.NaN, 0), 32).ToArray()));
    }

    private static ComplexF[] Narrow(Complex[] vector) => Array.ConvertAll(vector, z => (ComplexF)z);
}
