using System.Numerics;
using FhrrNative.Planning;
using FhrrNative.Terms;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Searching;

/// <summary>When a search may stop, and what it then claims.</summary>
public class StoppingTests
{
    // A complete scan of ±200 on two axes is dear, but affordable.
    private const double Wide = 200;

    [Fact]
    public void A_negative_point_does_not_hide_the_positive_one_beside_it()
    {
        var space = SspSpace.Random(1, 1024, 7);
        Complex[] vector = new Scene(space.GetPhases(), new Random(1)).Sum(0, (1, [-2.9]), (-1, [-1.6]), (0.6, [0.8]));
        DecodeResult hit = new SspDecoder(space, Bounds.Symmetric(5)).Decode(vector);
        Assert.Equal(-2.98, hit.Point[0], 0.01);
        Assert.Equal(new BruteForce(space.GetPhases(), [(-5, 5)]).Highest(vector), hit.Similarity, 1e-5);
        Assert.Equal((DecodeStatus.Ok, true), (hit.Status, hit.HigherPeakRuledOut));
    }

    [Fact]
    public void Light_noise_is_proved_without_a_complete_scan()
    {
        var scene = new Scene(3, 1024, 1);
        SspDecoder decoder = scene.Decoder(5);
        DecodeResult light = decoder.Decode(scene.Noisy([1, 2, 3], 0.3));
        DecodeResult heavy = decoder.Decode(scene.Noisy([1, 2, 3], 2));
        Assert.True(light.HigherPeakRuledOut && heavy.HigherPeakRuledOut);
        Assert.InRange(light.Passes, 1, 6);
        Assert.InRange(heavy.Passes, 15, 40);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    public void The_shortcut_says_that_it_was_taken_and_can_be_forbidden(double sigma)
    {
        var scene = new Scene(2, 1024, 2);
        Complex[] vector = scene.Noisy([100, -30], sigma);
        DecodeResult quick = scene.Decoder(3 * Wide).Decode(vector);
        DecodeResult whole = scene.Decoder(3 * Wide, new() { Exhaustive = true }).Decode(vector);
        DecodeResult poor = scene.Decoder(3 * Wide, new() { Exhaustive = true, Budget = 1000 }).Decode(vector);
        Assert.Equal((false, false), (quick.HigherPeakRuledOut, quick.BudgetExhausted));
        Assert.Equal((true, false), (whole.HigherPeakRuledOut, whole.BudgetExhausted));
        Assert.Equal((false, true), (poor.HigherPeakRuledOut, poor.BudgetExhausted));
        Assert.All([quick, whole, poor], hit => Assert.InRange(Scene.Distance(hit.Point, [100, -30]), 0, 0.1));
    }

    [Fact]
    public void A_hint_and_another_method_rule_nothing_out()
    {
        var scene = new Scene(2, 256, 3);
        Complex[] vector = scene.Noisy([1, 2], 0.3);
        Assert.False(scene.Decoder(5).DecodeNear(vector, [1, 2]).HigherPeakRuledOut);
        Assert.False(scene.Decoder(5, new() { Method = DecodeMethod.Grid }).Decode(vector).HigherPeakRuledOut);
        Assert.Throws<ArgumentException>(() =>
            scene.Decoder(5, new() { Method = DecodeMethod.CSim, Exhaustive = true }));
    }

    /// <summary>
    /// A close pair cancels in the slow terms and shows in the energy; a wider one shows as a trough.
    /// </summary>
    [Theory]
    [InlineData(0.7, 0)]
    [InlineData(1.5, 0)]
    [InlineData(1.5, 0.7)]
    [InlineData(4, 0.7)]
    public void The_shortcut_is_not_fooled_by_a_signed_pair(double apart, double sigma)
    {
        var scene = new Scene(2, 1024, 4);
        SspDecoder decoder = scene.Decoder(Wide);
        for (int trial = 0; trial < 10; trial++)
        {
            double[] point = scene.Point(Wide - 5), beside = [point[0] + apart, point[1]];
            DecodeResult hit = decoder.Decode(scene.Sum(sigma, (1, point), (-1, beside), (0.6, scene.Point(Wide))));
            Assert.InRange(Scene.Distance(hit.Point, point), 0, 0.5);
        }
    }

    /// <summary>A point as high may lie beside it, and cancel in the slow terms. Couplings would show that.</summary>
    [Fact]
    public void A_trough_in_the_slow_terms_does_not_let_the_shortcut_end()
    {
        var scene = new Scene(4, 8192, 4);
        SspDecoder decoder = scene.Decoder(5);
        int Scanned(double second) => Enumerable.Range(0, 10).Count(_ =>
            decoder.Decode(scene.Sum(0.5, (1, scene.Point(5)), (second, scene.Point(5)))).HigherPeakRuledOut);
        Assert.InRange(Scanned(0), 0, 1);
        Assert.InRange(Scanned(-1), 5, 10);
    }

    /// <summary>Fast terms let a small rest raise a ripple beside the peak, however low the side lobes are.</summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(100, false)]
    public void The_proof_allows_for_a_term_far_faster_than_the_rest(double speed, bool holds)
    {
        double[,] phases = new Scene(1, 256, 7).Space.GetPhases();
        phases[0, 0] = speed;
        var objective =
            new DirectObjective(SspSpace.FromPhases(phases), Bounds.Symmetric(5), Backends.Get(Backend.Auto));
        var proof = new Proof(objective, new([], Highest: 0, Coherence: 0.1, IsComplete: true));
        Assert.Equal(holds, proof.Holds(height: 1, rest: 0.3, rival: 0.9));
    }

    /// <summary>With every modulus 1, only the height of the point found differs between the bands.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_shortcut_is_not_fooled_by_a_point_with_no_slow_terms(bool spliced)
    {
        var scene = new Scene(2, 1024, 5);
        SspDecoder decoder = scene.Decoder(Wide);
        double[,] phases = scene.Space.GetPhases();
        bool IsFast(int k) => double.Hypot(phases[k, 0], phases[k, 1]) > (spliced ? 2.3 : 2.6);
        for (int trial = 0; trial < 10; trial++)
        {
            double[] hidden = scene.Point(Wide);
            Complex[] slow = scene.Sum(0, (spliced ? 1 : 0.35, scene.Point(Wide))), fast = scene.Sum(0, (1, hidden));
            Complex[] vector = [.. slow.Select((z, k) => !IsFast(k) ? z : spliced ? fast[k] : z + fast[k])];
            Assert.InRange(Scene.Distance(decoder.Decode(vector).Point, hidden), 0, 0.2);
        }
    }

    [Fact]
    public void Where_no_search_fits_a_decoder_is_still_built()
    {
        var scene = new Scene(24, 256, 6);
        SspDecoder decoder = scene.Decoder(50);
        double[] truth = scene.Point(50);
        Complex[] vector = scene.Noisy(truth, 0.1);
        DecodeResult blind = decoder.Decode(vector);
        Assert.Equal((DecodeStatus.NoMatch, true), (blind.Status, blind.BudgetExhausted));
        Assert.Equal(DecodeStatus.Ok, decoder.DecodeNear(vector, truth).Status);
        Assert.Equal(DecodeStatus.Ok, decoder.Assess(vector, truth).Status);
    }
}
