using System.Runtime.CompilerServices;
using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Sums;
using FhrrNative.Terms;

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
        rules = new(plan.Status, tools, tiles);
        separator = new(plan, tools, search, finder, rules);
        reporter = new(plan, tools);
        bool hasHighLobes = plan.Status.SideLobes.Coherence > HighLobes;
        searchesForRivals = hasHighLobes && plan.CanScanCompletely && plan.Rungs.Length == 0;
        start = new double[objective.Axes];
        elements = csim is null ? [] : new ComplexF[objective.Space.Size];
    }

    public Prefetcher Prefetcher => tools.Prefetcher;

    public Answer Decode(
        VectorView vector,
        ReadOnlySpan<double> hint,
        Span<double> point,
        Span<double> errors,
        CancellationToken token) => Load(vector, token, out LoadedVector loaded) is { } worker
            ? worker.Decode(loaded, hint, point, errors, token)
            : Answer.Invalid(point, errors);

    /// <summary>Judges a point without moving it, unless the vector is invalid.</summary>
    public Answer Assess(VectorView vector, Span<double> point, Span<double> errors) =>
        Load(vector, default, out LoadedVector loaded)?.Assess(loaded, point, errors) ?? Answer.Invalid(point, errors);

    public Maximum Maximize(VectorView vector, CancellationToken token) =>
        Load(vector, token, out LoadedVector loaded)?.Maximize(loaded)
        ?? new([.. start.Select(_ => double.NaN)], double.NaN, double.NaN, complete: false);

    /// <summary>Every point in the vector, or none if it is invalid or holds no point.</summary>
    public List<DecodeResult> Separate(VectorView vector, int most, CancellationToken token) =>
        Load(vector, token, out LoadedVector loaded)?.Separate(vector, loaded, most) ?? [];

    /// <returns>The worker whose plan suits the vector, and which now holds it; or null if it is not finite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Worker? Load(VectorView vector, CancellationToken token, out LoadedVector loaded)
    {
        tools.Meter.Start(token);
        if (!loader.TryLoad(vector, elements, out loaded))
        {
            return null;
        }

        return loaded.Form.IsReal ? this : anyPhase!.Load(vector, token, out loaded);
    }

    private Answer Decode(
        in LoadedVector loaded,
        ReadOnlySpan<double> hint,
        Span<double> point,
        Span<double> errors,
        CancellationToken token)
    {
        Signal signal = loaded.Signal;
        if (!(signal.Rms > 0))
        {
            objective.Bounds.Centre.CopyTo(point);
            return Assess(loaded, point, errors);
        }

        if (!hint.IsEmpty && FollowHint(signal, hint) is { Status: not DecodeStatus.NoMatch } atHint)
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
        return reporter.OfPeak(loaded, peaks.Best, rules.Judge(signal, peaks, depth), end, point, errors);
    }

    private Maximum Maximize(in LoadedVector loaded)
    {
        // With no terms, the function is the same everywhere.
        if (!(loaded.Signal.Rms > 0))
        {
            return reporter.OfMaximum(loaded, new double[objective.Axes], complete: true);
        }

        bool complete = search.Maximize(loaded.Signal, peaks);
        return reporter.OfMaximum(loaded, peaks.Best.Point, complete);
    }

    private List<DecodeResult> Separate(VectorView vector, in LoadedVector loaded, int most)
    {
        (List<Separator.Found> points, SearchEnd end) = separator.Run(loaded.Signal, most);

        // Separating used up the planes.
        loader.TryLoad(vector, default, out LoadedVector whole);
        return points.ConvertAll(part => reporter.OfPart(whole, part, end));
    }

    private Verdict FollowHint(in Signal signal, ReadOnlySpan<double> hint)
    {
        objective.Bounds.FromUser(hint, start);
        tools.RoughClimber.Climb(objective.Terms, signal.Planes, start, Constraint.Bounds);
        finder.ClimbAround(signal, start, peaks);
        return rules.Judge(signal, peaks);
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

        return reporter.OfPoint(loaded, point, start, peaks.Best, rules.Judge(loaded.Signal, peaks), errors);
    }
}
