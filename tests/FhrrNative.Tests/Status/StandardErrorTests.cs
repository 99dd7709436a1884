using System.Numerics;
using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Status;

public class StandardErrorTests
{
    public static TheoryData<string> Corruptions => [.. UnevenWorkload.Covered.Select(workload => workload.Name)];

    [Theory]
    [MemberData(nameof(Corruptions))]
    public void Intervals_hold_on_uneven_vectors(string name)
    {
        (double ok, double covered, _) = UnevenWorkload.Covered.Single(workload => workload.Name == name).Run(400);
        Assert.InRange(ok, 0.97, 1);
        Assert.InRange(covered, 0.915, 0.975);
    }

    [Theory]
    [InlineData(1, 5, false)]
    [InlineData(3, 5, false)]
    [InlineData(6, 5, false)]
    [InlineData(2, 5, true)]
    [InlineData(1, 1e6, false)]
    public void On_every_kernel_they_are_those_of_the_formula_for_white_noise(int axes, double bound, bool ignorePhase)
    {
        const double Sigma = 0.2;
        const int Size = 1001;
        var scene = new Scene(axes, Size, 1);
        Complex[][] vectors = [.. Enumerable.Range(0, 10).Select(_ => scene.Sum(Sigma, (1, scene.Point(0.9 * bound))))];
        double[] Errors(Backend backend)
        {
            SspDecoder decoder = scene.Decoder(bound, new() { Backend = backend, IgnorePhase = ignorePhase });
            return [.. vectors.SelectMany(vector => decoder.Decode(vector).StandardError)];
        }

        double[] managed = Errors(Backend.Managed);
        Assert.Equal(1, managed.Average() / (Sigma / Math.Sqrt(Size * Math.PI * Math.PI / 3)), 0.04);
        Assert.All(Errors(Backend.Auto).Zip(managed), pair => Assert.Equal(1, pair.First / pair.Second, 0.01));
    }
}
