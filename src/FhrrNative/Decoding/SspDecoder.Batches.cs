using System.Runtime.ExceptionServices;
using FhrrNative.Algebra;
using FhrrNative.Decoding;

namespace FhrrNative;

public sealed unsafe partial class SspDecoder
{
    // Starting another thread costs about as much as evaluating this many terms.
    private const double WorkWorthAThread = 200_000;

    /// <summary>Decodes vectors stored one after another. The answers do not depend on the number of threads.</summary>
    public DecodeResult[] DecodeBatch(VectorView vectors, CancellationToken cancellationToken = default)
    {
        int rows = CountRows(vectors), d = Space.Axes;
        var (points, errors) = (new double[rows * d], new double[rows * d]);
        var (outcomes, weights) = (new DecodeOutcome[rows], new double[rows]);
        RunBatch(vectors, points, errors, outcomes, weights, default, cancellationToken);
        return [.. outcomes.Select((outcome, row) =>
            new DecodeResult(
                points[(row * d)..((row + 1) * d)], errors[(row * d)..((row + 1) * d)], outcome, weights[row]))];
    }

    /// <summary>
    /// <see cref="DecodeBatch"/> into the caller's memory, with nothing allocated for each vector, and on one thread
    /// nothing at all. <paramref name="standardErrors"/> may be empty.
    /// </summary>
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
        RunBatch(vectors, points, standardErrors, outcomes, default, default, cancellationToken);
    }

    /// <summary>Cleans up vectors stored one after another. Complex input may be cleaned up in place.</summary>
    public void CleanUpBatchInto(
        VectorView vectors,
        Span<ComplexF> destination,
        Span<DecodeOutcome> outcomes,
        CancellationToken cancellationToken = default)
    {
        CheckLength(destination.Length, vectors.Length, nameof(destination));
        RunBatch(vectors, default, default, outcomes, default, destination, cancellationToken);
    }

    private int CountRows(VectorView vectors) => vectors.Length % Space.Size == 0
        ? vectors.Length / Space.Size
        : throw new ArgumentException(
            $"{vectors.Length} elements are not a whole number of vectors of {Space.Size}.", nameof(vectors));

    private void RunBatch(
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
            var batch = new Batch(input, vectors.Kind, rows, x, e, w, o, z);
            double least = (4.0 * Space.Size) + (grid?.Cost ?? (plan.Rungs.Length > 0 ? plan.Rungs[0].Cost : 0));
            int count = (int)Math.Min(Math.Min(threads, rows), rows * least / WorkWorthAThread);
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
        try
        {
            Parallel.For(0, count, _ => Drain(batch, ref next, 2 * count, token));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Takes a share of the rows left, until none is. Shrinking shares let threads finish together.</summary>
    private void Drain(in Batch batch, ref int next, int shares, CancellationToken token)
    {
        int n = Space.Size, d = Space.Axes;
        var all = new VectorView(ref *batch.Input, batch.Rows * n, batch.Kind);
        long rowBytes = (long)n * all.ElementBytes;
        double* scratch = stackalloc double[d];
        Worker worker = Rent();
        for (int left; (left = batch.Rows - Volatile.Read(ref next)) > 0;)
        {
            int chunk = Math.Max(left / shares, 1), row = Interlocked.Add(ref next, chunk) - chunk;
            for (int end = Math.Min(row + chunk, batch.Rows); row < end; row++)
            {
                worker.Expect(batch.Input + ((row + 1) * rowBytes), batch.Input + (Math.Min(row + 2, end) * rowBytes));
                double* point = batch.Points is null ? scratch : batch.Points + (row * d);
                Span<double> errors = batch.Errors is null ? default : new(batch.Errors + (row * d), d);
                batch.Outcomes[row] = worker.Decode(all.Slice(row * n, n), default, new(point, d), errors, token);
                if (batch.Weights is not null)
                {
                    batch.Weights[row] = worker.Weight;
                }

                if (batch.Clean is not null)
                {
                    fixed (double* phases = Space.ScaledPhases)
                    {
                        plan.Kernel.Encode(n, d, phases, point, batch.Clean + (row * n));
                    }
                }
            }
        }

        idle.Enqueue(worker);
    }

    /// <summary>A batch's pinned memory. Outputs that the caller does not want are null.</summary>
    private readonly struct Batch(
        byte* input, ElementKind kind, int rows, double* points, double* errors, double* weights,
            DecodeOutcome* outcomes, ComplexF* clean)
    {
        public readonly byte* Input = input;
        public readonly ElementKind Kind = kind;
        public readonly int Rows = rows;
        public readonly double* Points = points, Errors = errors, Weights = weights;
        public readonly DecodeOutcome* Outcomes = outcomes;
        public readonly ComplexF* Clean = clean;
    }
}
