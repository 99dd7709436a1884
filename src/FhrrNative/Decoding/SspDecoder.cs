using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using FhrrNative.Batching;
using FhrrNative.Decoding;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative;

/// <summary>
/// Finds the point that a noisy vector encodes. Build one for a space and bounds and keep it: it is immutable and
/// serves any number of threads. A vector that holds NaN or infinity gives <see cref="DecodeStatus.Invalid"/>.
/// </summary>
public sealed partial class SspDecoder
{
    /// <summary>Encodings this alike are the same, to single precision.</summary>
    internal const double AliasSimilarity = 0.999;

    // Minutes for each vector; the paper's largest grid has a million nodes.
    private const double MostGridNodes = 2e9;

    // With its climbs, pure noise costs up to about this many complete scans.
    private const double ScansForNoise = 10;

    // A tick that misses the end of the bounds only by rounding is kept.
    private const double TickRounding = 1e-9;

    private readonly DirectObjective objective;
    private readonly Plan plan;

    // If the phase is ignored and the first plan is for real vectors, this is for the others.
    private readonly Plan? anyPhase;
    private readonly LanePlan? lanes;
    private readonly CSim? csim;
    private readonly Grid? grid;
    private readonly ICarrierSource? carriers;
    private readonly int threads;
    private readonly ConcurrentQueue<Worker> idle = new();

    /// <summary>Plans the search.</summary>
    /// <exception cref="ArgumentException">The bounds do not suit the space, or an option is out of range.</exception>
    /// <exception cref="ArgumentNullException">The space or the bounds are null.</exception>
    /// <exception cref="PlatformNotSupportedException">This machine lacks the back end asked for.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public SspDecoder(SspSpace space, Bounds bounds, DecoderOptions? options = null)
        : this(space, bounds, options, default)
    {
    }

    /// <summary>Plans the search, which with many axes or elements can take seconds.</summary>
    /// <inheritdoc cref="SspDecoder(SspSpace, Bounds, DecoderOptions?)" path="/exception"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SspDecoder(SspSpace space, Bounds bounds, DecoderOptions? options, CancellationToken cancellationToken)
        : this(space, bounds, options, carriers: null, cancellationToken)
    {
    }

    /// <summary>With carriers, the sums that it takes apart are of points bound to those.</summary>
    internal SspDecoder(
        SspSpace space,
        Bounds bounds,
        DecoderOptions? options,
        ICarrierSource? carriers,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(bounds);
        options ??= new();
        options.Check();
        Bounds = bounds.ForAxes(space.Axes);
        this.carriers = carriers;
        bool mayFold = carriers?.AreReal(space.Spectrum) ?? true;
        objective = new(space, Bounds, Backends.Get(options.Backend), CommonPhase.Known, mayFold);
        Plan PlanFor(CommonPhase phase) => new(
            phase == CommonPhase.Known ? objective : new(space, Bounds, objective.Kernel, phase),
            options.FalseAlarmRate,
            options.Budget,
            options.Exhaustive,
            cancellationToken);

        bool folds = objective.Layout.Mirrors is not null;
        plan = PlanFor(!options.IgnorePhase ? CommonPhase.Known : folds ? CommonPhase.Sign : CommonPhase.Any);
        anyPhase = options.IgnorePhase && folds ? PlanFor(CommonPhase.Any) : null;
        if (options.Method == DecodeMethod.Auto)
        {
            plan.PrepareSearch();
            anyPhase?.PrepareSearch();
            lanes = options.Throughput ? LanePlan.For(plan) : null;
        }

        threads = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        csim = options.Method == DecodeMethod.CSim
            ? new(space, Bounds, options.CSim, options.Backend, cancellationToken)
            : null;
        grid = options.Method == DecodeMethod.Grid ? PlanGrid(options.GridSpacing) : null;
    }

    /// <summary>The space whose vectors this decodes.</summary>
    public SspSpace Space => objective.Space;

