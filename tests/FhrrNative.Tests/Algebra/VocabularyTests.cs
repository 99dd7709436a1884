using FhrrNative.Files;

namespace FhrrNative.Tests.Algebra;

public class VocabularyTests
{
    [Theory]
    [InlineData(0, 20)]
    [InlineData(1, 0)]
    [InlineData(7, 3)]
    [InlineData(101, 140)]
    public void A_batch_gives_what_comparing_every_symbol_does(int symbols, int queries)
    {
        const int Size = 301;
        var words = new Vocabulary(Size, 1);
        double[] scales = [1, 1e-30, 1e30];
        for (int i = 0; i < symbols; i++)
        {
            words.Add($"{i}", scales[i % scales.Length] * FhrrVector.Random(Size, i));
        }

        // From clean to lost in the noise, and a zero.
        FhrrVector[] vectors = [.. Enumerable.Range(0, queries).Select(i => (i == 1 ? 0 : scales[i / 2 % scales.Length])
            * Corruption.AddNoise(FhrrVector.Random(Size, i % Math.Max(symbols, 1)), i / 20.0, 1000 + i))];
        double surprise = Math.Log(symbols / words.FalseAlarmRate);
        string? Expected(FhrrVector vector) => words.Names.OrderByDescending(name => vector.Similarity(words[name]))
            .FirstOrDefault(name => FhrrNative.Algebra.ChanceSimilarity.IsExceeded(
                vector.Similarity(words[name]), vector.Span, words[name].Span, surprise));
        IReadOnlyList<SymbolMatch?> batch = words.CleanUpBatch(vectors);
        Assert.Equal(vectors.Select(Expected), batch.Select(match => match?.Name));
        Assert.Equal(vectors.Select(words.CleanUp), batch);
        Assert.Throws<ArgumentException>(() => words.CleanUpBatch([.. vectors, FhrrVector.Identity(3)]));
    }

