using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;

namespace FhrrNative.MathNet;

/// <summary>
/// A baseline that compares a vector with every node of a grid, by matrix products on Math.NET's provider. It holds
/// only a short run of codes along the last axis, and moves the vector to each run. Immutable and thread-safe.
/// </summary>
public sealed class GridSearch
{
    // Many minutes for each vector; the paper's largest grid has a million nodes.
    private const double MostNodes = 2e9;

    // Enough columns for a matrix product to run at speed, but fewer where a matrix would pass 64 MB.
    private const int MostColumns = 128, MostElements = 1 << 23;

    private readonly Lattice lattice;
    private readonly int[] counts;
    private readonly int columns;

    // One code in each row. Re Σ a·conj(b) is the real dot product of the interleaved parts.
    private readonly Matrix<float> run;

    /// <summary>Plans the grid.</summary>
    /// <param name="space">The space whose vectors to decode.</param>
    /// <param name="bounds">The box that the grid covers.</param>
    /// <param name="spacing">The distance between nodes, in length scales.</param>
    /// <exception cref="ArgumentException">An argument is out of range, or there are over 2e9 nodes.</exception>
    public GridSearch(SspSpace space, Bounds bounds, double spacing = 0.1)
    {
        lattice = new(space, bounds, spacing);
        if (lattice.Counts.Aggregate((a, b) => a * b) > MostNodes)
        {
            throw new ArgumentException(
                "The grid would pass two billion nodes. Use narrower bounds or a wider spacing.", nameof(bounds));
        }

        counts = [.. lattice.Counts.Select(count => (int)count)];
        columns = Math.Min(MostColumns, MostElements / space.Size);
        run = Matrix<float>.Build.DenseOfRowArrays(Enumerable.Range(0, Math.Min(columns, counts[^1]))
            .Select(step => lattice.EncodeSteps(space.Axes - 1, step))
            .Select(code => MemoryMarshal.Cast<ComplexF, float>(code.Span).ToArray()));
    }

    /// <summary>Finds the most similar node, whose status comes from <see cref="SspDecoder.Assess"/>.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    public DecodeResult Decode(VectorView vector, CancellationToken cancellationToken = default)
    {
        FhrrVector target = lattice.Read(vector);
        (float Score, int[] Ticks) best = (float.NegativeInfinity, new int[counts.Length]);
        Matrix<float>? moved = null;
        foreach (int[][] starts in RunStarts().Chunk(columns))
        {
            cancellationToken.ThrowIfCancellationRequested();
            moved ??= Matrix<float>.Build.Dense(run.ColumnCount, starts.Length);
            MoveTo(starts, target, MemoryMarshal.Cast<float, ComplexF>(moved.AsColumnMajorArray().AsSpan()));
            Matrix<float> scores = run * moved;
            for (int i = 0; i < starts.Length; i++)
            {
                int[] start = starts[i];
                for (int step = 0; step < Math.Min(run.RowCount, counts[^1] - start[^1]); step++)
                {
                    if (scores.At(step, i) > best.Score)
                    {
                        best = (scores.At(step, i), [.. start[..^1], start[^1] + step]);
                    }
                }
            }
        }

        return lattice.Assess(vector, best.Ticks);
    }

    /// <summary>Writes the target as seen from each start, one vector after another.</summary>
    private void MoveTo(int[][] starts, FhrrVector target, Span<ComplexF> destination)
    {
        for (int i = 0; i < starts.Length; i++)
        {
            Span<ComplexF> column = destination.Slice(i * target.Size, target.Size);
            lattice.Space.EncodeBatch(lattice.Point(starts[i]), column);
            SpanAlgebra.Default.Unbind(target.Span, column, column);
        }
    }

    private IEnumerable<int[]> RunStarts()
    {
        var ticks = new int[counts.Length];
        while (ticks[0] < counts[0])
        {
            yield return [.. ticks];
            ticks[^1] += run.RowCount;
            for (int j = ticks.Length - 1; j > 0 && ticks[j] >= counts[j]; j--)
            {
                ticks[j] = 0;
                ticks[j - 1]++;
            }
        }
    }
}
