namespace FhrrNative.Decoding;

/// <summary>
/// The high side lobes of the basis: offsets at which two encodings are alike. They tell a search where else a peak
/// may have come from, and how much of one point can pass for another.
/// </summary>
internal sealed unsafe class SideLobes
{
    // The survey scans this many terms' worth, about 10 ms, and climbs at most a third as many again.
    private const double SurveyCost = 4e7;

    // It looks this many radians (some 20 lobes) past the bounds, for points outside whose side lobes fall inside.
    private const double Margin = 36;

    private const int MostKept = 128;

    private readonly List<(double Height, double[] Offset)> lobes = [];

    public SideLobes(Plan plan, Ladder ladder)
    {
        Domain domain = plan.Domain;
        int d = domain.Axes;
        double[] differences = [.. domain.Half.Select((h, j) => domain.Wraps[j] ? h : 2 * h)];
        double[] wide = [.. differences.Select((h, j) => domain.Wraps[j] ? h : h + Margin)];
        var bench = new Bench(plan);
        bench.LoadOrigin();
        var (scanner, climber) = (new Scanner(bench), new Climber(bench));

        // Lower lobes than this cannot pass for a point, and are lower than a sinc's first.
        double least = Math.Min(0.7 * plan.Threshold, 0.12);
        void Survey(Rung rung)
        {
            var peak = new Peak(d);
            double limit = bench.Work + rung.Grid.Cost + (SurveyCost / 3), height = rung.Grid.Set.Count * rung.Loss;
            scanner.Scan(rung.Grid, bench.Gather(rung.Grid.Set, bench.Vector), Scanner.MostCandidates);
            while (bench.Work < limit && scanner.Next(peak.Point) > height * (rung.IsExhaustive ? least : 0.4))
            {
                if (rung.IsExhaustive && Known(peak.Point, 1))
                {
                    continue;
                }

                climber.Follow(rung.Chain, bench.Vector, peak.Point, confined: false);
                climber.Climb(bench.Vector, peak, confined: false);
                if (peak.Height > least && !Known(peak.Point, 0.3))
                {
                    lobes.Add((peak.Height, [.. peak.Point]));
                }
            }
        }

        bool Known(double[] offset, double within)
        {
            bool Near(double[] other, int sign)
            {
                int j = 0;
                while (j < d && Math.Abs(domain.Offset(j, offset[j], sign * other[j])) < within)
                {
                    j++;
                }

                return j == d;
            }

            return Near(offset, 0) || lobes.Exists(lobe => Near(lobe.Offset, 1) || Near(lobe.Offset, -1));
        }

        // The largest scan that fits: everything if possible, and otherwise the offsets nearest to zero.
        double Fit(double[] box, Func<double[], Rung?> rungFor)
        {
            for (double reach = box.Max(); reach > 1; reach *= 0.8)
            {
                if (rungFor(Array.ConvertAll(box, h => Math.Min(h, reach))) is { Cost: <= SurveyCost } rung)
                {
                    Survey(rung);
                    return reach;
                }
            }

            return 0;
        }

        Rung Exhaustive(double[] box) => Ladder.Exhaustive(plan.Direct, box, plan.Kernel);
        if (Fit(wide, Exhaustive) < differences.Max())
        {
            // Beyond that, look along each axis, and then everywhere for lobes high enough to show on a coarse rung.
            for (int axis = 0; axis < d && d > 1; axis++)
            {
                Fit([.. wide.Select((h, j) => j == axis ? Math.Min(h, SurveyCost / d / plan.Direct.Stride) : 0)],
                    Exhaustive);
            }

            Fit(differences, box => ladder.Cheapest(box, 1));
            Ceiling = NoiseModel.Threshold(plan.Direct.Count, Array.ConvertAll(differences, h => 2 * h), 0.5);
        }

        lobes.Sort((a, b) => b.Height.CompareTo(a.Height));
        bool Within(double[] offset) =>
            Enumerable.Range(0, d).All(j => Math.Abs(domain.Offset(j, offset[j], 0)) <= differences[j] * (1 + 1e-6));
        Highest = Math.Min(1, lobes.Find(lobe => Within(lobe.Offset)).Height);
        Ceiling = Math.Max(Ceiling, Math.Max(least, Highest));

        // Of many equal aliases the nearest are the ones that fall inside the bounds.
        Lobes = [.. lobes.OrderByDescending(lobe =>
            Math.Round(lobe.Height, 3)).ThenBy(lobe => lobe.Offset.Sum(Math.Abs)).Take(MostKept)];
    }

    /// <summary>Highest first. Each stands for its negative too.</summary>
    public (double Height, double[] Offset)[] Lobes { get; }

    /// <summary>The highest lobe found between two points of the bounds, or 0 if none stands out.</summary>
    public double Highest { get; }

    /// <summary>How alike the encodings of two distinct peaks in the bounds can be.</summary>
    public double Ceiling { get; }
}
