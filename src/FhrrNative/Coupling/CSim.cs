using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using FhrrNative.Coupling;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative;

/// <summary>
/// Bremer and Orchard's coupled-similarity method with its workings exposed: ascend the coupled objective from the
/// centre of the bounds, then the direct one. It uses only a vector's phases, and gives no status; for one, use
/// <see cref="DecodeMethod.CSim"/>. It is immutable and thread-safe.
/// </summary>
public sealed class CSim
{
    // Default tolerances: the coupled stage has only to reach the right lobe; the direct one ends below the noise.
    private const double CoupledLobes = 0.02, DirectLobes = 0.0005;

    // Noise flattens the coupled objective by the square of the similarity, so a longer step suits real vectors.
    private const double CoupledBoldness = 1.4;

    private readonly SspSpace space;
    private readonly Kernel kernel;
    private readonly ScaledBounds scaled;
    private readonly Func<Ascent> create;
    private readonly ConcurrentQueue<Ascent> idle = new();

    /// <summary>Chooses the couplings and the step sizes.</summary>
    /// <exception cref="ArgumentException">The bounds do not suit the space, or an option is out of range.</exception>
    /// <exception cref="ArgumentNullException">The space or the bounds are null.</exception>
    /// <exception cref="PlatformNotSupportedException">This machine lacks the back end asked for.</exception>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "The longer overload has no optional parameter.")]
    public CSim(SspSpace space, Bounds bounds, CSimOptions? options = null, Backend backend = Backend.Auto)
        : this(space, bounds, options, backend, default)
    {
    }

    /// <summary>Chooses the couplings and the step sizes, which with many axes or elements can take seconds.</summary>
    /// <inheritdoc cref="CSim(SspSpace, Bounds, CSimOptions?, Backend)" path="/exception"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CSim(
        SspSpace space, Bounds bounds, CSimOptions? options, Backend backend, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(bounds);
        options ??= new();
        options.Check();
        int n = space.Size, d = space.Axes;
        bounds = bounds.ForAxes(d);
        this.space = space;
        kernel = Backends.Get(backend);
        scaled = new(space, bounds);
        scaled.RequireSinglePrecision();
        PhaseCoupling[] pairs = options.Couplings is null
            ? CouplingDraw.Draw(space, bounds, options, cancellationToken)
            : [.. options.Couplings];
        if (pairs.Length == 0 || Array.Exists(pairs, pair => (uint)pair.First >= n || (uint)pair.Second >= n))
        {
            throw new ArgumentException(
                $"CSim needs at least one coupling, of elements from 0 to {n - 1}.", nameof(options));
        }

