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
        PhaseTree tree = new(phases, count, axes, withNegatives);
        int[] all = [.. Enumerable.Range(withNegatives ? -count : 0, withNegatives ? 2 * count : count)];
        for (int query = 0; query < 20; query++)
        {
            double[] target = Draw(axes, 1000);
            int[] found = new int[1 + query];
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
        PhaseTree tree = new(phases, Count, Axes, withNegatives: true);
        int[] found = new int[17];
        for (int row = 0; row < 20; row++)
        {
            double[] target = [.. Enumerable.Range(0, Axes).Select(j => phases[(j * Count) + row])];
            Assert.Equal(found.Length, tree.Nearest(target, found));
            Assert.Equal(row, found[0]);
            double farthest = Distance(phases, found[^1], target);
            int nearer = Enumerable.Range(-Count, 2 * Count).Count(k => Distance(phases, k, target) < farthest);
            Assert.InRange(nearer, found.Length - 1, 2 * Count / 50);
        }
    }

    private static double Distance(double[] phases, int row, double[] target)
    {
        int count = phases.Length / target.Length;
        return target.Select((x, j) => x - (row < 0 ? -phases[(j * count) + ~row] : phases[(j * count) + row]))
            .Sum(offset => offset * offset);
    }

    private double[] Draw(int length, int levels) =>
        [.. Enumerable.Range(0, length).Select(_ => (double)(random.Next(levels) - (levels / 2)))];
}
