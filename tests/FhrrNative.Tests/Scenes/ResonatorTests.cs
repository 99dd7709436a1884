namespace FhrrNative.Tests.Scenes;

public class ResonatorTests
{
    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void A_product_of_three_from_thirty_is_factored(bool real, double sigma)
    {
        int right = 0;
        for (int seed = 0; seed < 5; seed++)
        {
            Vocabulary[] vocabularies = Make(3, 30, 1024, seed, real);
            var resonator = new Resonator(vocabularies);
            var random = new Random(seed);
            for (int trial = 0; trial < 20; trial++)
            {
                string[] names = [.. vocabularies.Select(words => words.Names[random.Next(30)])];
                FhrrVector vector = Corruption.AddNoise(Product(vocabularies, names), sigma, trial);
                if (resonator.Factor(vector) is { } matches)
                {
                    Assert.Equal(names, matches.Select(match => match.Name));
                    right++;
                }
            }
        }

        Assert.InRange(right, 95, 100);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Unrelated_vectors_match_no_more_often_than_promised(bool real)
    {
        Vocabulary[] vocabularies = [.. Make(2, 4, 128, seed: 1, real), new(128, 1, real) { FalseAlarmRate = 0.5 }];
        vocabularies[2].Add("only");
        var strict = new Resonator(vocabularies) { MaxSweeps = 20 };
        var lax = new Resonator(vocabularies[2], vocabularies[2]) { MaxSweeps = 1 };
        FhrrVector[] strangers = [.. Enumerable.Range(0, 500).Select(seed => FhrrVector.Random(128, seed, real))];
        Assert.InRange(strangers.Count(vector => strict.Factor(vector) is not null), 0, 1);
        Assert.InRange(strangers.Count(vector => lax.Factor(vector) is not null), 25, 250);
        Assert.Null(strict.Factor(0 * strangers[0]));
    }

    [Fact]
    public void A_symbol_added_later_is_found()
    {
        Vocabulary first = Stage.Words("a", 5, 512, seed: 1), second = Stage.Words("b", 5, 512, seed: 2);
        var resonator = new Resonator(first, second);
        Assert.Equal(["late", "b1"], resonator.Factor(first.Add("late") * second["b1"])!.Select(match => match.Name));
    }

    [Fact]
    public void Factors_that_could_trade_places_say_so()
    {
        Vocabulary first = Stage.Words("w", 5, 512, seed: 1), second = Stage.Words("w", 3, 512, seed: 1);
        bool[] Flags(string a, string b) =>
            [.. new Resonator(first, second).Factor(first[a] * second[b])!.Select(match => match.IsAmbiguous)];
        Assert.Equal([true, true], Flags("w0", "w1"));
        Assert.Equal([false, false], Flags("w4", "w1"));
        Assert.Equal([false, false], Flags("w1", "w1"));
    }

    [Fact]
    public void A_product_with_one_unknown_factor_is_no_match_even_if_moduli_vary()
    {
        var random = new Random(1);
        Vocabulary[] vocabularies = [new(256, 1), new(256, 2), Stage.Words("w", 10, 256, 1)];
        for (int i = 0; i < 4; i++)
        {
            ComplexF[] spiky =
                [.. FhrrVector.Random(256, i).Span.ToArray().Select(z => random.Next(5) == 0 ? z : default)];
            vocabularies[i % 2].Add($"s{i}", new(spiky));
        }

        var resonator = new Resonator(vocabularies) { MaxSweeps = 20 };
        FhrrVector known = vocabularies[0]["s0"] * vocabularies[1]["s1"];
        Assert.All(Enumerable.Range(10, 50), seed =>
            Assert.Null(resonator.Factor(known * FhrrVector.Random(256, seed))));
    }

    [Fact]
    public void The_best_of_similar_symbols_is_returned_with_the_similarity_of_the_product()
    {
        Vocabulary[] vocabularies = [new(512, 1), Stage.Words("w", 40, 512, seed: 2)];
        FhrrVector common = FhrrVector.Random(512, 99);
        for (int i = 0; i < 10; i++)
        {
            vocabularies[0].Add($"like{i}", 1e20 * FhrrVector.Bundle(common, 0.3 * FhrrVector.Random(512, i)));
        }

        var resonator = new Resonator(vocabularies);
        Assert.All(vocabularies[0].Names, name =>
        {
            FhrrVector product = Product(vocabularies, [name, "w3"]);
            FhrrVector vector = Corruption.AddNoise(product.Normalize(), sigma: 0.5, seed: 1);
            IReadOnlyList<SymbolMatch> matches = resonator.Factor(vector)!;
            Assert.Equal([name, "w3"], matches.Select(match => match.Name));
            Assert.Same(vocabularies[0][name], matches[0].Vector);
            Assert.Equal(vector.Similarity(product), matches[1].Similarity, 1e-5);
        });
    }

    [Fact]
    public void One_vocabulary_may_serve_for_several_factors()
    {
        Vocabulary words = Stage.Words("w", 20, 1024, seed: 1);
        IReadOnlyList<SymbolMatch>? matches =
            new Resonator(words, words, words).Factor(words["w3"] * words["w7"] * words["w7"]);
        Assert.Equal(["w3", "w7", "w7"], matches?.Select(match => match.Name).Order());
    }

    [Fact]
    public void Many_small_factors_are_no_trap()
    {
        Vocabulary[] vocabularies = Make(6, 6, 1024, seed: 1, real: false);
        var resonator = new Resonator(vocabularies);
        var random = new Random(1);
        for (int trial = 0; trial < 20; trial++)
        {
            string[] names = [.. vocabularies.Select(words => words.Names[random.Next(6)])];
            Assert.Equal(names, resonator.Factor(Product(vocabularies, names))?.Select(match => match.Name));
        }
    }

    [Theory]
    [InlineData(256, 0)]
    [InlineData(128, 1)]
    public void Millions_of_products_are_searched(int symbols, double sigma)
    {
        Vocabulary[] vocabularies = Make(3, symbols, 1024, seed: 1, real: false);
        var resonator = new Resonator(vocabularies);
        for (int trial = 0; trial < 5; trial++)
        {
            string[] names = [.. vocabularies.Select((words, f) => words.Names[(17 * trial) + f])];
            FhrrVector vector = Corruption.AddNoise(Product(vocabularies, names), sigma, trial);
            Assert.Equal(names, resonator.Factor(vector)?.Select(match => match.Name));
        }
    }

    [Fact]
    public void More_sweeps_find_more()
    {
        Vocabulary[] vocabularies = Make(3, 40, 512, seed: 1, real: false);
        FhrrVector[] products = [.. Enumerable.Range(0, 10)
            .Select(i => Product(vocabularies, [.. vocabularies.Select(words => words.Names[i])]))];
        Assert.InRange(Found(new(vocabularies) { MaxSweeps = 1 }), 0, 3);
        Assert.InRange(Found(new(vocabularies)), 9, 10);

        int Found(Resonator resonator) => products.Count(product => resonator.Factor(product) is not null);
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Vocabulary words = Stage.Words("w", 2, 2, seed: 1);
        Assert.Throws<ArgumentException>(() => new Resonator());
        Assert.Throws<ArgumentNullException>(() => new Resonator(words, null!));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Resonator(words) { MaxSweeps = 0 });
        Assert.Throws<ArgumentException>(() => new Resonator(words).Factor(FhrrVector.Identity(3)));
        Assert.Throws<ArgumentException>(() => new Resonator(words).Factor(new([default, new(0, float.NaN)])));
        Assert.Throws<OperationCanceledException>(() => new Resonator(words).Factor(words["w1"], new(canceled: true)));
    }

    private static Vocabulary[] Make(int factors, int symbols, int size, int seed, bool real) =>
        [.. Enumerable.Range(0, factors).Select(f => Stage.Words($"{f}:", symbols, size, seed, real))];

    private static FhrrVector Product(Vocabulary[] vocabularies, string[] names) =>
        names.Select((name, f) => vocabularies[f][name]).Aggregate((a, b) => a * b);
}
