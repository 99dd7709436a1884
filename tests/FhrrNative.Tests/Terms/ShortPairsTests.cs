using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Tests.Terms;

public class ShortPairsTests
{
    [Theory]
    [InlineData(1, 300, 64)]
    [InlineData(3, 1100, 2048)]
    [InlineData(16, 530, 1000)]
    public void Every_back_end_finds_what_brute_force_does(int axes, int count, int wanted)
    {
        var random = new SeededRandom(1);
        var rows = new PhaseTable([.. Enumerable.Range(0, count * axes).Select(_ => random.NextSigned())], axes);
        long[] names = [.. Enumerable.Range(0, count).Select(_ => (long)random.NextBits())];
        IEnumerable<RowPair> all =
            from first in Enumerable.Range(0, count)
            from second in Enumerable.Range(first + 1, count - first - 1)
            select new[] { new RowPair(first, new(second, false)), new(first, new(second, true)) }
                .MinBy(rows.SquaredLength);
        RowPair[] expected = [.. all.OrderBy(rows.SquaredLength).Take(wanted)];
        foreach (Backend backend in Enum.GetValues<Backend>().Where(Backends.IsAvailable))
        {
            Kernel kernel = Backends.Get(backend);
            Assert.Equal(expected, ShortPairs.Find(kernel, rows, names, new(wanted, 0, Sums: true), default));
        }
    }

    [Fact]
    public void Zero_and_repeated_combinations_are_dropped()
    {
        // The rows are a − b, c − d, a − c, b − d and a − b again, for a, b, c, d = 10, 9, 8.9, 7.8.
        var rows = new PhaseTable([1, 1.1, 1.1, 1.2, 1], 1);
        long[] names = [1000 - 100, 10 - 1, 1000 - 10, 100 - 1, 1000 - 100];
        RowPair[] pairs = ShortPairs.Find(Backends.Get(Backend.Auto), rows, names, new(16, 1e-9, Sums: true), default);
        long[] found = [.. pairs.Select(pair => Math.Abs(ShortPairs.Name(names, pair))).Order()];
        Assert.Equal([90, 801, 891], found);
    }
}
