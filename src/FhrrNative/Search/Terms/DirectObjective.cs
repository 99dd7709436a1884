using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Terms;

/// <summary>
/// The function that a decoder maximises, f(y) = mean of Re(z exp(−i a·y)) over the terms, for any vector z: the phases
/// a, the bounds on y, and the kernel that evaluates it. Immutable.
/// </summary>
internal sealed class DirectObjective
{
    // Gaussian phases have a kurtosis of 3, and a small sample of them up to about this in some direction. With many
    // axes, a single row of twice the mean leverage adds (2d)² / n.
    private const double OrdinaryKurtosis = 5;

    // The relative rounding of a phase in each precision, and the absolute rounding of a float's sine.
    private const double SingleRounding = 1e-7, DoubleRounding = 2e-16, AbsoluteRounding = 3e-7;

    // Phases that vary by less than this share of their size, in some direction, only rotate the whole vector.
    private const double LeastSpread = 1e-5;

    // |Σ z exp(−i a·y)| is the same if the mean of a is taken from every a. The point and the common phase are then
    // uncorrelated, so the terms' moments give the peak's curvature and errors as they do with the phase known.
    private readonly double[]? meanPhases;

    /// <exception cref="ArgumentException">
    /// The bounds are too wide or too far from the origin, or an axis cannot be told from an unknown common phase.
    /// </exception>
    public DirectObjective(
        SspSpace space, Bounds bounds, Kernel kernel, CommonPhase commonPhase = CommonPhase.Known, bool mayFold = true)
    {
        Space = space;
        Kernel = kernel;
        CommonPhase = commonPhase;
        Bounds = new(space, bounds);
        Layout = new(space, Bounds, commonPhase, mayFold);
        var all = new PhaseTable(space.ScaledPhases, space.Axes);
        PhaseTable unscaled = Layout.Rows.Length == all.Rows ? all : all.Take(Layout.Rows), seen = unscaled;
        if (commonPhase == CommonPhase.Any)
        {
            meanPhases = unscaled.Means();
            seen = unscaled.Less(meanPhases);
            Bounds = new(space, bounds, Spreads(seen, unscaled));
        }

        Phases = seen.Times(Bounds.Unit);
        Terms = new(Phases, Bounds.Half);
        Fastest = PhaseStatistics.Fastest(Phases);
        Kurtosis = PhaseStatistics.Kurtosis(Phases, Terms.Inverse);
        RippleScale = Math.Min(1, Math.Sqrt((OrdinaryKurtosis + (4.0 * Axes * Axes / Terms.Count)) / Kurtosis));
        ResidualWeights = WeighResiduals();
        Origin = new(Terms.Count);
        Origin.Planes.Real[..Terms.Count].Fill(1);
        Shift = Array.Exists(Bounds.Centre, c => c != 0) ? ShiftToOrigin(unscaled) : null;
    }

    public SspSpace Space { get; }

    public Kernel Kernel { get; }

    public CommonPhase CommonPhase { get; }

    public ScaledBounds Bounds { get; }

    public TermLayout Layout { get; }

    /// <summary>The terms' phases in the units of <see cref="Bounds"/>.</summary>
    public PhaseTable Phases { get; }

    public TermSet Terms { get; }

    /// <summary>The greatest |phase| on each axis.</summary>
    public double[] Fastest { get; }

    /// <inheritdoc cref="PhaseStatistics.Kurtosis"/>
    public double Kurtosis { get; }

    /// <summary>
    /// The distance over which a peak is a parabola, in RMS radians. It is 1, unless a few fast terms give most of the
    /// curvature and so put ripples on every peak.
    /// </summary>
    public double RippleScale { get; }

    /// <summary>1 / (1 − h) for each term's leverage h, which undoes what the fit takes from its residual.</summary>
    public PinnedBuffer<float> ResidualWeights { get; }

    /// <summary>The encoding of the origin, whose objective is the similarity kernel of the basis.</summary>
    public PlaneBuffer Origin { get; }

    /// <summary>The factors that move the centre of the bounds to the origin, unless it is there already.</summary>
    public PlaneBuffer? Shift { get; }

