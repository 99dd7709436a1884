using System.Diagnostics;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Searching;

/// <summary>The distinct peaks of one vector that a search has climbed, highest first.</summary>
internal sealed class PeakList(DirectObjective objective)
{
    // Only the few highest can be rivals; the rest save climbing a peak twice.
    private const int Capacity = 24;

    // Climbs that end closer than this many radians reached the same peak.
    private const double SamePeak = 0.25;

    // Heights within this share of the vector's RMS are equal, to the rounding of a pass.
    private const double Tie = 1e-5;

    private readonly Peak[] peaks = [.. Enumerable.Range(0, Capacity).Select(_ => new Peak(objective.Axes))];
    private readonly double[] offset = new double[objective.Axes];

    public int Count { get; private set; }

    public Peak Best => this[0];

    public Peak this[int rank]
    {
        get
        {
            Debug.Assert(rank < Count, "There is no peak of that rank.");
            return peaks[rank];
        }
    }

    public void Clear() => Count = 0;

    /// <summary>Keeps a copy of a peak of a vector with this RMS modulus.</summary>
    /// <returns>The copy, or null if the peak is known already or too low to keep.</returns>
    public Peak? Add(Peak peak, double rms)
    {
        int rank = Math.Min(Count, Capacity - 1);
        Peak copy = peaks[rank];
        if (IsKnown(peak.Point, SamePeak) || (Count == Capacity && peak.Height <= copy.Height))
        {
            return null;
        }

        // Equal aliases keep the order in which they were found, so that a hint chooses between them.
        while (rank > 0 && peaks[rank - 1].Height < peak.Height - (Tie * rms))
        {
            peaks[rank] = peaks[rank - 1];
            rank--;
        }

        copy.CopyFrom(peak);
        peaks[rank] = copy;
        Count = Math.Min(Count + 1, Capacity);
        return copy;
    }

    /// <summary>Whether a peak lies within this many radians of a point.</summary>
    public bool IsKnown(ReadOnlySpan<double> point, double within)
    {
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < point.Length; j++)
            {
                offset[j] = objective.Bounds.Offset(j, point[j], peaks[i].Point[j]);
            }

            if (SymmetricMatrix.Quadratic(objective.Terms.Moments, offset) < within * within)
            {
                return true;
            }
        }

        return false;
    }
}
