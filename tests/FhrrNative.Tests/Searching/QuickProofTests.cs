using System.Numerics;
using FhrrNative.Planning;
using FhrrNative.Searching;
using FhrrNative.Terms;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Searching;

public class QuickProofTests
{
    private const int Trials = 100;

    [Theory]
    [InlineData(0.3, false, true, true)]
    [InlineData(0.5, true, true, true)]
    [InlineData(2, true, true, false)]
    [InlineData(2, false, false, false)]
    public void The_rung_is_skipped_if_the_moduli_show_noise(double sigma, bool normalised, bool tried, bool proved)
    {
        var scene = new Scene(2, 1024, 1);
        var objective = new DirectObjective(scene.Space, new((-5, 5), (-5, 5)), Backends.Get(Backend.Auto));
        var plan = new Plan(objective, 0.001, null, exhaustive: false, default);
        var workspace = new SearchWorkspace(plan);
        var proof = new QuickProof(plan, plan.QuickRung!, workspace.Tools, workspace.Finder);
        var loader = new VectorLoader(objective, new());
        int asExpected = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            Complex[] vector = normalised ? scene.Noisy(scene.Point(4), sigma) : scene.Sum(sigma, (1, scene.Point(4)));
            loader.TryLoad(vector, default);
            workspace.Peaks.Clear();
            workspace.Tools.Meter.Start(default);
            bool holds = proof.Holds(loader.Loaded.Signal, workspace.Peaks);
            asExpected += holds == proved && workspace.Tools.Meter.Spent > 0 == tried ? 1 : 0;
        }

        Assert.InRange(asExpected, 0.85 * Trials, Trials);
    }
}
