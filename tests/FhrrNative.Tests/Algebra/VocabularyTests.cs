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

    private static Vocabulary Fill(Vocabulary words)
    {
        foreach (char digit in "0123456789")
        {
            words.Add(digit.ToString());
        }

        return words;
    }
}
