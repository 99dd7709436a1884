using System.Runtime.CompilerServices;
using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Decoding;

/// <summary>
/// Takes one vector at a time through loading, a method and the status rules. A decoder keeps a worker for each
/// thread that is using it.
/// </summary>
internal sealed partial class Worker
{
    // A clean point's side lobe this high passes for a point in all but the smallest bases.
    private const double HighLobes = 0.5;

    private readonly DirectObjective objective;
    private readonly CSim? csim;
    private readonly Grid? grid;
    private readonly ObjectiveTools tools;
    private readonly VectorLoader loader;
    private readonly LoadedVector loaded;
    private readonly PeakList peaks;
    private readonly PeakFinder finder;
    private readonly PeakSearch search;
    private readonly StatusRules rules;
    private readonly Lazy<SumReporter> sums;
    private readonly Reporter reporter;

    // Where side lobes are high, another method may end on any of more of them than the survey keeps.
    private readonly bool searchesForRivals;
    private readonly double[] start;

    // A vector's elements: for CSim, and for a sum.
    private readonly ComplexF[] elements;
    private ComplexF[]? whole;

    // Takes the vectors that are not real, if this worker can only find a sign.
    private readonly Worker? anyPhase;

    /// <summary>Uses CSim or the grid if it is given one, and otherwise the default search.</summary>
    public Worker(
        Plan plan, ICarrierSource? carriers, int threads, CSim? csim = null, Grid? grid = null, Worker? anyPhase = null)
    {
        objective = plan.Objective;
        this.anyPhase = anyPhase;
        this.csim = csim;
        this.grid = grid;
        var workspace = new SearchWorkspace(plan);
        (tools, peaks, finder) = (workspace.Tools, workspace.Peaks, workspace.Finder);
        (search, rules) = (workspace.Search, workspace.Rules);
        loader = new(objective, tools.Meter);
        loaded = loader.Loaded;
        reporter = new(objective, tools, workspace.Errors);
        sums = new(() => new(workspace, reporter, carriers, threads), LazyThreadSafetyMode.None);
        bool hasHighLobes = plan.Status.SideLobes.Coherence > HighLobes;
        searchesForRivals = hasHighLobes && plan.CanScanCompletely && plan.Rungs.Length == 0;
        start = new double[objective.Axes];
        unwanted = new double[objective.Axes];
        elements = csim is null ? [] : new ComplexF[objective.Space.Size];
    }

    public Answer Decode(
        VectorView vector,
        ReadOnlySpan<double> hint,
        Span<double> point,
        Span<double> errors,
        CancellationToken token)
    {
        Worker? holder = Load(vector, elements, token);
        return holder?.DecodeLoaded(hint, point, errors, token) ?? Answer.Invalid(point, errors);
    }

    /// <summary>Judges a point without moving it, unless the vector is invalid.</summary>
    public Answer Assess(VectorView vector, Span<double> point, Span<double> errors)
    {
        Worker? holder = Load(vector, default, default);
        return holder?.AssessLoaded(point, errors) ?? Answer.Invalid(point, errors);
    }

    public Maximum Maximize(VectorView vector, CancellationToken token)
    {
        Worker? holder = Load(vector, default, token);
        return holder?.MaximizeLoaded()
            ?? new([.. start.Select(_ => double.NaN)], double.NaN, double.NaN, complete: false);
    }

    /// <summary>The strongest points in the vector, each with its carrier's number.</summary>
    public Decomposition<(int Carrier, DecodeResult Point)> Separate(
        VectorView vector, int most, IProgress<double>? progress, CancellationToken token)
    {
        whole ??= new ComplexF[objective.Space.Size];
        Worker? holder = Load(vector, whole, token);
        return holder?.sums.Value.Run(holder.loaded, whole, most, progress)
            ?? new([], double.NaN, budgetExhausted: false);
    }

    /// <returns>The worker whose plan suits the vector, and which now holds it; or null if it is not finite.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Worker? Load(VectorView vector, Span<ComplexF> copy, CancellationToken token)
    {
        tools.Meter.Start(token);
        bool isFinite = loader.TryLoad(vector, copy);
        if (!isFinite)
        {
            return null;
        }

        // A plan that seeks only a sign suits only real vectors. Any other plan leaves the form as real.
        bool suitsPlan = loaded.Form.IsReal;
        return suitsPlan ? this : anyPhase!.Load(vector, copy, token);
    }

    private Answer DecodeLoaded(
        ReadOnlySpan<double> hint, Span<double> point, Span<double> errors, CancellationToken token)
    {
        Signal signal = loaded.Signal;
        if (!(signal.Rms > 0))
        {
            objective.Bounds.Centre.CopyTo(point);
            return AssessLoaded(point, errors);
        }

        if (!hint.IsEmpty)
        {
            Verdict atHint = FollowHint(signal, hint);
            if (atHint.Status != DecodeStatus.NoMatch)
            {
                return reporter.OfPeak(loaded, peaks.Best, atHint, SearchEnd.NotSearched, point, errors);
            }
        }

        if (csim is not null)
        {
            tools.Meter.Add(csim.Ascend(elements, point, token));
            return AssessLoaded(point, errors, searchesForRivals);
        }

        if (grid is not null)
        {
            tools.GridScanner.Scan(grid, signal.Planes, 1);
            tools.GridScanner.TryNext(start, out _);
            objective.Bounds.ToUser(start, point);
            return AssessLoaded(point, errors, searchesForRivals);
        }

        SearchEnd end = search.Run(signal, peaks, out double depth);
        return reporter.OfPeak(loaded, peaks.Best, rules.Judge(signal, peaks, depth), end, point, errors);
    }

    private Maximum MaximizeLoaded()
    {
        // With no terms, the function is the same everywhere.
        if (!(loaded.Signal.Rms > 0))
        {
            return reporter.OfMaximum(loaded, new double[objective.Axes], complete: true);
        }

        bool complete = search.Maximize(loaded.Signal, peaks);
        return reporter.OfMaximum(loaded, peaks.Best.Point, complete);
    }

    private Verdict FollowHint(in Signal signal, ReadOnlySpan<double> hint)
    {
        objective.Bounds.FromUser(hint, start);
        tools.RoughClimber.Climb(objective.Terms, signal.Planes, start, Constraint.Bounds);
        finder.ClimbAround(signal, start, peaks);
        return rules.Judge(signal, peaks);
    }

    private Answer AssessLoaded(ReadOnlySpan<double> point, Span<double> errors, bool searches = false)
    {
        objective.Bounds.FromUser(point, start);
        if (searches)
        {
            search.Run(loaded.Signal, peaks, out _);
        }
        else
        {
            finder.ClimbAround(loaded.Signal, start, peaks);
        }

        return reporter.OfPoint(loaded, point, start, peaks.Best, rules.Judge(loaded.Signal, peaks), errors);
    }
}
