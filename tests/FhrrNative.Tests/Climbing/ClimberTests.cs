using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Climbing;

public class ClimberTests
{
    [Fact]
    public void A_climb_never_ends_below_its_start()
    {
        // Only the fastest elements are kept, so a full step overshoots their narrow peaks.
        var scene = new Scene(SspSpace.Gaussian(1, 256, 1).GetPhases(), new Random(1));
        double[,] phases = scene.Space.GetPhases();
        var objective = new DirectObjective(scene.Space, Bounds.Symmetric(20), Backends.Get(Backend.Auto));
        var tools = new ObjectiveTools(objective, 0);
        var loader = new VectorLoader(objective, tools.Meter);
        var peak = new Peak(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            Complex[] vector = [.. scene.Sum(1).Select((z, k) => Math.Abs(phases[k, 0]) > 2.2 ? z : 0)];
            Assert.True(loader.TryLoad(vector, default));
            LoadedVector loaded = loader.Loaded;
            double[] start = scene.Point(15);
            double height = tools.Evaluator.HeightAt(loaded.Signal.Planes, start);
            tools.Climber.Climb(loaded.Signal, start, Constraint.Bounds, peak);
            Assert.InRange(peak.Height, height - 1e-6, 1);
            Assert.InRange(peak.Point[0] - start[0], -2.5, 2.5);
        }
    }
}