    [Fact]
    public void The_members_of_a_bundle_come_back_strongest_first()
    {
        Vocabulary words = Fill(new(1024, 1));
        FhrrVector bundle = words["3"] + (2 * words["7"]);
        Assert.Equal(["7", "3"], words.Top(bundle, 5).Select(match => match.Name));
        Assert.Equal("7", Assert.Single(words.Top(bundle, 1)).Name);
        Assert.Same(words["7"], words.CleanUp(bundle)?.Vector);
        Assert.Null(words.CleanUp(0 * bundle));
        Assert.Null(new Vocabulary(1024, 1).CleanUp(bundle));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Unrelated_vectors_match_no_more_often_than_promised(bool symmetric)
    {
        Vocabulary words = Fill(new(256, 1, symmetric) { FalseAlarmRate = 0.05 });
        int matches = Enumerable.Range(0, 2000)
            .Count(seed => words.CleanUp(FhrrVector.Random(256, seed, symmetric)) is not null);
        Assert.InRange(matches, 1, 100);
    }

    [Fact]
    public void Every_symbol_has_a_similarity_however_low()
    {
        Vocabulary words = Fill(new(256, 1));
        FhrrVector query = words["3"] - words["7"];
        Assert.Equal(words.Names.Select(name => words[name].Similarity(query)), words.Similarities(query));
        Assert.InRange(words.Similarities(query)[7], -0.8, -0.6);
        Assert.Throws<ArgumentException>(() => words.Similarities(FhrrVector.Identity(2)));
    }

    [Fact]
    public void A_symbol_does_not_depend_on_the_others() =>
        Vectors.Close(Fill(new(64, 1))["7"], new Vocabulary(64, 1).Add("7"), 0);

    [Fact]
    public void Bad_symbols_and_queries_are_refused()
    {
        Vocabulary words = Fill(new(1, 1));
        Assert.Throws<ArgumentException>(() => words.Add("3"));
        Assert.Throws<ArgumentException>(() => words.Add("zero", 0 * words["3"]));
        Assert.Throws<ArgumentException>(() => words.CleanUp(FhrrVector.Identity(2)));
        Assert.Throws<ArgumentException>(() => words.CleanUp(new([new(float.PositiveInfinity, 0)])));
        Assert.Throws<KeyNotFoundException>(() => words["zero"]);
        Assert.Equal(10, words.Names.Count);
    }

    [Fact]
    public async Task Threads_add_while_others_query_factor_and_save()
    {
        const int Size = 128, Adders = 3, Each = 500;
        Vocabulary words = Fill(new(Size, 1)), others = Fill(new(Size, 2));
        IReadOnlyList<string> names = words.Names;
        var resonator = new Resonator(words, others);
        using var start = new Barrier(Adders + 1);
        Task adding = Task.WhenAll(Enumerable.Range(0, Adders).Select(adder => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                foreach (string name in Enumerable.Range(0, Each).Select(i => $"{adder}.{i}"))
                {
                    Assert.Equal(name, words.CleanUp(words.Add(name))?.Name);
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
        start.SignalAndWait();
        do
        {
            string[] last = [.. names.TakeLast(10)];
            Assert.Equal(last, words.CleanUpBatch([.. last.Select(name => words[name])]).Select(match => match?.Name));
            Assert.Equal(last[^1], resonator.Factor(words[last[^1]] * others["3"])?[0].Name);
            using var file = new MemoryStream();
            VocabularyFile.Save(words, file);
            file.Position = 0;
            Assert.True(VocabularyFile.Load(file, "words").Contains(last[^1]));
        }
        while (!adding.IsCompleted);
        await adding;
        Assert.Equal(10 + (Adders * Each), names.Count);
        Assert.Equal(names, words.CleanUpBatch([.. names.Select(name => words[name])]).Select(match => match?.Name));
    }

    [Fact]
    public void Names_may_be_enumerated_while_more_are_added()
    {
        Vocabulary words = Fill(new(8, 1));
        foreach (string name in words.Names)
        {
            words.Add($"not {name}");
        }

        Assert.Equal(20, words.Names.Count);
        Assert.Throws<ArgumentOutOfRangeException>(() => words.Names[20]);
    }

    [Theory]
    [InlineData(0, 0, true)]
    [InlineData(0, 2, true)]
    [InlineData(0.02, 0, false)]
    [InlineData(0.02, 2, true)]
    [InlineData(0.7, 1, false)]
    public void Symbols_too_alike_for_the_noise_are_ambiguous(double apart, double sigma, bool isAmbiguous)
    {
        Vocabulary words = Fill(new(1024, 1));
        words.Add("twin", 3 * (words["1"] + (apart * FhrrVector.Random(1024, 5))));
        FhrrVector query = Corruption.AddNoise(words["1"], sigma, 7);
        Assert.Equal([isAmbiguous, isAmbiguous], words.Top(query, 2).Select(match => match.IsAmbiguous));
        Assert.Equal(isAmbiguous, words.CleanUp(query)?.IsAmbiguous);
        Assert.Equal([false, false], words.Top(words["2"] + words["3"], 2).Select(match => match.IsAmbiguous));
    }

    [Fact]
    public void So_is_a_factor_that_has_two_names()
    {
        Vocabulary words = Fill(new(1024, 1)), others = Fill(new(1024, 2));
        words.Add("twin", 2 * words["1"]);
        IReadOnlyList<SymbolMatch>? factors = new Resonator(words, others).Factor(words["1"] * others["4"]);
        Assert.Equal([true, false], factors!.Select(match => match.IsAmbiguous));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void A_batch_can_be_cancelled_after_it_has_begun(int queries)
    {
        Vocabulary words = Fill(new(64, 1));
        FhrrVector[] vectors = [.. Enumerable.Repeat(words["1"], queries)];
        var screen = new FhrrNative.Algebra.SymbolScreen(64);
        screen.Add(words["1"]);
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => words.CleanUpBatch(vectors, cancelled));
        Assert.Throws<OperationCanceledException>(
            () => screen.Candidates(Backends.Get(Backend.Auto), 1, vectors, 0.5, cancelled).ToList());
    }

    private static Vocabulary Fill(Vocabulary words)
    {
        foreach (char digit in "0123456789")
        {
            words.Add(digit.ToString());
        }

        return words;
    }
}
