using FhrrNative.Numerics;

namespace FhrrNative.Tests.Numerics;

public class ProjectedNormalTests
{
    [Theory]
    [InlineData(-5.9)]
    [InlineData(-1.23)]
    [InlineData(0.4)]
    [InlineData(5.99)]
    [InlineData(9)]
    public void The_log_density_and_its_derivatives_match_its_integral(double t)
    {
        const double Step = 1e-2;
        static double LogG(double at) =>
            Math.Log(Enumerable.Range(0, 20_000).Select(i => i / 1e3).Sum(r => r * Math.Exp(-(r - at) * (r - at) / 2)));
        (double value, double slope, double bend) = ProjectedNormal.LogG(t);
        Assert.Equal(LogG(t) - LogG(0), value - ProjectedNormal.LogG(0).Value, 1e-3);
        Assert.Equal((LogG(t + Step) - LogG(t - Step)) / (2 * Step), slope, 1e-3);
        Assert.Equal(((2 * LogG(t)) - LogG(t + Step) - LogG(t - Step)) / (Step * Step), bend, 1e-2);
    }
}
