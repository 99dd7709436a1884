using FhrrNative.Objectives;
using FhrrNative.Planning;
using FhrrNative.Searching;

namespace FhrrNative.Decoding;

/// <summary>
/// Takes one vector at a time through loading, a method and the status rules. A decoder keeps a worker for each
/// thread that is using it.
/// </summary>
internal sealed class Worker
{
    // A clean point's side lobe this high passes for a point in all but the smallest bases.
    private const double HighLobes = 0.5;

    private readonly DirectObjective objective;
    private readonly CSim? csim;
    private readonly Grid? grid;
    private readonly Toolkit tools;
    private readonly VectorLoader loader;
    private readonly PeakList peaks;
    private readonly PeakFinder finder;
    private readonly Search search;
    private readonly StatusRules rules;
    private readonly Separator separator;
    private readonly Reporter reporter;

    // Where side lobes are high, another method may end on any of more of them than the survey keeps.
    private readonly bool searchesForRivals;
    private readonly double[] start;
    private readonly ComplexF[] elements;

    // Takes the vectors that are not real, if this worker can only find a sign.
    private readonly Worker? anyPhase;

    /// <summary>Uses CSim or the grid if it is given one, and otherwise the default search.</summary>
    public Worker(Plan plan, CSim? csim = null, Grid? grid = null, Worker? anyPhase = null)
    {
        objective = plan.Objective;
        this.anyPhase = anyPhase;
        this.csim = csim;
        this.grid = grid;
        tools = new(objective, plan.LargestSubset, plan.Levels);
        loader = new(objective, tools.Meter);
        peaks = new(objective);
        finder = new(plan, tools);
        var tiles = new TileScanner(objective, plan.Complete.Tiling, tools);
        search = new(plan, tools, finder, tiles);
        rules = new(plan, tools, tiles);
        separator = new(plan, tools, search, finder, rules);
        reporter = new(plan, tools);
        searchesForRivals = plan.SideLobes.Ceiling > HighLobes && plan.CanScanCompletely && plan.Rungs.Length == 0;
        start = new double[objective.Axes];
        elements = csim is null ? [] : new ComplexF[objective.Space.Size];
    }

    public Prefetcher Prefetcher => tools.Prefetcher;

    public Answer Decode(
        VectorView vector, ReadOnlySpan<double> hint, Span<double> point, Span<double> errors, CancellationToken token)
    {
        tools.Meter.Start(token);
        if (!loader.TryLoad(vector, elements, out LoadedVector loaded))
        {
            return Answer.Invalid(point, errors);
        }

        if (!loaded.Form.IsReal)
        {
            return anyPhase!.Decode(vector, hint, point, errors, token);
        }

        Signal signal = loaded.Signal;
        if (!(signal.Rms > 0))
        {
            objective.Bounds.Centre.CopyTo(point);
            return Assess(loaded, point, errors);
        }

        DecodeStatus atHint = hint.IsEmpty ? DecodeStatus.NoMatch : FollowHint(signal, hint);
        if (atHint != DecodeStatus.NoMatch)
        {
            return reporter.OfPeak(loaded, peaks.Best, atHint, SearchEnd.NotSearched, point, errors);
        }

        if (csim is not null)
        {
            tools.Meter.Add(csim.Ascend(elements, point, token));
            return Assess(loaded, point, errors, searchesForRivals);
        }

        if (grid is not null)
        {
            tools.GridScanner.Scan(grid, signal.Planes, 1);
            tools.GridScanner.TryNext(start, out _);
            objective.Bounds.ToUser(start, point);
            return Assess(loaded, point, errors, searchesForRivals);
        }

        (SearchEnd end, double depth) = search.Run(signal, peaks);
        return reporter.OfPeak(loaded, peaks.Best, rules.Judge(signal, peaks, depth).Status, end, point, errors);
    }

    /// <summary>Judges a point without moving it, unless the vector is invalid.</summary>
    public Answer Assess(VectorView vector, Span<double> point, Span<double> errors)
    {
        tools.Meter.Start(default);
        if (!loader.TryLoad(vector, default, out LoadedVector loaded))
        {
            return Answer.Invalid(point, errors);
        }

        return loaded.Form.IsReal ? Assess(loaded, point, errors) : anyPhase!.Assess(vector, point, errors);
    }

    public Maximum Maximize(VectorView vector, CancellationToken token)
    {
        tools.Meter.Start(token);
        if (!loader.TryLoad(vector, default, out LoadedVector loaded))
        {
            return new([.. start.Select(_ => double.NaN)], double.NaN, double.NaN, complete: false);
        }

        if (!loaded.Form.IsReal)
        {
            return anyPhase!.Maximize(vector, token);
        }

        // With no terms, the function is the same everywhere.
        if (!(loaded.Signal.Rms > 0))
        {
            return reporter.OfMaximum(loaded, new double[objective.Axes], complete: true);
        }

        bool complete = search.Maximize(loaded.Signal, peaks);
        return reporter.OfMaximum(loaded, peaks.Best.Point, complete);
    }

    /// <summary>Every point in the vector, or none if it is invalid or holds no point.</summary>
    public List<DecodeResult> Separate(VectorView vector, int most, CancellationToken token)
    {
        tools.Meter.Start(token);
        if (!loader.TryLoad(vector, default, out LoadedVector loaded))
        {
            return [];
        }

        if (!loaded.Form.IsReal)
        {
            return anyPhase!.Separate(vector, most, token);
        }

        (List<Separator.Found> points, SearchEnd end) = separator.Run(loaded.Signal, most);

        // Separating used up the planes.
        loader.TryLoad(vector, default, out LoadedVector whole);
        return points.ConvertAll(part => reporter.OfPart(whole, part, end));
    }

    private DecodeStatus FollowHint(in Signal signal, ReadOnlySpan<double> hint)
    {
        objective.Bounds.FromUser(hint, start);
        tools.RoughClimber.Climb(objective.Terms, signal.Planes, start, Roam.Inside);
        finder.ClimbAround(signal, start, peaks);
        return rules.Judge(signal, peaks).Status;
    }

    private Answer Assess(
        in LoadedVector loaded, ReadOnlySpan<double> point, Span<double> errors, bool searches = false)
    {
        objective.Bounds.FromUser(point, start);
        if (searches)
        {
            search.Run(loaded.Signal, peaks);
        }
        else
        {
            finder.ClimbAround(loaded.Signal, start, peaks);
        }

        DecodeStatus status = rules.Judge(loaded.Signal, peaks).Status;
        return reporter.OfPoint(loaded, point, peaks.Best, status, errors);
    }
}
