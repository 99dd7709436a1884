using System.Numerics;
using FhrrNative.Tests.Decoding;
using FhrrNative.Tests.Scenes;

namespace FhrrNative.Tests.Sums;

public class BudgetTests
{
    private readonly Scene scene = new(2, 1024, 1);

    [Fact]
    public void A_call_has_one_budget_for_each_part_asked_for()
    {
        Complex[] vector = scene.Sum(0, [.. Enumerable.Range(0, 30).Select(i => (Math.Pow(0.85, i), scene.Point(20)))]);
        SspDecoder decoder = scene.Decoder(20, new() { Budget = 200 });
        Decomposition<DecodeResult> two = decoder.Decompose(vector, 2);
        Assert.True(two.BudgetExhausted);
        Assert.InRange(two.Parts[^1].Passes, 200, 500);
        Assert.Equal("30 found, 0.0% unexplained", decoder.Decompose(vector, 100).ToString());
    }

    [Fact]
    public void A_region_ends_in_a_few_budgets_however_many_parts_are_asked_for()
    {
        var space = SspSpace.Random(2, 16_384, seed: 1);
        FhrrVector region = Noise.Add(200 * space.EncodeBox(Bounds.Symmetric(9)), sigma: 0.01);
        var found = new SspDecoder(space, Bounds.Symmetric(12)).Decompose(region, int.MaxValue);
        const double DefaultPasses = (1 << 30) / 16_384;
        Assert.True(found.BudgetExhausted);
        Assert.InRange(found.Parts[^1].Passes, 2 * DefaultPasses, 5 * DefaultPasses);
        Assert.DoesNotContain(found.Parts, part => part.Status == DecodeStatus.Ok);
    }

    [Fact]
    public void Past_the_parts_asked_for_no_deep_search_is_made()
    {
        var six = new Scene(6, 1024, 1);
        DecodeResult hit = Assert.Single(six.Decoder(5).Decompose(six.Noisy(six.Point(5), 0.5), 1).Parts);
        Assert.Equal((DecodeStatus.Ok, false), (hit.Status, hit.BudgetExhausted));
        Assert.InRange(hit.Passes, 0, 1000);
    }

    [Fact]
    public void A_weak_neighbour_is_still_kept_from_moving_them()
    {
        var four = new Scene(4, 1024, 1);
        Complex[] vector = four.Sum(0.1, (1, [0, 0, 0, 0]), (0.1, [0.8, 0, 0, 0]));
        Assert.Equal(0, Assert.Single(four.Decoder(20).Decompose(vector, 1).Parts).Point[0], 0.006);
    }

    [Fact]
    public void Every_product_is_searched_cheaply_before_any_deeply()
    {
        var space = SspSpace.Random(6, 1024, seed: 1);
        Vocabulary words = Stage.Words("w", 50, space.Size, seed: 1);
        FhrrVector one = Noise.Add(words["w49"] * space.Encode(1, -2, 3, 0, -4, 2), sigma: 0.3);
        var decoder = new SceneDecoder(space, Bounds.Symmetric(5), [words], new() { Budget = 50_000 });
        Decomposition<SceneObject> found = decoder.Decompose(one, maxObjects: 1);
        Assert.Equal(("w49", DecodeStatus.Ok), (found.Parts.Single().Names[0], found.Parts[0].Status));
        Assert.False(found.BudgetExhausted);
    }

    [Fact]
    public void A_scene_gives_its_strongest_objects_up_to_a_limit()
    {
        var stage = new Stage(1);
        FhrrVector sum = stage.Sum(new(1, 1, 0, 0, 1), new(2, 2, 3, 0, 3), new(3, 3, 0, 3, 2));
        Assert.Equal(["colour2", "colour3"], stage.Decoder.Decompose(sum, 2).Parts.Select(each => each.Names[0]));
        Assert.Throws<ArgumentOutOfRangeException>(() => stage.Decoder.Decompose(sum, 0));
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        Complex[] vector = scene.Sum(0, [.. Enumerable.Range(0, 30).Select(_ => (1.0, scene.Point(20)))]);
        Log ofSum = [], ofScene = [];
        scene.Decoder(20, new() { Budget = 100 }).Decompose(vector, 30, ofSum, CancellationToken.None);
        var stage = new Stage(1, options: new() { Budget = 1000 });
        stage.Decoder.Decompose(stage.Sum(stage.Draw(10)), 10, ofScene);
        Assert.All([ofSum, ofScene], shares =>
        {
            Assert.InRange(shares.Count, 3, 101);
            Assert.Equal(shares.Order(), shares);
            Assert.Equal(1, shares[^1]);
        });
    }

    private sealed class Log : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
