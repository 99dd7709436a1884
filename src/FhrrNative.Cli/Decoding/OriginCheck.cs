using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>
/// A constant vector is the encoding of the origin. So silent elements saved as angle 0, or an offset in complex rows,
/// are a point there. This notices rows that decode to the origin and hold something else as well.
/// </summary>
internal sealed class OriginCheck(DecodeProblem problem)
{
    // In lobes. The row's true point pulls the constant's peak aside by less than this.
    private const double Reach = 0.25;

    // Phases are silent if this share are exactly 0, while the RMS of them all is this far from it.
    private const double SilentShare = 0.1, LeastSpread = 0.1;

    // Enough rows to tell what most are like.
    private const int MostTried = 8;

    private readonly double[] reach = [.. problem.Space.LobeWidths.Select(lobe => Reach * lobe)];
    private readonly RowSample sample = new();
    private long count;

    public void Offer(VectorBatch batch, int row, ReadOnlySpan<double> point)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (!(Math.Abs(point[axis]) < reach[axis]))
            {
                return;
            }
        }

        count++;
        sample.Offer(batch, row);
    }

    /// <summary>What to tell the user, or null.</summary>
    public string? Warning(long allRows, Trials trials)
    {
        if (sample.IsEmpty)
        {
            return null;
        }

        VectorBatch rows = sample.ToBatch();
        rows = rows with { Count = Math.Min(rows.Count, MostTried) };
        bool isSilent = rows.Form == VectorForm.Phases && rows.RootMeanSquare() > LeastSpread
            && rows.Numbers().Count(phase => phase == 0) > SilentShare * rows.Count * rows.Size;
        string? cause = isSilent ? "many of their phases are exactly 0"
            : trials.HoldSecondPoints(problem, rows) ? "they hold another point too"
            : null;
        return cause is null ? null : $"{count} of {allRows} rows decode to the origin, and {cause}. A constant is the "
            + "origin's encoding, so those points may be wrong: remove any offset, and save a missing element as a "
            + "complex zero.";
    }
}
