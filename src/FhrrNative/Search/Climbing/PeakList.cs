using FhrrNative.Terms;

namespace FhrrNative.Climbing;

/// <summary>The distinct peaks of one vector that a search has climbed, highest first.</summary>
internal sealed class PeakList(DirectObjective objective)
{
    // Only the few highest can be rivals; the rest save climbing a peak twice.
    private const int Capacity = 24;

    // Climbs that end closer than this many radians reached the same peak.
    private const double SamePeak = 0.25;

    // Heights within this share of the vector's RMS are equal, to the rounding of a pass.
    private const double Tie = 1e-5;

    // Two climbs of one peak differ by less than this share of the RMS. One that gains more found a top beside it.
    private const double Gain = 1e-4;

    private readonly Peak[] peaks = [.. Enumerable.Range(0, Capacity + 1).Select(_ => new Peak(objective.Axes))];

    public int Count { get; private set; }

    public Peak Best => this[0];

    /// <summary>Room for a new peak, which is not in the list until it is kept.</summary>
    public Peak Next => peaks[Count];

    public Peak this[int rank] => rank < Count ? peaks[rank] : throw new ArgumentOutOfRangeException(nameof(rank));

    public void Clear() => Count = 0;

    /// <summary>Puts <see cref="Next"/> into the list, as a peak of a vector with this RMS modulus.</summary>
    /// <returns>That peak, or null if it is known already or too low to keep.</returns>
    public Peak? Keep(double rms)
    {
        // The new peak replaces a lower copy of itself or, in a full list, the lowest peak.
        Peak peak = Next;
        int known = Find(peak.Point, SamePeak);
        int rank = known >= 0 ? known : Math.Min(Count, Capacity - 1);
        if (rank == Count)
        {
            Count++;
        }
        else if (peak.Height <= peaks[rank].Height + (Gain * rms))
        {
            return null;
        }
        else
        {
            Swap(rank, Count);
        }

        // Equal aliases keep the order in which they were found, so that a hint chooses between them.
        for (; rank > 0 && peaks[rank - 1].Height < peak.Height - (Tie * rms); rank--)
        {
            Swap(rank, rank - 1);
        }

        return peak;
    }

    /// <summary>Whether a peak lies within this many radians of a point, times the ripple scale.</summary>
    public bool IsKnown(ReadOnlySpan<double> point, double within) => Find(point, within) >= 0;

    private void Swap(int a, int b) => (peaks[a], peaks[b]) = (peaks[b], peaks[a]);

    /// <returns>The rank of the highest such peak, or −1.</returns>
    private int Find(ReadOnlySpan<double> point, double within)
    {
        for (int i = 0; i < Count; i++)
        {
            if (objective.AreWithin(point, peaks[i].Point, within))
            {
                return i;
            }
        }

        return -1;
    }
}