    /// <summary>Where it looks, with one range for each axis.</summary>
    public Bounds Bounds { get; }

    /// <summary>The back end that runs; never <see cref="Backend.Auto"/>.</summary>
    public Backend Backend => objective.Kernel.Backend;

    /// <summary>
    /// The highest similarity found between the encodings of two separate points in the bounds, or 0 if none stands
    /// out from the noise floor. Rows of the basis that are zero are left out, unless the phase is ignored.
    /// </summary>
    public double HighestSideLobe => plan.Status.SideLobes.Highest;

    /// <summary>
    /// Whether two points in the bounds have the same encoding, so that a clean vector can be ambiguous.
    /// </summary>
    public bool HasAliases => HighestSideLobe > AliasSimilarity;

    internal Plan Plan => plan;

    /// <summary>A budget in passes that pays for more of the search, or null if no practical one does.</summary>
    internal double? DeeperBudget => plan.DeeperBudget / Space.Size;

    /// <summary>About the most passes that a search takes. The other methods have no budget.</summary>
    internal double SlowestPasses => csim is not null || grid is not null
        ? double.PositiveInfinity
        : Math.Min(plan.Budget, ScansForNoise * (anyPhase ?? plan).Complete.Tiling.Cost) / Space.Size;

    /// <summary>Decodes one vector.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DecodeResult Decode(VectorView vector, CancellationToken cancellationToken = default) =>
        Result(vector, default, cancellationToken);

