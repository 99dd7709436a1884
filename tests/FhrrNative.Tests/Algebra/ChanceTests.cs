namespace FhrrNative.Tests.Algebra;

/// <summary>The false-alarm rate of symbols that are not random phasors.</summary>
public class ChanceTests
{
    private const int Size = 512, Queries = 2000;

    private readonly Random random = new(1);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Regions_match_by_chance_at_the_stated_rate(bool real)
    {
        SspSpace space = SspSpace.Random(2, Size, seed: 1, real);
        Vocabulary rooms = new(Size, 2), things = new(Size, 3, real);
        FhrrVector map = (things.Add("oven") * rooms.Add("kitchen", space.EncodeBox(new Bounds((0, 3), (0, 3)))))
            + (things.Add("tub") * rooms.Add("bath", space.EncodeBox(new Bounds((-3, 0), (0, 3)))));
        Assert.Equal("kitchen", rooms.CleanUp(map / things["oven"])?.Name);
        AssertRare(i => rooms.CleanUp(map / things.Add($"absent {i}")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_do_signs_even_when_bound_to_a_key(bool keyed)
    {
        FhrrVector key = keyed ? FhrrVector.Random(Size, 1) : FhrrVector.Identity(Size);
        Vocabulary words = Words(100, () => key * Signs());
        Assert.Equal("7", words.CleanUp(words["7"] + (key * (Signs() + Signs() + Signs())))?.Name);
        AssertRare(_ => words.CleanUp(key * Signs()));
    }

    [Fact]
    public void So_do_products_of_signs()
    {
        Vocabulary first = Words(6, Signs), second = Words(6, Signs);
        var resonator = new Resonator(first, second) { MaxSweeps = 5 };
        Assert.Equal(["2", "4"], resonator.Factor(first["2"] * second["4"])!.Select(match => match.Name));
        AssertRare(_ => resonator.Factor(Signs()));
    }

    [Fact]
    public void A_clean_symbol_matches_though_few_of_its_terms_matter()
    {
        var tiny = new Vocabulary(14, seed: 1);
        FhrrVector[] symbols = [.. Enumerable.Range(0, 5).Select(i => tiny.Add($"{i}"))];
        Assert.Equal(tiny.Names, symbols.Select(symbol => tiny.CleanUp(symbol)?.Name));

        var regions = new Vocabulary(Size, seed: 1);
        FhrrVector county = regions.Add("county", SspSpace.Random(2, Size, 1).EncodeBox(Bounds.Symmetric(20)));
        Assert.Equal("county", regions.CleanUp(county)?.Name);
    }

    private static void AssertRare(Func<int, object?> match) =>
        Assert.InRange(Enumerable.Range(0, Queries).Count(i => match(i) is not null), 0, 5);

    private static Vocabulary Words(int count, Func<FhrrVector> draw)
    {
        var words = new Vocabulary(Size, seed: 1);
        for (int i = 0; i < count; i++)
        {
            words.Add($"{i}", draw());
        }

        return words;
    }

    private FhrrVector Signs() =>
        new([.. Enumerable.Range(0, Size).Select(_ => new ComplexF((2 * random.Next(2)) - 1, 0))]);
}
