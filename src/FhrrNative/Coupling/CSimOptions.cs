using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FhrrNative;

/// <summary>Settings for <see cref="CSim"/>. The defaults are the paper's, with steps derived from the basis.</summary>
/// <remarks>An option that may be 0, and has another default, is written to JSON even where zeros are not.</remarks>
public sealed record CSimOptions
{
    private const double DefaultBandStart = 0.5, DefaultMomentum = 0.3;
    private const int DefaultCouplings = 10, DefaultIterations = 1000;

    /// <summary>The defaults.</summary>
    public CSimOptions()
        : this(DefaultBandStart)
    {
    }

    /// <summary>
    /// For System.Text.Json, whose generated code gives an option that the text leaves out the default of the parameter
    /// with its name, or else zero.
    /// </summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CSimOptions(
        double bandStart = DefaultBandStart,
        int couplingsPerPhase = DefaultCouplings,
        double momentum = DefaultMomentum,
        int maxCoupledIterations = DefaultIterations,
        int maxDirectIterations = DefaultIterations)
    {
        BandStart = bandStart;
        CouplingsPerPhase = couplingsPerPhase;
        Momentum = momentum;
        MaxCoupledIterations = maxCoupledIterations;
        MaxDirectIterations = maxDirectIterations;
    }

    /// <summary>What the couplings' phase differences aim for.</summary>
    public CouplingDistribution Distribution { get; init; }

    /// <summary>
    /// Its width in radians per unit. Null is π / (2√d·B) on an axis whose bounds are ±B about their centre.
    /// </summary>
    public double? Width { get; init; }

    /// <summary>Where <see cref="CouplingDistribution.Band"/> starts, as a share of the width.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double BandStart { get; init; }

    /// <summary>How many couplings are drawn for each phase, from 1 to 100.</summary>
    public int CouplingsPerPhase { get; init; }

    /// <summary>Couples by differences only, without sums.</summary>
    public bool DifferencesOnly { get; init; }

    /// <summary>Seeds the drawing of the couplings.</summary>
    public long Seed { get; init; }

    /// <summary>Your own couplings, in place of drawn ones.</summary>
    public IReadOnlyList<PhaseCoupling>? Couplings { get; init; }

    /// <summary>How a gradient becomes a step.</summary>
    public CSimOptimizer Optimizer { get; init; }

    /// <summary>The share of the last step that <see cref="CSimOptimizer.Momentum"/> keeps.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public double Momentum { get; init; }

    /// <summary>The steps over which λ rises from 0 to 1 between the stages. With none, it jumps.</summary>
    public int BlendIterations { get; init; }

    /// <summary>
    /// γ for the gradient of the mean coupled objective. Null derives one for each axis from the couplings.
    /// </summary>
    public double? CoupledStepSize { get; init; }

    /// <summary>
    /// γ for the gradient of the mean direct objective. Null derives one for each axis from the basis.
    /// </summary>
    public double? DirectStepSize { get; init; }

    /// <summary>
    /// A stage ends when no coordinate moves this far. Null is 0.02 of a lobe for the coupled stage, which has only
    /// to reach the right lobe, and 0.0005 for the direct one.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The most steps on the coupled objective.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int MaxCoupledIterations { get; init; }

    /// <summary>The most steps on the direct objective.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int MaxDirectIterations { get; init; }

    internal void Check()
    {
        static bool Bad(double? value) => value is { } given && !(given > 0 && given < 1e100);
        string? fault =
            !Enum.IsDefined(Distribution) || !Enum.IsDefined(Optimizer) ? "There is no such distribution or optimizer."
            : Bad(Width) || Bad(Tolerance) ? "The width and the tolerance must be positive and finite."
            : Bad(CoupledStepSize) || Bad(DirectStepSize) ? "A step size must be positive and finite."
            : BandStart is not (>= 0 and < 1) || Momentum is not (>= 0 and < 1)
                ? "The band's start and the momentum must be at least 0 and below 1."
            : CouplingsPerPhase is < 1 or > 100 ? "There must be 1 to 100 couplings per phase."
            : (BlendIterations | MaxCoupledIterations | MaxDirectIterations) < 0 ? "A number of iterations is negative."
            : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
