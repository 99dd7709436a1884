using FhrrNative.Numerics;

namespace FhrrNative.Decoding;

/// <summary>The distinct peaks of one vector that a search has climbed, highest first.</summary>
internal sealed unsafe class Findings(Bench bench, Climber climber)
{
    private const int Capacity = 24;

    // Climbs that end closer than this many radians reached the same peak.
    private const double SamePeak = 0.25;

    // Two peaks this many standard deviations apart in height are never rivals.
    private const double RivalDeviations = 4.5;

    private readonly Domain domain = bench.Plan.Domain;
    private readonly Peak[] peaks =
        [.. Enumerable.Range(0, Capacity + 1).Select(_ => new Peak(bench.Plan.Domain.Axes))];
    private readonly double[] offset = new double[bench.Plan.Domain.Axes];

    public int Count { get; private set; }

    public Peak Best => peaks[0];

    /// <summary>Where the next climb starts.</summary>
    public double[] Start => peaks[Capacity].Point;

    /// <summary>The height below which a peak is no better than noise.</summary>
    public double NoiseHeight => bench.Plan.Threshold * bench.Rms;

    /// <summary>The standard deviation of the objective, if all but the best peak is noise.</summary>
    public double Deviation => DeviationWithout(Best.Height * Best.Height);

    /// <summary>The least height at which another peak could fit as well as the best.</summary>
    public double RivalHeight => Best.Height - (RivalDeviations * Deviation);

    public Peak this[int rank] => peaks[rank];

    public void Clear() => Count = 0;

    public double DeviationWithout(double power) =>
        Math.Sqrt(
            Math.Max((bench.Rms * bench.Rms) - power, 1e-6 * bench.Rms * bench.Rms) / (2 * bench.Plan.Direct.Count));

    /// <summary>Climbs from <see cref="Start"/>, and returns the peak if it is a new one.</summary>
    public Peak? Climb()
    {
        Peak peak = peaks[Capacity];
        climber.Climb(bench.Vector, peak);
        int rank = Math.Min(Count, Capacity - 1);
        if (IsKnown(peak.Point, SamePeak) || (Count == Capacity && peak.Height <= peaks[rank].Height))
        {
            return null;
        }

        // Equal aliases keep the order in which they were found, so that a hint chooses between them.
        peaks[Capacity] = peaks[rank];
        for (; rank > 0 && peaks[rank - 1].Height < peak.Height - (1e-5 * bench.Rms); rank--)
        {
            peaks[rank] = peaks[rank - 1];
        }

        Count = Math.Min(Count + 1, Capacity);
        return peaks[rank] = peak;
    }

    public bool IsKnown(double[] point, double within)
    {
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < point.Length; j++)
            {
                offset[j] = domain.Offset(j, point[j], peaks[i].Point[j]);
            }

            if (SymmetricMatrix.Quadratic(bench.Plan.Direct.Moments, offset) < within * within)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Climbs every side lobe of the best peak that is high enough to rival it, or to be its source.</summary>
    public void VisitSideLobes()
    {
        for (int hops = 0; hops < 4 && Best.Height > NoiseHeight; hops++)
        {
            // A point at similarity K to the best can reach at most K × its height + √(1 − K²) × the rest.
            Peak origin = Best;
            double rest = Deviation * Math.Sqrt(2 * bench.Plan.Direct.Count), rival = RivalHeight;
            foreach ((double height, double[] shift) in bench.Plan.SideLobes.Lobes)
            {
                double k = Math.Min(height, 1);
                if ((k * origin.Height) + (Math.Sqrt(1 - (k * k)) * rest) < rival || (k < 0.3 && k * bench.Rms < rival))
                {
                    break;
                }

                for (int sign = -1; sign <= 1 && Best == origin; sign += 2)
                {
                    bool inside = true;
                    for (int j = 0; j < shift.Length; j++)
                    {
                        double y = origin.Point[j] + (sign * shift[j]);
                        Start[j] = domain.Confine(j, y);
                        inside &= domain.Wraps[j] || Math.Abs(y - Start[j]) < 0.5;
                    }

                    if (inside && climber.HeightAt(bench.Vector, Start) > 0.85 * rival)
                    {
                        Climb();
                    }
                }
            }

            if (Best == origin)
            {
                return;
            }
        }
    }
}
