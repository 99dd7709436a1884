using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>
/// Couplings of couplings. Level 1 is the shortest sums and differences of the terms' phases, level 2 is the shortest
/// of level 1's, and so on. Each level shrinks the phases by a fixed factor and squares the similarity, so the levels
/// needed grow with the logarithm of the width. Lengths are measured across the bounds.
/// </summary>
internal sealed class CouplingPlanner
{
    // A pair whose angle changes by under 0.01 radians across the bounds locates nothing.
    private const double LeastSquaredLength = 1e-4;

    // A level is the last if the RMS angle of this many of its terms changes by less than this, from the centre to the
    // bounds on each axis. One node then covers the bounds.
    private const int TopTerms = 2048;
    private const double TopPhaseSpan = 0.6;

    // A level that shrinks the phases by less than this is not worth squaring the similarity for.
    private const double LeastShrink = 0.9;

    // After this many squarings a similarity of 0.9995 has fallen to 0.13.
    private const int MostLevels = 12;

    // With up to this many axes, a level shrinks the phases so much that it can be a quarter as wide, and the
    // first half as wide.
    private const int AxesForNarrowLevels = 4, Narrower = 4;

    // On one axis, more rows would give pairs so short that a climb of them misses the basin of the level below.
    private const int RowsOnOneAxis = 1024;

    // With more than this many, a search needs many levels whatever the noise, and the first ones need not be wide.
    private const int ManyAxes = 12;

    // How many rows each level pairs, and how many pairs it keeps; deeper ones are like the last. Pairing costs the
    // square of the rows. Noise limits a search to the first levels, where more terms make up for it.
    private static readonly (int Rows, int Pairs)[] Widths =
        [(8192, 32768), (16384, 32768), (8192, 16384), (8192, 8192)];

    /// <summary>No levels at all.</summary>
    public CouplingPlanner()
    {
    }

    /// <param name="objective">The direct objective.</param>
    /// <param name="bySpeed">Its terms, slowest first.</param>
    /// <param name="token">Cancels the planning.</param>
    public CouplingPlanner(DirectObjective objective, int[] bySpeed, CancellationToken token)
    {
        double[] half = objective.Bounds.Half, stretch = Subsets.Stretch(objective.Bounds);
        int[] rows = [.. bySpeed.Take(Widths[0].Rows)];
        PhaseTable below = objective.Phases.Take(rows);
        var random = new SeededRandom(0);
        long[] names = Array.ConvertAll(rows, _ => (long)random.NextBits());
        double before = double.PositiveInfinity;
        for (int level = 1; level <= MostLevels; level++)
        {
            // A common phase cancels in a difference, and doubles in a sum.
            bool sums = level > 1 || objective.CommonPhase != CommonPhase.Any;
            var wanted = new ShortPairs.Wanted(Width(level, objective.Axes).Pairs, LeastSquaredLength, sums);
            RowPair[] pairs = ShortPairs.Find(objective.Kernel, below.Times(stretch), names, wanted, token);
            pairs = pairs[..(pairs.Length & -Planes.Lanes)];
            if (pairs.Length < Subsets.FewestTerms)
            {
                return;
            }

            PhaseTable phases = below.Couple(pairs);
            Levels.Add(new(level > 1 ? pairs : Array.ConvertAll(pairs, pair => Renumber(pair, rows))));
            TermSet top = AddSets(phases, level, half);
            double phaseSpan = half.Select((width, j) => width * top.Rms(j)).Max();
            if (phaseSpan < TopPhaseSpan || phaseSpan > LeastShrink * before)
            {
                return;
            }

            int kept = Math.Min(Width(level + 1, objective.Axes).Rows, pairs.Length);
            names = Array.ConvertAll(pairs[..kept], pair => ShortPairs.Name(names, pair));
            below = phases.First(kept);
            before = phaseSpan;
        }
    }

    public List<Couplings> Levels { get; } = [];

    /// <summary>The shortest 32, 64, 128, … terms of each level.</summary>
    public List<TermSet> Sets { get; } = [];

    private static (int Rows, int Pairs) Width(int level, int axes)
    {
        (int rows, int pairs) = Widths[axes > ManyAxes ? ^1 : Math.Min(level, Widths.Length) - 1];
        return axes > AxesForNarrowLevels ? (rows, pairs)
            : level == 1 ? (rows, pairs / 2)
            : (axes == 1 ? RowsOnOneAxis : rows / Narrower, pairs / Narrower);
    }

    private static RowPair Renumber(RowPair pair, int[] rows) =>
        new(rows[pair.First], new(rows[pair.Second.Row], pair.Second.IsNegated));

    /// <returns>The largest of them that has at most <see cref="TopTerms"/>.</returns>
    private TermSet AddSets(PhaseTable phases, int level, double[] half)
    {
        for (int count = Subsets.FewestTerms; count < 2 * phases.Rows; count *= 2)
        {
            Sets.Add(new(phases.First(Math.Min(count, phases.Rows)), half) { Level = level });
        }

        return Sets.FindLast(set => set.Count <= TopTerms)!;
    }
}
