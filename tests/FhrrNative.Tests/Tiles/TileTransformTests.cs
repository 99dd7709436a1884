using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Tiles;

namespace FhrrNative.Tests.Tiles;

public class TileTransformTests
{
    private const int Terms = 200;

    /// <summary>
    /// One block, several boxes, a folded axis, two and three axes, steps longer than a period, and exact.
    /// </summary>
    [Theory]
    [InlineData(new[] { 32 }, 32, 0.3, 0.025)]
    [InlineData(new[] { 128 }, 128, 0.5, 0.004)]
    [InlineData(new[] { 256 }, 32, 0.5, 0.025)]
    [InlineData(new[] { 32, 21 }, 32, 0.5, 0.004)]
    [InlineData(new[] { 32, 8, 5 }, 32, 0.5, 0.025)]
    [InlineData(new[] { 64, 6 }, 64, 3.7, 0)]
    [InlineData(new[] { 32, 2 }, 32, 1e-9, 0)]
    [InlineData(new[] { 160 }, 32, 0.01, 0)]
    public void Every_back_end_is_within_the_stated_error(int[] nodes, int columns, double step, double tolerance)
    {
        var random = new Random(1);
        double Uniform() => (2 * random.NextDouble()) - 1;
        double[] drawn = [.. Enumerable.Range(0, Terms * nodes.Length).Select(_ => Math.PI * Uniform())];
        var phases = new PhaseTable(drawn, nodes.Length);
        TileAxis[] axes = [.. nodes.Select((count, j) => new TileAxis(j, count, step, Math.PI))];
        var transform = new TileTransform(new(axes, columns, tolerance), phases);
        Assert.InRange(transform.Error, 0, (2 * tolerance) + 4e-6);

        // A single term shows its whole error, where a sum of many would average it away.
        var terms = new PlaneBuffer(Terms);
        var scratch = new TileScratch(transform.Shape, Terms);
        var values = new float[transform.Shape.Nodes];
        foreach (Backend backend in Enum.GetValues<Backend>().Where(Backends.IsAvailable))
        {
            double squaredError = 0;
            for (int k = 0; k < Terms; k++)
            {
                Complex z = Complex.FromPolarCoordinates(Terms, Math.PI * Uniform());
                (terms.Planes.Real[k], terms.Planes.Imaginary[k]) = ((float)z.Real, (float)z.Imaginary);
                transform.Run(Backends.Get(backend), terms.Planes, scratch, values);
                (terms.Planes.Real[k], terms.Planes.Imaginary[k]) = (0, 0);
                double Exact(int node) => Math.Cos(z.Phase - phases.Angle(k, Point(axes, node)));
                squaredError += values.Select((value, node) => Math.Pow(value - Exact(node), 2)).Max();
            }

            double bound = Math.Sqrt(transform.Shape.Factors.Length) * transform.Error;
            Assert.InRange(Math.Sqrt(squaredError / Terms), 0, (1.05 * bound) + 2e-6);
        }

        GC.KeepAlive(terms);
    }

    private static double[] Point(TileAxis[] axes, int node) => [.. axes.Select((axis, j) =>
        axis.Offset(node / axes.Take(j).Aggregate(1, (all, before) => all * before.Nodes) % axis.Nodes))];
}
