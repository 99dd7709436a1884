using System.Numerics;
using FhrrNative.Tests.Algebra;
using MathNet.Numerics;

namespace FhrrNative.Tests.Spaces;

public class FamilyTests
{
    // The sampling error of a kernel is then at most 0.004.
    private const int Large = 1 << 16;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_families_have_their_closed_form_kernels(bool symmetric)
    {
        AssertKernel(SspSpace.Random(2, Large, 1, symmetric), (x, y) => Trig.Sinc(x) * Trig.Sinc(y));
        AssertKernel(
            SspSpace.Gaussian(2, Large, 1, symmetric).WithLengthScales(1, 2),
            (x, y) => Math.Exp(-((x * x) + (y * y / 4)) / 2));
        AssertKernel(SspSpace.Radial(2, Large, 1, symmetric), (x, y) =>
            2 * SpecialFunctions.BesselJ(1, Math.PI * double.Hypot(x, y)) / (Math.PI * double.Hypot(x, y)));
    }

    [Fact]
    public void A_periodic_axis_has_the_periodic_sinc_kernel() => AssertKernel(
        SspSpace.Random(2, Large, 1).WithPeriods(5, double.PositiveInfinity),
        (x, y) => Trig.Sinc(x) / Trig.Sinc(x / 5) * Trig.Sinc(y));

    [Fact]
    public void A_hexagonal_kernel_is_three_waves_and_turns_into_rings()
    {
        AssertKernel(
            SspSpace.Hexagonal(2, [2], 1),
            (x, y) => (Math.Cos(2 * y) + (2 * Math.Cos(Math.Sqrt(3) * x) * Math.Cos(y))) / 3,
            1e-5);
        AssertKernel(
            SspSpace.Hexagonal(2, [1, 2], 8),
            (x, y) => new[] { 1, 2 }.Average(scale => SpecialFunctions.BesselJ(0, scale * double.Hypot(x, y))),
            1e-5);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 4)]
    [InlineData(6, 2)]
    public void Every_rotation_is_a_regular_simplex(int axes, int rotations)
    {
        double[,] a = SspSpace.Hexagonal(axes, [1], rotations, seed: 3).GetPhases();
        Assert.Equal((axes + 1) * rotations, a.GetLength(0));
        for (int k = 0; k < a.GetLength(0); k++)
        {
            for (int other = k - (k % (axes + 1)); other <= k; other++)
            {
                double dot = Enumerable.Range(0, axes).Sum(j => a[k, j] * a[other, j]);
                Assert.Equal(k == other ? 1 : -1.0 / axes, dot, 1e-12);
            }
        }
    }

    [Fact]
    public void Symmetric_spaces_mirror_exactly_and_have_a_real_hrr()
    {
        SspSpace[] spaces =
        [
            SspSpace.Random(2, 64, 1, true).WithPeriods(7), SspSpace.Gaussian(2, 65, 1, true),
            SspSpace.Radial(2, 64, 1, true), SspSpace.Hexagonal(2, [1, 2], 3, conjugateSymmetric: true),
        ];
        foreach (SspSpace space in spaces)
        {
            double[,] a = space.GetPhases();
            int n = space.Size;
            Assert.All(Enumerable.Range(0, 2 * n), i => Assert.Equal(0, a[i / 2, i % 2] + a[(n - (i / 2)) % n, i % 2]));
            Vectors.Close(space.Encode(1.5, -2.3), FhrrVector.FromHrr(space.Encode(1.5, -2.3).ToHrr()));
        }
    }

    [Fact]
    public void The_decoder_wraps_round_a_periodic_axis()
    {
        SspSpace space = SspSpace.Random(2, 512, 1).WithLengthScales(20, 1).WithPeriods(360, double.PositiveInfinity);
        Vectors.Close(space.Encode(10, 1), space.Encode(370, 1));
        DecodeResult result = new SspDecoder(space, new((0, 360), (-5, 5))).Decode(space.Encode(-0.5, 2));
        Assert.Equal(DecodeStatus.Ok, result.Status);
        Assert.Equal(359.5, result.Point[0], 0.01);
    }

    [Fact]
    public void The_gradient_matches_finite_differences()
    {
        SspSpace space = SspSpace.Random(2, 50, 1).WithLengthScales(2, 3);
        IReadOnlyList<FhrrVector> gradient = space.Gradient(1, 2);
        Vectors.Close(50 * (space.Encode(1.01, 2) - space.Encode(0.99, 2)), gradient[0], 1e-3);
        Vectors.Close(50 * (space.Encode(1, 2.01) - space.Encode(1, 1.99)), gradient[1], 1e-3);
    }

    [Fact]
    public void A_symbol_is_unrelated_to_the_space_of_its_seed()
    {
        Complex[] symbol = Vectors.Wide(FhrrVector.Random(Large, 5).Span);
        foreach (SspSpace space in new[] { SspSpace.Random(2, Large, 5), SspSpace.Gaussian(1, Large, 5) })
        {
            double[,] a = space.GetPhases();
            Assert.InRange(symbol.Select((z, k) => z * a[k, 0]).Aggregate(Complex.Add).Magnitude / Large, 0, 0.03);
        }
    }

    [Fact]
    public void Impossible_spaces_are_refused()
    {
        Assert.Throws<ArgumentException>(() => SspSpace.Gaussian(2, 4, 1, true));
        Assert.Throws<ArgumentException>(() => SspSpace.Hexagonal(2, [0], 1));
        Assert.Throws<ArgumentException>(() => SspSpace.Hexagonal(2, [1], int.MaxValue));
        Assert.Throws<ArgumentException>(() => SspSpace.Random(1, 64, 1).WithPeriods(0.5));
        Assert.Throws<ArgumentException>(() => SspSpace.Random(1, 64, 1).WithPeriods(double.NaN));
    }

    private static void AssertKernel(SspSpace space, Func<double, double, double> kernel, double tolerance = 0.015)
    {
        var random = new Random(1);
        for (int trial = 1; trial <= 25; trial++)
        {
            (double x, double y) = (0.15 * trial * (random.NextDouble() - 0.3), 0.1 * trial * random.NextDouble());
            Assert.Equal(kernel(x, y), space.Encode(3, -1).Similarity(space.Encode(3 + x, y - 1)), tolerance);
        }
    }
}
