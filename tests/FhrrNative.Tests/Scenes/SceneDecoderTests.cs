using static FhrrNative.Tests.Scenes.Stage;

namespace FhrrNative.Tests.Scenes;

public class SceneDecoderTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Five_objects_all_come_back_and_none_is_invented(bool real, bool normalized)
    {
        int whole = 0;
        for (int seed = 0; seed < 4; seed++)
        {
            var stage = new Stage(seed, real);
            for (int trial = 0; trial < 10; trial++)
            {
                Thing[] things = stage.Draw(5);
                FhrrVector scene = stage.Sum(things);
                IReadOnlyList<SceneObject> found = stage.Decoder.Decode(normalized ? scene.Normalize() : scene);
                Assert.All(found, each => Assert.Contains(things, thing => thing.Is(each, tolerance: 0.5)));
                SceneObject[] sure = [.. found.Where(each => each.Status == DecodeStatus.Ok)];
                whole += things.All(thing => sure.Any(each => thing.Is(each))) ? 1 : 0;
            }
        }

        Assert.InRange(whole, 38, 40);
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1)]
    [InlineData(1e30)]
    public void A_plain_sum_gives_exact_points_and_weights_strongest_first(double scale)
    {
        var stage = new Stage(1);
        Thing[] things = [new(1, 2, 0.5, -3, 4 * scale), new(1, 2, 1.7, -3, scale), new(1, 3, 0.5, -3, 0.05 * scale)];
        IReadOnlyList<SceneObject> found = stage.Decoder.Decode(stage.Sum(things));
        Assert.Equal(things.Length, found.Count);
        Assert.All(things.Zip(found), pair =>
        {
            Assert.True(pair.First.Is(pair.Second, tolerance: 2e-3), pair.Second.ToString());
            Assert.Equal(1, pair.Second.Weight / pair.First.Weight, 1e-2);
            Assert.Equal(DecodeStatus.Ok, pair.Second.Status);
        });
    }

    [Theory]
    [InlineData(false, 1024)]
    [InlineData(true, 1024)]
    [InlineData(false, 8192)]
    public void Normalising_twins_adds_no_object(bool real, int size)
    {
        // The twins' fifth harmonics, at 3a − 2b and 3b − 2a, lie inside the bounds.
        var stage = new Stage(2, real, size);
        Thing[] twins = [new(4, 4, -0.7, 0.2), new(4, 4, 0.8, -0.3)];
        IReadOnlyList<SceneObject> found = stage.Decoder.Decode(stage.Sum(twins).Normalize());
        Assert.Equal(2, found.Count);
        Assert.All(twins, twin => Assert.Single(found, each => twin.Is(each)));
    }

    [Theory]
    [InlineData(1024, 1)]
    [InlineData(16384, 2)]
    public void Normalising_objects_that_share_symbols_adds_no_object(int size, int kinds)
    {
        var stage = new Stage(6, size: size);
        for (int trial = 0; trial < 4; trial++)
        {
            Thing[] things =
                [.. stage.Draw(4, kinds).Select((thing, i) => thing with { X = (1.5 * i) - 2, Y = thing.Y / 4 })];
            IReadOnlyList<SceneObject> found = stage.Decoder.Decode(stage.Sum(things).Normalize());
            Assert.All(found, each => Assert.Contains(things, thing => thing.Is(each, tolerance: 0.5)));
            Assert.Equal(things.Length, found.Count);
        }
    }

    [Fact]
    public void An_object_on_a_few_repeated_rows_stands_out_from_noise_that_differs_between_them()
    {
        SspSpace heading = SspSpace.Random(axes: 1, size: 1024, seed: 2).WithLengthScales(30).WithPeriods(360);
        var things = new Vocabulary(heading.Size, seed: 1);
        FhrrVector scene = (things.Add("car") * heading.Encode(75)) + FhrrVector.Random(heading.Size, seed: 3);
        things.Add("bus");
        SceneObject found = Assert.Single(new SceneDecoder(heading, new Bounds((0, 360)), [things]).Decode(scene));
        Assert.Equal(("car", DecodeStatus.Ok), (found.Names[0], found.Status));
        Assert.Equal(75, found.Point[0], 1.5);
    }

    [Fact]
    public void The_echoes_of_close_twins_are_left_out()
    {
        var stage = new Stage(100);
        for (double angle = 0; angle < Math.PI; angle += 0.1)
        {
            Thing twin = new(0, 0, 1.2 * Math.Cos(angle), 1.2 * Math.Sin(angle));
            Assert.InRange(stage.Decoder.Decode(stage.Sum(new(0, 0, 0, 0), twin).Normalize()).Count, 1, 2);
        }
    }

    [Fact]
    public void Twins_within_a_lobe_are_separated()
    {
        var stage = new Stage(1);
        Thing[] twins = [new(1, 1, 0, 0), new(1, 1, 0.4, 0, 0.8)];
        IReadOnlyList<SceneObject> found = stage.Decoder.Decode(stage.Sum(twins));
        Assert.Equal([DecodeStatus.Ok, DecodeStatus.Ok], found.Select(each => each.Status));
        Assert.All(twins.Zip(found), pair => Assert.True(pair.First.Is(pair.Second, tolerance: 2e-3)));
    }

    [Fact]
    public void An_object_just_outside_the_bounds_casts_no_doubt_on_another()
    {
        var stage = new Stage(1);
        Decomposition<SceneObject> found = stage.Decoder.Decompose(stage.Sum(new(1, 1, 0, 0), new(2, 2, 5.02, 0)));
        Assert.Equal(DecodeStatus.Ok, Assert.Single(found.Parts).Status);
        Assert.Equal(0.5, found.Unexplained, 0.03);
    }

    [Fact]
    public void A_scene_that_the_budget_cuts_short_says_so()
    {
        SspSpace space = SspSpace.Random(2, 1024, seed: 1);
        Vocabulary words = Words("w", 3, space.Size, seed: 1);
        var decoder = new SceneDecoder(space, Bounds.Symmetric(200), [words], new() { Budget = 1 });
        Decomposition<SceneObject> found = decoder.Decompose(words["w1"] * space.Encode(150, -120));
        Assert.Equal("0 found, 100.0% unexplained, budget exhausted", found.ToString());
    }

    [Fact]
    public void With_the_phase_ignored_each_object_has_its_own()
    {
        var stage = new Stage(1, options: new() { IgnorePhase = true });
        FhrrVector i = new([.. Enumerable.Repeat(new ComplexF(0, 1), 1024)]);
        FhrrVector scene = (i * stage.Sum(new Thing(1, 2, 3, 4, 2))) - stage.Sum(new Thing(3, 4, -1, 0));
        Decomposition<SceneObject> found = stage.Decoder.Decompose(scene);
        Assert.Equal([0.5, 1], found.Parts.Select(each => Math.Round(Math.Abs(each.Phase) / Math.PI, 3)));
        Assert.InRange(found.Unexplained, 0, 1e-6);
    }

    [Fact]
    public void Complex_symbols_in_a_real_space_are_not_folded()
    {
        SspSpace space = SspSpace.Random(2, 512, seed: 1, conjugateSymmetric: true);
        Vocabulary words = Words("w", 3, space.Size, seed: 1);
        FhrrVector scene = (2 * words["w0"] * space.Encode(1, 2)) + (words["w2"] * space.Encode(-3, 0));
        Decomposition<SceneObject> found = new SceneDecoder(space, Bounds.Symmetric(5), [words]).Decompose(scene);
        Assert.Equal("2 found, 0.0% unexplained", found.ToString());
    }

    [Fact]
    public void The_answer_does_not_depend_on_the_threads()
    {
        Stage one = new(1, options: new() { Threads = 1 }), all = new(1);
        FhrrVector scene = Corruption.AddNoise(one.Sum(one.Draw(12)), sigma: 0.3, seed: 1);
        Assert.Equal(
            one.Decoder.Decode(scene).SelectMany(each => each.Point),
            all.Decoder.Decode(scene).SelectMany(each => each.Point));
    }

    [Fact]
    public void A_faint_object_where_an_echo_would_be_is_kept_in_a_plain_sum()
    {
        var stage = new Stage(2);
        Thing[] things = [new(4, 4, -0.7, 0.2), new(4, 4, 0.8, -0.3), new(4, 4, 3.8, -1.3, 0.2)];
        IReadOnlyList<SceneObject> found = stage.Decoder.Decode(stage.Sum(things));
        Assert.All(things, thing => Assert.Single(found, each => thing.Is(each)));
    }

    [Fact]
    public void Objects_outside_the_bounds_or_the_vocabularies_are_left_out()
    {
        var stage = new Stage(3);
        Thing inside = new(1, 1, 0, 0, 0.5);
        FhrrVector stranger = FhrrVector.Random(1024, 9) * stage.Shapes["shape1"] * stage.Space.Encode(2, 2);
        FhrrVector scene = stage.Sum(inside, new(1, 1, 5.3, 3), new(2, 2, -6, 1)) + stranger;
        Assert.True(inside.Is(Assert.Single(stage.Decoder.Decode(scene))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_false_alarm_rate_is_for_a_whole_scene(bool real)
    {
        var stage = new Stage(4, real, size: 256, new() { FalseAlarmRate = 0.1 });
        int alarms = Enumerable.Range(0, 200)
            .Count(seed => stage.Decoder.Decode(FhrrVector.Random(256, seed, real)).Count > 0);
        Assert.InRange(alarms, 1, 35);
        Assert.Empty(stage.Decoder.Decode(0 * FhrrVector.Identity(256)));
    }

    [Fact]
    public void Symbols_need_not_be_unitary_or_of_any_scale()
    {
        SspSpace space = SspSpace.Random(2, 1024, seed: 1, conjugateSymmetric: true);
        var random = new Random(1);
        var words = new Vocabulary(space.Size, seed: 1);
        foreach (string name in new[] { "a", "b", "c", "d" })
        {
            float[] hrr = [.. Enumerable.Range(0, space.Size).Select(_ => 1e-20f * (random.NextSingle() - 0.5f))];
            words.Add(name, FhrrVector.FromHrr(hrr));
        }

        FhrrVector scene = (2 * words["c"] * space.Encode(1, 2)) + (words["a"] * space.Encode(-3, 0));
        IReadOnlyList<SceneObject> found = new SceneDecoder(space, Bounds.Symmetric(5), [words]).Decode(scene);
        Assert.Equal(["c", "a"], found.Select(each => each.Names.Single()));
        Assert.Equal([2, 1], found.Select(each => each.Weight), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal([-3, 0], found[1].Point, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void An_object_that_other_symbols_explain_as_well_is_ambiguous()
    {
        SspSpace space = SspSpace.Random(1, 512, seed: 1);
        Vocabulary words = Words("w", 3, space.Size, seed: 1);
        words.Add("twin", words["w0"]);
        words.Add("shifted", words["w1"] * space.Encode(2));
        FhrrVector scene = (3 * words["w0"] * space.Encode(1)) + (2 * words["w1"] * space.Encode(0)) + words["w2"];
        Assert.Equal(
            [DecodeStatus.Ambiguous, DecodeStatus.Ambiguous, DecodeStatus.Ok],
            new SceneDecoder(space, Bounds.Symmetric(5), [words]).Decode(scene).Select(each => each.Status));
    }

    [Fact]
    public void An_object_whose_point_has_an_alias_is_ambiguous()
    {
        SspSpace space = SspSpace.Random(1, 512, seed: 1).WithPeriods(7);
        Vocabulary words = Words("w", 3, space.Size, seed: 1);
        var decoder = new SceneDecoder(space, Bounds.Symmetric(5), [words]);
        Assert.Equal(DecodeStatus.Ambiguous, Assert.Single(decoder.Decode(words["w1"] * space.Encode(4))).Status);
    }

    [Fact]
    public void Threads_get_the_same_answer_and_later_symbols_count()
    {
        var stage = new Stage(5);
        FhrrVector scene = stage.Sum(stage.Draw(3)) + (stage.Colours.Add("late") * stage.Shapes["shape0"]);
        string alone = string.Join(';', stage.Decoder.Decode(scene));
        Assert.Equal(4, alone.Split(';').Length);
        Assert.Contains("late shape0", alone, StringComparison.Ordinal);
        Parallel.For(0, 4, _ => Assert.Equal(alone, string.Join(';', stage.Decoder.Decode(scene))));
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var stage = new Stage(1, size: 64);
        Vocabulary many = Words("w", 102, 64, seed: 1);
        Vocabulary shorter = Words("w", 2, 32, seed: 1);
        Vocabulary[][] bad = [[], [new(64, 1)], [shorter], [many, shorter], [many, many, many]];
        Assert.All(bad, words => Assert.Throws<ArgumentException>(() => Make(words, new())));
        Assert.Throws<ArgumentException>(() => Make([many], new() { FalseAlarmRate = 2 }));
        Assert.Throws<ArgumentException>(() => stage.Decoder.Decode(FhrrVector.Identity(63)));
        Assert.Throws<ArgumentException>(() => stage.Decoder.Decode(new([.. new ComplexF[63], new(float.NaN, 0)])));
        Assert.ThrowsAny<OperationCanceledException>(() => stage.Decoder.Decode(many["w1"], new(canceled: true)));

        SceneDecoder Make(Vocabulary[] words, DecoderOptions options) =>
            new(stage.Space, Bounds.Symmetric(5), words, options);
    }
}
