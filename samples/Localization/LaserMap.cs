using FhrrNative;

namespace Localization;

/// <summary>Everything that a laser hit, in one vector.</summary>
internal sealed class LaserMap
{
    public const int Size = 16_384;

    // In metres: how near a hit must come to a wall, and the cells that hits are thinned to. Without the thinning, a
    // wall would count once for each time that it was seen.
    private const double LengthScale = 0.15, Cell = 0.1;

    // Headings are tried this far apart, and then this many times more finely around the best.
    private const int Headings = 120, Refinement = 6;

    private readonly SspSpace space = SspSpace.Gaussian(axes: 2, Size, seed: 1).WithLengthScales(LengthScale);
    private readonly FhrrVector vector;
    private readonly SspDecoder decoder;

    public LaserMap(IEnumerable<Scan> scans)
    {
        Hits = Thin(scans.SelectMany(scan => scan.Hits(scan.Pose)));
        vector = Encode(Hits) * HighPass();
        var bounds = new Bounds((Hits.Min(p => p.X), Hits.Max(p => p.X)), (Hits.Min(p => p.Y), Hits.Max(p => p.Y)));
        decoder = new(space, bounds);
    }

    public (double X, double Y)[] Hits { get; }

    /// <summary>The place at which a scan best overlaps the map, given its heading, and the overlap there.</summary>
    public (Pose Pose, double Overlap) Place(Scan scan, double heading)
    {
        // Unbinding shifts the map back by each of the scan's hits, and those shifted maps agree at the laser's place.
        Maximum best = decoder.Maximize(vector / Encode(Thin(scan.Hits(new(0, 0, heading)))));
        return (new(best.Point[0], best.Point[1], heading), best.Value);
    }

    /// <summary>The same at any heading.</summary>
    public Pose Locate(Scan scan)
    {
        const double Step = Math.Tau / Headings;
        Pose Best(int count, Func<int, double> heading) => Enumerable.Range(0, count).AsParallel().AsOrdered()
            .Select(i => Place(scan, heading(i))).ToArray().MaxBy(trial => trial.Overlap).Pose;
        double rough = Best(Headings, i => i * Step).Heading;
        return Best(Refinement + 1, i => rough + (Step * (((double)i / Refinement) - 0.5)));
    }

    /// <summary>
    /// Each element's frequency. Binding it to the map plays down the slow elements, through which any cluttered place
    /// would overlap any scan.
    /// </summary>
    private FhrrVector HighPass()
    {
        double[,] phases = space.GetPhases();
        ComplexF Frequency(int k) => new((float)double.Hypot(phases[k, 0], phases[k, 1]), 0);
        return new([.. Enumerable.Range(0, Size).Select(Frequency)]);
    }

    /// <summary>The mean of the hits in each cell.</summary>
    private static (double X, double Y)[] Thin(IEnumerable<(double X, double Y)> hits) =>
    [
        .. hits.GroupBy(hit => (Math.Floor(hit.X / Cell), Math.Floor(hit.Y / Cell)))
            .Select(cell => (cell.Average(hit => hit.X), cell.Average(hit => hit.Y))),
    ];

    private FhrrVector Encode((double X, double Y)[] hits) =>
        space.EncodeSum([.. hits.SelectMany(hit => new[] { hit.X, hit.Y })]);
}