    public int Axes => Bounds.Axes;

    /// <summary>
    /// The common phases at which a tile is searched. The nearest of eight shows cos(π/8) = 92% of a modulus.
    /// </summary>
    public int TrialPhases => CommonPhase switch { CommonPhase.Known => 1, CommonPhase.Sign => 2, _ => 8 };

    /// <summary>The scans that a set's objective takes: two for a modulus. Couplings have no common phase.</summary>
    public int PartsOf(TermSet set) => CommonPhase == CommonPhase.Any && set.Level == 0 ? 2 : 1;

    /// <summary>The common phase of the loaded elements, given the phasor of the terms' sum at a point.</summary>
    public double PhaseOf(Complex phasor, ReadOnlySpan<double> y)
    {
        double phase = phasor == 1 ? 0 : phasor.Phase;
        for (int j = 0; j < meanPhases?.Length; j++)
        {
            phase -= meanPhases[j] * Bounds.Unit[j] * y[j];
        }

        return phase;
    }

    /// <summary>How far rounding alone may move a peak that has this coordinate.</summary>
    public double Resolution(double y) =>
        AbsoluteRounding + (Math.Abs(y) * (Terms.Exact is null ? SingleRounding : DoubleRounding));

    /// <summary>Whether two points are within this many RMS radians of each other, times the ripple scale.</summary>
    public bool AreWithin(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double radians) =>
        SquaredDistance(a, b) < radians * RippleScale * (radians * RippleScale);

    /// <summary>In RMS radians, the short way round any axis that wraps.</summary>
    public double SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double squared = 0;
        double[] moments = Terms.Moments;
        for (int j = 0, at = 0; j < a.Length; j++)
        {
            double offset = Bounds.Offset(j, a[j], b[j]);
            for (int l = 0; l < j; l++)
            {
                squared += 2 * moments[at++] * offset * Bounds.Offset(l, a[l], b[l]);
            }

            squared += moments[at++] * offset * offset;
        }

        return squared;
    }

    /// <summary>The share of each axis's RMS phase that is left without the mean.</summary>
    private static double[] Spreads(PhaseTable centred, PhaseTable whole)
    {
        double[] left = centred.Moments(), all = whole.Moments();
        double[] spreads = [.. Enumerable.Range(0, whole.Axes)
            .Select(j => Math.Sqrt(left[SymmetricMatrix.At(j, j)] / all[SymmetricMatrix.At(j, j)]))];
        int lost = Array.FindIndex(spreads, spread => !(spread > LeastSpread));
        lost = lost >= 0 ? lost : SymmetricMatrix.Factor(left, whole.Axes, LeastSpread * LeastSpread);
        return lost < 0 ? spreads : throw new ArgumentException(
            $"The phase cannot be ignored: a move along axis {lost} can turn all the elements of this basis alike.");
    }

    private unsafe PlaneBuffer ShiftToOrigin(PhaseTable unscaled)
    {
        var shift = new PlaneBuffer(unscaled.Rows);
        var encoding = new ComplexF[unscaled.Rows];
        Kernel.Encode(unscaled.Values, Array.ConvertAll(Bounds.Centre, c => -c), encoding);
        fixed (ComplexF* z = encoding)
        {
            Kernel.Split(unscaled.Rows, z, null, null, shift.Planes.Re, shift.Planes.Im);
        }

        return shift;
    }

    private PinnedBuffer<float> WeighResiduals()
    {
        // A row that holds nearly all the information has no residual to scale up.
        const double MostLeverage = 0.9;

        var weights = new PinnedBuffer<float>(Terms.Stride);
        var row = new double[Axes];
        double ofPhase = CommonPhase == CommonPhase.Any ? 1 : 0;
        for (int k = 0; k < Terms.Count; k++)
        {
            Phases.CopyRow(k, row);
            double leverage = SymmetricMatrix.Quadratic(Terms.Inverse, row) + ofPhase;
            weights.Span[k] = (float)(1 / (1 - Math.Min(leverage / Terms.Count, MostLeverage)));
        }

        return weights;
    }
}
