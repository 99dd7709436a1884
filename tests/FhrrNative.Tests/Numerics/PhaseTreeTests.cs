using FhrrNative.Numerics;

namespace FhrrNative.Tests.Numerics;

public sealed class PhaseTreeTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(0, 2, true, 1000)]
    [InlineData(3, 2, true, 1000)]
    [InlineData(13, 1, false, 1000)]
    [InlineData(25, 16, true, 1000)]
    [InlineData(1024, 1, true, 1000)]
    [InlineData(1024, 2, false, 1000)]
    [InlineData(1024, 3, true, 1000)]
    [InlineData(1024, 2, true, 2)]
    [InlineData(20_000, 2, true, 1)]
    public void Agrees_with_brute_force(int count, int axes, bool withNegatives, int levels)
    {
        double[] phases = Draw(count * axes, levels);
        PhaseTree tree = new(new(phases, axes), withNegatives);
        SignedRow[] all = [.. SignedRows(count).Where(row => withNegatives || !row.IsNegated)];
        for (int query = 0; query < 20; query++)
        {
            double[] target = Draw(axes, 1000);
            var found = new SignedRow[1 + query];
            found = found[..tree.Nearest(target, found)];
            Assert.Equal(found.Length, found.Distinct().Count());
            Assert.Equal(
                all.Select(row => Distance(phases, row, target)).Order().Take(1 + query),
                found.Select(row => Distance(phases, row, target)));
        }
    }

    [Fact]
    public void With_many_axes_finds_the_row_itself_and_then_near_ones()
    {
        const int Count = 4000, Axes = 16;
        double[] phases = Draw(Count * Axes, 1_000_000);
        PhaseTree tree = new(new(phases, Axes), withNegatives: true);
        var found = new SignedRow[17];
        for (int row = 0; row < 20; row++)
        {
            double[] target = [.. Enumerable.Range(0, Axes).Select(j => phases[(j * Count) + row])];
            Assert.Equal(found.Length, tree.Nearest(target, found));
            Assert.Equal(new(row, isNegated: false), found[0]);
            double farthest = Distance(phases, found[^1], target);
            int nearer = SignedRows(Count).Count(k => Distance(phases, k, target) < farthest);
            Assert.InRange(nearer, found.Length - 1, 2 * Count / 50);
        }
    }

    private static IEnumerable<SignedRow> SignedRows(int count) =>
        Enumerable.Range(0, 2 * count).Select(k => new SignedRow(k / 2, isNegated: k % 2 == 1));

    private static double Distance(double[] phases, SignedRow row, double[] target)
    {
        int count = phases.Length / target.Length;
        return target.Select((x, j) => x - (row.Sign * phases[(j * count) + row.Row])).Sum(offset => offset * offset);
    }

    private double[] Draw(int length, int levels) =>
        [.. Enumerable.Range(0, length).Select(_ => (double)(random.Next(levels) - (levels / 2)))];
}
