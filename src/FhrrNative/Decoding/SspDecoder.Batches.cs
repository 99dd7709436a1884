using FhrrNative.Decoding;
using FhrrNative.Numerics;

namespace FhrrNative;

public sealed partial class SspDecoder
{
    // No decode costs fewer passes than this.
    private const double LeastPasses = 4;

    // A thread takes the rows left over this many times the number of threads, so that they all finish together.
    private const int SharesPerThread = 2;

    /// <summary>Decodes vectors stored one after another. The answers do not depend on the number of threads.</summary>
    /// <exception cref="ArgumentException">The elements are not a whole number of vectors.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DecodeResult[] DecodeBatch(VectorView vectors, CancellationToken cancellationToken = default)
    {
        int rows = CountRows(vectors), d = Space.Axes;
        double[] points = new double[rows * d], errors = new double[rows * d], weights = new double[rows];
        var outcomes = new DecodeOutcome[rows];
        RunBatch(vectors, points, errors, outcomes, weights, default, cancellationToken);
        return [.. outcomes.Select((outcome, row) =>
            new DecodeResult(
                points[(row * d)..((row + 1) * d)], errors[(row * d)..((row + 1) * d)], outcome, weights[row]))];
    }

    /// <summary>
    /// <see cref="DecodeBatch"/> into the caller's memory, with nothing allocated for each vector, and on one thread
    /// nothing at all. <paramref name="standardErrors"/> may be empty.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The elements are not a whole number of vectors, a span has the wrong length, or an output overlaps another
    /// argument.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public void DecodeBatchInto(
        VectorView vectors,
        Span<double> points,
        Span<double> standardErrors,
        Span<DecodeOutcome> outcomes,
        CancellationToken cancellationToken = default)
    {
        long coordinates = (long)CountRows(vectors) * Space.Axes;
        CheckLength(points.Length, coordinates, nameof(points));
        CheckLength(standardErrors.Length, standardErrors.IsEmpty ? 0 : coordinates, nameof(standardErrors));
        Extent.Of(points).CheckApartFrom(Extent.Of(standardErrors), nameof(standardErrors));
        Extent.Of(vectors).CheckApartFrom(Extent.Of(points), nameof(points));
        Extent.Of(vectors).CheckApartFrom(Extent.Of(standardErrors), nameof(standardErrors));
        RunBatch(vectors, points, standardErrors, outcomes, default, default, cancellationToken);
    }

    /// <summary>Cleans up vectors stored one after another. Complex input may be cleaned up in place.</summary>
    /// <exception cref="ArgumentException">
    /// The elements are not a whole number of vectors, a span has the wrong length, or an output overlaps another
    /// argument.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public void CleanUpBatchInto(
        VectorView vectors,
        Span<ComplexF> destination,
        Span<DecodeOutcome> outcomes,
        CancellationToken cancellationToken = default)
    {
        CheckLength(destination.Length, vectors.Length, nameof(destination));
        if (!Extent.Of(vectors).IsSameAs(Extent.Of(destination)))
        {
            Extent.Of(vectors).CheckApartFrom(Extent.Of(destination), nameof(destination));
        }

        RunBatch(vectors, default, default, outcomes, default, destination, cancellationToken);
    }

    private int CountRows(VectorView vectors) => vectors.Length % Space.Size == 0
        ? vectors.Length / Space.Size
        : throw new ArgumentException(
            $"{vectors.Length} elements are not a whole number of vectors of {Space.Size}.", nameof(vectors));

    internal unsafe void RunBatch(
        VectorView vectors,
        Span<double> points,
        Span<double> errors,
        Span<DecodeOutcome> outcomes,
        Span<double> weights,
        Span<ComplexF> clean,
        CancellationToken token)
    {
        int rows = CountRows(vectors);
        CheckLength(outcomes.Length, rows, nameof(outcomes));
        fixed (byte* input = &vectors.Start)
        fixed (double* x = points, e = errors, w = weights)
        fixed (DecodeOutcome* o = outcomes)
        fixed (ComplexF* z = clean)
        {
            var batch = new Batch
            {
                Space = Space,
                Rows = rows,
                Input = input,
                RowBytes = (long)Space.Size * vectors.ElementBytes,
                Kind = vectors.Kind,
                Points = x,
                Errors = e,
                Weights = w,
                Outcomes = o,
                Clean = z,
            };
            double least = (LeastPasses * Space.Size) + (grid?.Cost ?? plan.LeastCost);
            int count = (int)Math.Min(Math.Min(threads, rows), rows * least / Threads.TermsWorthOne);
            if (count > 1)
            {
                Share(batch, count, token);
            }
            else
            {
                int next = 0;
                Drain(batch, ref next, 1, token);
            }
        }
    }

    private void Share(Batch batch, int count, CancellationToken token)
    {
        int next = 0;
        Threads.Run(count, _ => Drain(batch, ref next, SharesPerThread * count, token));
    }

    /// <summary>Takes a share of the rows left, until none is.</summary>
    private void Drain(in Batch batch, ref int next, int shares, CancellationToken token)
    {
        using Lease lease = Rent();
        int width = lanes?.Width ?? 1;
        while (Volatile.Read(ref next) < batch.Rows)
        {
            int groupsLeft = (batch.Rows - Volatile.Read(ref next)) / width;
            int share = Math.Max(groupsLeft / shares, 1) * width;
            int first = Interlocked.Add(ref next, share) - share;
            int end = Math.Min(first + share, batch.Rows);
            if (lanes is null)
            {
                lease.Worker.DecodeRows(batch, first, end, token);
            }
            else
            {
                lease.Worker.DecodeRowsInLanes(lanes, batch, first, end, token);
            }
        }
    }
}
