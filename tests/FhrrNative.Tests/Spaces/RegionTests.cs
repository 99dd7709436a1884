using System.Numerics;
using FhrrNative.Tests.Algebra;

namespace FhrrNative.Tests.Spaces;

public class RegionTests
{
    private const double Tolerance = 3e-6;

    public static TheoryData<int> EveryNumberOfAxes => [.. Enumerable.Range(1, 32)];

    [Theory]
    [InlineData(1, 400)]
    [InlineData(2, 80)]
    [InlineData(3, 16)]
    public void A_box_is_the_mean_of_its_points(int axes, int panels)
    {
        SspSpace space = SspSpace.Random(axes, 13, seed: axes).WithLengthScales([.. Scales(axes)]);
        double halfWidth = panels / 20.0;
        (double Lower, double Upper)[] box = [.. Scales(axes).Select(s => (s - halfWidth, s + (halfWidth * s)))];

        IEnumerable<(double[] Point, double Weight)> nodes = [([], 1)];
        foreach ((double lower, double upper) in box)
        {
            nodes = nodes.SelectMany(
                _ => Nodes(lower, upper, panels),
                (node, next) => ((double[])[.. node.Point, next.At], node.Weight * next.Weight));
        }

        Vectors.Close(Mean(space, nodes), space.EncodeBox(new(box)).Span, Tolerance);
    }

    [Theory]
    [MemberData(nameof(EveryNumberOfAxes))]
    public void A_box_is_the_binding_of_its_edges(int axes)
    {
        SspSpace space = SspSpace.Gaussian(axes, 67, seed: 1);
        Complex[] expected = [.. Enumerable.Repeat(Complex.One, space.Size)];
        for (int j = 0; j < axes; j++)
        {
            IEnumerable<(double[], double)> edge = Nodes(-0.2, 0.5, 10).Select(node =>
                (Enumerable.Range(0, axes).Select(axis => axis == j ? node.At : 0).ToArray(), node.Weight));
            expected = [.. expected.Zip(Mean(space, edge), Complex.Multiply)];
        }

        Vectors.Close(expected, space.EncodeBox(new((-0.2, 0.5))).Span, 4 * Tolerance);
    }

    [Fact]
    public void A_disc_is_the_mean_of_its_points_whatever_the_length_scales()
    {
        SspSpace space = SspSpace.Random(2, 21, seed: 1).WithLengthScales(0.4, 2);
        IEnumerable<(double[], double)> nodes =
            from radius in Nodes(0, 3, 60)
            from angle in Enumerable.Range(0, 100).Select(i => Math.Tau * i / 100)
            select (new[] { 1 + (radius.At * Math.Cos(angle)), -2 + (radius.At * Math.Sin(angle)) },
                radius.Weight * radius.At);
        Vectors.Close(Mean(space, nodes), space.EncodeBall([1, -2], 3).Span, Tolerance);
    }

    [Theory]
    [MemberData(nameof(EveryNumberOfAxes))]
    public void A_ball_is_the_mean_of_its_slices(int axes)
    {
        // The slice at r cos θ along a row of the basis has a share of the volume in proportion to sinᵈ θ dθ.
        SspSpace space = SspSpace.Radial(axes, 37, seed: 2);
        double[,] phases = space.GetPhases();
        double[] center = Scales(axes);
        (double Height, double Share)[] slices = [.. Nodes(0, Math.PI, 600)
            .Select(node => (Math.Cos(node.At), node.Weight * Math.Pow(Math.Sin(node.At), axes)))];
        foreach (double radius in new[] { 0, 1e-9, 0.3, 2, 5, 5.3, 7, 40 })
        {
            IEnumerable<Complex> expected = Vectors.Wide(space.Encode(center).Span).Select((z, k) =>
            {
                double t = radius * Math.Sqrt(Enumerable.Range(0, axes).Sum(j => phases[k, j] * phases[k, j]));
                return z * slices.Sum(s => s.Share * Math.Cos(t * s.Height)) / slices.Sum(s => s.Share);
            });
            Vectors.Close(expected, space.EncodeBall(center, radius).Span, 1e-6);
        }
    }

    [Fact]
    public void A_region_of_a_real_space_is_real_and_resembles_only_its_own_points()
    {
        SspSpace space = SspSpace.Random(2, 1024, seed: 3, conjugateSymmetric: true);
        foreach (FhrrVector region in new[] { space.EncodeBox(new((0, 4), (-1, 3))), space.EncodeBall([2, 1], 2) })
        {
            Assert.True(region.IsConjugateSymmetric());
            Assert.Equal(new ComplexF(1, 0), region.Span[0]);
            Assert.InRange(region.Similarity(space.Encode(2.5, 0.5)), 0.17, 0.4);
            Assert.InRange(region.Similarity(space.Encode(-3, 0.5)), -0.1, 0.1);
        }
    }

    [Fact]
    public void A_vast_region_is_finite_and_nearly_zero()
    {
        SspSpace space = SspSpace.Random(4, 50, seed: 1);
        Vectors.Close(new Complex[50], space.EncodeBall([0, 0, 0, 0], 1e14).Span, 1e-20);
        Vectors.Close(new Complex[50], space.EncodeBox(Bounds.Symmetric(1e14)).Span, 1e-20);
    }

    [Fact]
    public void Bad_regions_are_refused()
    {
        SspSpace space = SspSpace.Random(3, 16, seed: 1);
        Assert.Throws<ArgumentException>(() => space.EncodeBox(new((0, 1), (0, 1))));
        Assert.Throws<ArgumentException>(() => space.EncodeBox(Bounds.Symmetric(1e300)));
        Assert.Throws<ArgumentException>(() => space.EncodeBall([0, 0], 1));
        Assert.Throws<ArgumentException>(() => space.EncodeBall([0, 0, double.NaN], 1));
        Assert.All(
            [-1, double.NaN, double.PositiveInfinity],
            radius => Assert.Throws<ArgumentOutOfRangeException>(() => space.EncodeBall([0, 0, 0], radius)));
    }

    private static double[] Scales(int axes) => [.. Enumerable.Range(0, axes).Select(j => 1 + (0.25 * j))];

    /// <summary>Three-point Gauss–Legendre quadrature on each of some equal panels.</summary>
    private static IEnumerable<(double At, double Weight)> Nodes(double lower, double upper, int panels) =>
        from panel in Enumerable.Range(0, panels)
        from side in new[] { -1, 0, 1 }
        select (lower + ((upper - lower) * (panel + 0.5 + (side * Math.Sqrt(0.15))) / panels), side == 0 ? 8.0 : 5.0);

    private static Complex[] Mean(SspSpace space, IEnumerable<(double[] Point, double Weight)> nodes)
    {
        var sum = new Complex[space.Size];
        double total = 0;
        foreach ((double[] point, double weight) in nodes)
        {
            ReadOnlySpan<ComplexF> code = space.Encode(point).Span;
            for (int k = 0; k < sum.Length; k++)
            {
                sum[k] += weight * (Complex)code[k];
            }

            total += weight;
        }

        return [.. sum.Select(z => z / total)];
    }
}
