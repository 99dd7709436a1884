using System.Runtime.CompilerServices;
using FhrrNative.Batching;

namespace FhrrNative.Decoding;

internal sealed partial class Worker
{
    // Room for a point that the caller has no use for.
    private readonly double[] unwanted;

    // Made when a batch first uses them.
    private LaneDecoder? lanes;

    /// <summary>Searches each row from the first to just before the end.</summary>
    public void DecodeRows(in Batch batch, int first, int end, CancellationToken token)
    {
        for (int row = first; row < end; row++)
        {
            tools.Prefetcher.Expect(row + 1 < end ? batch.Vector(row + 1) : default);
            SearchRow(batch, row, token);
        }
    }

    /// <summary>Gives each of those rows a lane, and searches only the ones that are then not clearly ok.</summary>
    public void DecodeRowsInLanes(LanePlan plan, in Batch batch, int first, int end, CancellationToken token)
    {
        lanes ??= new(plan);
        for (int row = first; row < end; row += plan.Width)
        {
            token.ThrowIfCancellationRequested();
            DecodeGroup(lanes, batch, row, Math.Min(plan.Width, end - row), token);
        }
    }

    private unsafe void DecodeGroup(LaneDecoder group, in Batch batch, int first, int count, CancellationToken token)
    {
        uint clear = group.Decode(batch.Input + (first * batch.RowBytes), batch.RowBytes, batch.Kind, count);
        for (int lane = 0; lane < count; lane++)
        {
            int row = first + lane;
            if ((clear & (1u << lane)) == 0)
            {
                SearchRow(batch, row, token);
                continue;
            }

            Span<double> point = PointOf(batch, row);
            (double similarity, double weight, double passes) = group.Report(lane, point, batch.Error(row));
            var outcome = new DecodeOutcome(similarity, DecodeStatus.Ok, passes, false) { HigherPeakRuledOut = true };
            Record(batch, row, point, new(outcome, weight));
        }
    }

    private void SearchRow(in Batch batch, int row, CancellationToken token)
    {
        Span<double> point = PointOf(batch, row);
        Record(batch, row, point, Decode(batch.Vector(row), default, point, batch.Error(row), token));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> PointOf(in Batch batch, int row) => batch.Point(row).IsEmpty ? unwanted : batch.Point(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(in Batch batch, int row, ReadOnlySpan<double> point, in Answer answer)
    {
        batch.Record(row, answer);
        if (!batch.CleanVector(row).IsEmpty)
        {
            objective.Space.EncodeUnchecked(objective.Kernel, point, batch.CleanVector(row));
        }
    }
}