        Couplings = Array.AsReadOnly(pairs);
        PhaseTable phases = new PhaseTable(space.ScaledPhases, d).Times(scaled.Unit);
        var terms = new TermSet(
            phases, Array.ConvertAll(pairs, pair => new RowPair(pair.First, new(pair.Second, pair.IsSum))));
        var coupled =
            new Stage(terms, scaled, options.CoupledStepSize, options.Tolerance, CoupledLobes, CoupledBoldness);
        var direct = new Stage(new(phases), scaled, options.DirectStepSize, options.Tolerance, DirectLobes, 1);
        ComplexF[] shift = space.Encode(scaled.Centre).Span.ToArray();
        create = () => new(kernel, scaled, direct, coupled, shift, options);
    }

    /// <summary>The couplings in use: the rows of the paper's matrix C.</summary>
    public IReadOnlyList<PhaseCoupling> Couplings { get; }

    /// <summary>Runs both stages.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length, or is not finite.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public CSimResult Decode(
        ReadOnlySpan<ComplexF> vector, bool trace = false, CancellationToken cancellationToken = default)
    {
        Ascent ascent = Load(vector);
        List<double[]> path = [];
        (int coupled, int direct) = ascent.Run(trace ? path : null, cancellationToken);
        var point = new double[space.Axes];
        scaled.ToUser(ascent.Point, point);
        idle.Enqueue(ascent);
        path.ForEach(y => scaled.ToUser(y, y));
        return new(point, coupled, direct, path);
    }

    /// <summary>Cleans up by adding A·Δx to the phases θ at each step of the ascent. They are not wrapped.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length, or is not finite.</exception>
    public double[] CleanUpPhases(ReadOnlySpan<ComplexF> vector)
    {
        var theta = new double[space.Size];
        foreach (double[] move in Moves(vector))
        {
            for (int i = 0; i < space.ScaledPhases.Length; i++)
            {
                theta[i % theta.Length] += space.ScaledPhases[i] * move[i / theta.Length];
            }
        }

        return theta;
    }

    /// <summary>Cleans up by binding the estimate to exp(iA·Δx) at each step of the ascent.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length, or is not finite.</exception>
    public unsafe FhrrVector CleanUp(ReadOnlySpan<ComplexF> vector)
    {
        ComplexF[] clean = new ComplexF[space.Size], turn = new ComplexF[space.Size];
        Array.Fill(clean, new(1, 0));
        fixed (ComplexF* v = clean, by = turn)
        {
            foreach (double[] move in Moves(vector))
            {
                space.EncodeBatch(move, turn);
                kernel.Bind(clean.Length, v, by, conjugate: false, v);
            }
        }

        return FhrrVector.Own(clean);
    }

    /// <summary>E_D, the mean of cos(φ − A·x). Its gradient is written too, unless that span is empty.</summary>
    /// <exception cref="ArgumentException">
    /// The vector or the point is not finite, the point is far outside the bounds, or a length is wrong.
    /// </exception>
    public double DirectObjective(
        ReadOnlySpan<ComplexF> vector, ReadOnlySpan<double> point, Span<double> gradient = default) =>
        Objective(1, vector, point, gradient);

    /// <summary>E_C, the mean of cos(Cφ − CA·x). Its gradient is written too, unless that span is empty.</summary>
    /// <exception cref="ArgumentException">
    /// The vector or the point is not finite, the point is far outside the bounds, or a length is wrong.
    /// </exception>
    public double CoupledObjective(
        ReadOnlySpan<ComplexF> vector, ReadOnlySpan<double> point, Span<double> gradient = default) =>
        Objective(0, vector, point, gradient);

    /// <summary>
    /// Decodes a vector that has been checked already, without allocating. Returns the terms evaluated.
    /// </summary>
    internal double Ascend(ReadOnlySpan<ComplexF> vector, Span<double> point, CancellationToken token)
    {
        Ascent ascent = Rent(vector);
        ascent.Run(null, token);
        scaled.ToUser(ascent.Point, point);
        double work = ascent.Work;
        idle.Enqueue(ascent);
        return work;
    }

    /// <summary>The move from the origin to the centre of the bounds, and then each step.</summary>
    private IEnumerable<double[]> Moves(ReadOnlySpan<ComplexF> vector)
    {
        IReadOnlyList<IReadOnlyList<double>> path = Decode(vector, trace: true).Trace;
        return path.Select((to, i) => to.Select((x, j) => i == 0 ? x : x - path[i - 1][j]).ToArray());
    }

    private double Objective(
        double lambda, ReadOnlySpan<ComplexF> vector, ReadOnlySpan<double> point, Span<double> gradient)
    {
        space.CheckPoint(point, nameof(point));
        if (!gradient.IsEmpty && gradient.Length != point.Length)
        {
            throw new ArgumentException(
                $"The gradient has {point.Length} elements, not {gradient.Length}.", nameof(gradient));
        }

        Ascent ascent = Load(vector);
        scaled.Place(point, ascent.Point);
        ObjectiveSums means = ascent.Evaluate(lambda, curvature: false);
        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] = means.Gradient[j] / scaled.Unit[j];
        }

        double value = means.Value;
        idle.Enqueue(ascent);
        return value;
    }

    private Ascent Load(ReadOnlySpan<ComplexF> vector)
    {
        if (vector.Length != space.Size)
        {
            throw new ArgumentException($"The vector has {vector.Length} elements, not {space.Size}.", nameof(vector));
        }

        foreach (ComplexF z in vector)
        {
            if (!float.IsFinite(z.Real) || !float.IsFinite(z.Imaginary))
            {
                throw new ArgumentException("The vector holds NaN or infinity.", nameof(vector));
            }
        }

        return Rent(vector);
    }

    private Ascent Rent(ReadOnlySpan<ComplexF> vector)
    {
        Ascent ascent = idle.TryDequeue(out Ascent? spare) ? spare : create();
        ascent.Load(vector);
        return ascent;
    }
}
