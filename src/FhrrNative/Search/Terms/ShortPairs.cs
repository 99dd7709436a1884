using System.Numerics;
using System.Runtime.CompilerServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>
/// Finds the shortest sums and differences of the rows of a table. |a ∓ b|² = |a|² + |b|² − 2|a·b|, and the dot
/// products are a matrix product. Those only screen the pairs, which are then measured in double precision, so every
/// back end finds the same ones.
/// </summary>
internal sealed unsafe class ShortPairs(PhaseTable rows, long[] names, ShortPairs.Wanted wanted)
{
    // A block of dot products is two tiles high, and fits the level 1 cache.
    private const int ScreenRows = 12, ScreenColumns = 512;

    // The screen lets through what single precision may have put on the wrong side, as a share of |a|² + |b|².
    private const float ScreenRounding = 2e-6f;

    // A pair whose squared length is over this many times the rows' mean gives no smoother objective.
    private const double LongestShare = 1.5;

    // There is room for twice the pairs wanted. When it is full the shortest are kept, up to this quantile of a sample
    // of this size. That keeps at least half of them, by six standard errors.
    private const double KeptShare = 0.6;
    private const int SampleSize = 1024;

    // A first search of every eighth row, if that leaves enough, bounds the length of the pairs wanted. A sample has
    // fewer duplicates to drop, so it is asked for a surplus; the margin keeps pairs of equal length in.
    private const int Thinning = 8, FewestSampled = 128, Surplus = 4;
    private const double TieMargin = 1.001;

    private readonly RowPair[] pairs = new RowPair[2 * wanted.Count];
    private readonly double[] lengths = new double[2 * wanted.Count];
    private readonly HashSet<long> seen = [];
    private double longest = double.PositiveInfinity;
    private int count;

    /// <summary>
    /// The name of a pair. Two that combine the same elements in another order have the same, up to sign.
    /// </summary>
    public static long Name(long[] names, RowPair pair) =>
        unchecked(names[pair.First] - (pair.Second.Sign * names[pair.Second.Row]));