    /// <summary>Decodes one vector without allocating. <paramref name="standardError"/> may be empty.</summary>
    /// <exception cref="ArgumentException">The vector or a span has the wrong length, or the spans overlap.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DecodeOutcome DecodeInto(
        VectorView vector,
        Span<double> point,
        Span<double> standardError,
        CancellationToken cancellationToken = default) =>
        Run(vector, default, point, standardError, cancellationToken).Outcome;

    /// <summary>
    /// Decodes a vector whose point is expected within about half a lobe of <paramref name="hint"/>. A real point
    /// there is returned even if the vector holds a stronger one elsewhere; if there is none, the full search runs.
    /// So it does for a hint that holds NaN, as the point of an invalid vector does.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The vector has the wrong length, or the hint is not a point of the space.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DecodeResult DecodeNear(
        VectorView vector, ReadOnlySpan<double> hint, CancellationToken cancellationToken = default)
    {
        return Result(vector, Usable(hint), cancellationToken);
    }

    /// <summary><see cref="DecodeNear"/> without allocating. The hint and the point may be the same memory.</summary>
    /// <exception cref="ArgumentException">
    /// A length is wrong, the point and its errors overlap, or the hint is not a point of the space.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public DecodeOutcome DecodeNearInto(
        VectorView vector,
        ReadOnlySpan<double> hint,
        Span<double> point,
        Span<double> standardError,
        CancellationToken cancellationToken = default)
    {
        return Run(vector, Usable(hint), point, standardError, cancellationToken).Outcome;
    }

    /// <summary>
    /// The clean encoding of the vector's best estimate, whatever its status; NaN if the vector is invalid.
    /// <see cref="CleanUpBatchInto"/> gives the status too.
    /// </summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public FhrrVector CleanUp(VectorView vector, CancellationToken cancellationToken = default)
    {
        CheckLength(vector.Length, Space.Size, nameof(vector));
        var clean = new ComplexF[Space.Size];
        Span<double> point = stackalloc double[Space.Axes];
        Run(vector, default, point, default, cancellationToken);
        Space.EncodeUnchecked(objective.Kernel, point, clean);
        return FhrrVector.Own(clean);
    }

    /// <summary>
    /// Finds where the function that a vector holds is greatest, whatever the method: for a density or an acquisition
    /// function, which has no true point and so no status. Where no complete scan fits, it spends the budget, and a
    /// larger one never gives a lower value. The default is then about a tenth of a second's worth.
    /// </summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Maximum Maximize(VectorView vector, CancellationToken cancellationToken = default)
    {
        CheckLength(vector.Length, Space.Size, nameof(vector));
        using Lease lease = Rent();
        return lease.Worker.Maximize(vector, cancellationToken);
    }

    /// <summary>
    /// Judges another method's answer without searching. It is ok if it lies within a quarter of a lobe of a real
    /// point of the vector, and its standard errors include its distance from that point.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The vector has the wrong length, or the point is not one of the space.
    /// </exception>
    public DecodeResult Assess(VectorView vector, ReadOnlySpan<double> point)
    {
        CheckLength(vector.Length, Space.Size, nameof(vector));
        Space.CheckPoint(point, nameof(point));
        double[] copy = point.ToArray(), errors = new double[Space.Axes];
        using Lease lease = Rent();
        Answer answer = lease.Worker.Assess(vector, copy, errors);
        return new(copy, errors, answer.Outcome, answer.Weight);
    }

    private static void CheckLength(int length, long wanted, string name)
    {
        if (length != wanted)
        {
            throw new ArgumentException($"The length of '{name}' is {length}, but must be {wanted}.", name);
        }
    }

    /// <returns>The hint, or nothing if it holds NaN.</returns>
    private ReadOnlySpan<double> Usable(ReadOnlySpan<double> hint)
    {
        if (hint.Length == Space.Axes && hint.Contains(double.NaN))
        {
            return default;
        }

        Space.CheckPoint(hint, nameof(hint));
        return hint;
    }

    private Lease Rent() => new(idle.TryDequeue(out Worker? worker) ? worker : NewWorker(), idle);

    private Worker NewWorker() =>
        new(plan, carriers, threads, csim, grid, anyPhase is null ? null : new(anyPhase, carriers, threads));

    private DecodeResult Result(VectorView vector, ReadOnlySpan<double> hint, CancellationToken token)
    {
        double[] point = new double[Space.Axes], errors = new double[Space.Axes];
        Answer answer = Run(vector, hint, point, errors, token);
        return new(point, errors, answer.Outcome, answer.Weight);
    }

    private Answer Run(
        VectorView vector,
        ReadOnlySpan<double> hint,
        Span<double> point,
        Span<double> standardError,
        CancellationToken token)
    {
        CheckLength(vector.Length, Space.Size, nameof(vector));
        CheckLength(point.Length, Space.Axes, nameof(point));
        CheckLength(standardError.Length, standardError.IsEmpty ? 0 : Space.Axes, nameof(standardError));
        Extent.Of(point).CheckApartFrom(Extent.Of(standardError), nameof(standardError));
        using Lease lease = Rent();
        return lease.Worker.Decode(vector, hint, point, standardError, token);
    }

    private Grid PlanGrid(double spacing)
    {
        objective.Bounds.RequireSinglePrecision();
        Ticks[] ticks = [.. objective.Bounds.Half.Select((half, j) =>
        {
            double step = spacing * Space.LengthScales[j] / objective.Bounds.Unit[j];
            double count = Math.Min((2 * half / step) + 1 + TickRounding, MostGridNodes + 1);
            return new Ticks(-half, Math.Min(step, 2 * half), (int)count);
        })];
        var nodes = new Grid(objective.Terms, ticks, objective);
        return nodes.Nodes <= MostGridNodes ? nodes : throw new ArgumentException(
            "The grid would have over two billion nodes. Use the auto method, narrower bounds or wider spacing.");
    }

    /// <summary>
    /// A worker holds nothing from one vector to the next, so it is kept even if its call is cancelled.
    /// </summary>
    private readonly record struct Lease(Worker Worker, ConcurrentQueue<Worker> Idle) : IDisposable
    {
        public void Dispose() => Idle.Enqueue(Worker);
    }
}