    /// <param name="kernel">The loops to run on.</param>
    /// <param name="rows">The rows to pair.</param>
    /// <param name="names">For each row, a sum of random numbers that stand for the elements that it combines.</param>
    /// <param name="wanted">Which pairs to return.</param>
    /// <param name="token">Cancels the search.</param>
    /// <returns>Pairs with distinct names, shortest first: of two rows, only the shorter combination.</returns>
    public static RowPair[] Find(Kernel kernel, PhaseTable rows, long[] names, Wanted wanted, CancellationToken token)
    {
        var search = new ShortPairs(rows, names, wanted);
        if (rows.Rows >= Thinning * FewestSampled)
        {
            int[] some = [.. Enumerable.Range(0, rows.Rows / Thinning).Select(i => i * Thinning)];
            int share = Surplus * wanted.Count / (Thinning * Thinning);
            PhaseTable sample = rows.Take(some);
            long[] theirNames = Array.ConvertAll(some, row => names[row]);
            RowPair[] few = Find(kernel, sample, theirNames, wanted with { Count = share }, token);
            bool isFull = few.Length == share && share > 0;
            search.longest = isFull ? TieMargin * sample.SquaredLength(few[^1]) : search.longest;
        }

        search.Run(kernel, token);
        Array.Sort(search.lengths, search.pairs, 0, search.count);
        return search.pairs[..Math.Min(search.count, wanted.Count)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Kernel kernel, CancellationToken token)
    {
        int m = rows.Rows, d = rows.Axes, stride = Planes.Pad(m);
        var squares = new double[m];
        for (int i = 0; i < m * d; i++)
        {
            squares[i % m] += rows.Values[i] * rows.Values[i];
        }

        // Floats are scaled to a mean squared length of 1. Padding is infinitely long.
        double mean = squares.Average(), scale = 1 / Math.Sqrt(mean);
        longest = Math.Min(longest, LongestShare * mean);
        PinnedBuffer<float> across = new(m * d), down = new(d * stride), halves = new(stride);
        PinnedBuffer<float> dots = new(ScreenRows * ScreenColumns);
        halves.Span.Fill(float.PositiveInfinity);
        for (int k = 0; k < m; k++)
        {
            halves.Span[k] = (float)(squares[k] / mean / 2) * (1 - ScreenRounding);
            for (int j = 0; j < d; j++)
            {
                across.Span[(k * d) + j] = (float)(rows[k, j] * scale);
                down.Span[(j * stride) + k] = (float)(rows[k, j] * scale);
            }
        }

        for (int top = 0; top < m; top += ScreenRows)
        {
            token.ThrowIfCancellationRequested();
            int height = Math.Min(ScreenRows, m - top);
            for (int left = top & -Planes.Lanes; left < stride; left += ScreenColumns)
            {
                int width = Math.Min(ScreenColumns, stride - left);
                Matrix a = new(across.Pointer + (top * d), d), b = new(down.Pointer + left, stride);
                kernel.MatMul(height, width, d, a, b, accumulate: false, new(dots.Pointer, width));
                for (int i = 0; i < height; i++)
                {
                    float least = halves.Span[top + i] - (float)(longest / mean / 2);
                    Screen(top + i, left, dots.Span.Slice(i * width, width), halves.Span.Slice(left, width), least);
                }
            }
        }

        GC.KeepAlive(across);
        GC.KeepAlive(down);
        GC.KeepAlive(dots);
    }

    /// <summary>Offers each pair of this row whose |a·b| − |b|²/2 passes the least that a short pair has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Screen(int row, int left, ReadOnlySpan<float> dots, ReadOnlySpan<float> halves, float least)
    {
        var floor = new Vector<float>(least);
        fixed (float* dot = dots, half = halves)
        {
            for (int k = 0; k < dots.Length; k += Vector<float>.Count)
            {
                if (!Vector.GreaterThanAny(Vector.Abs(Vector.Load(dot + k)) - Vector.Load(half + k), floor))
                {
                    continue;
                }

                for (int i = k; i < k + Vector<float>.Count; i++)
                {
                    if (Math.Abs(dot[i]) - half[i] > least && left + i > row && (wanted.Sums || dot[i] >= 0))
                    {
                        Offer(new(row, new(left + i, isNegated: dot[i] < 0)));
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(RowPair pair)
    {
        double length = rows.SquaredLength(pair);
        long name = Name(names, pair);
        bool suits = length > wanted.Shortest && length < longest && name != 0;
        bool isNew = suits && seen.Add(Math.Max(name, unchecked(-name)));
        if (!isNew)
        {
            return;
        }

        pairs[count] = pair;
        lengths[count] = length;
        count++;
        if (count == pairs.Length)
        {
            DropLongest();
        }
    }

    /// <summary>
    /// Keeps a little over the number wanted, by a sample's quantile. A sort would cost ten times as much.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropLongest()
    {
        double[] sample =
            [.. Enumerable.Range(0, SampleSize).Select(i => lengths[(long)i * count / SampleSize]).Order()];
        longest = sample[(int)(KeptShare * SampleSize)];

        // In a lattice many pairs are equally long, so those at the limit only fill what room is left.
        int ties = (int)(KeptShare * count), kept = 0;
        foreach (double length in lengths)
        {
            ties -= length < longest ? 1 : 0;
        }

        for (int i = 0; i < count; i++)
        {
            if (lengths[i] < longest || (lengths[i] == longest && ties-- > 0))
            {
                pairs[kept] = pairs[i];
                lengths[kept++] = lengths[i];
            }
        }

        count = kept;
    }

    /// <param name="Count">The most pairs to return.</param>
    /// <param name="Shortest">The squared length that a pair must pass.</param>
    /// <param name="Sums">Whether sums will do, or only differences.</param>
    public readonly record struct Wanted(int Count, double Shortest, bool Sums);
}
