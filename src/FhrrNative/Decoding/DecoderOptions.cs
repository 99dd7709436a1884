using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FhrrNative;

/// <summary>Settings for an <see cref="SspDecoder"/>. The defaults suit nearly every use.</summary>
public sealed record DecoderOptions
{
    // An option whose default is not zero or null needs a parameter in the constructor for JSON.
    private const double DefaultRate = 1e-3, DefaultSpacing = 0.1;

    /// <summary>The defaults.</summary>
    public DecoderOptions()
        : this(DefaultRate)
    {
    }

    /// <summary>
    /// For System.Text.Json, whose generated code gives an option that the text leaves out the default of the parameter
    /// with its name, or else zero.
    /// </summary>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public DecoderOptions(double falseAlarmRate = DefaultRate, double gridSpacing = DefaultSpacing)
    {
        FalseAlarmRate = falseAlarmRate;
        GridSpacing = gridSpacing;
    }

    /// <summary>How to search.</summary>
    public DecodeMethod Method { get; init; }

    /// <summary>The code that runs the loops.</summary>
    public Backend Backend { get; init; }

    /// <summary>
    /// About how often pure noise may come out as <see cref="DecodeStatus.Ok"/>: above 0, at most 0.5.
    /// </summary>
    public double FalseAlarmRate { get; init; }

    /// <summary>
    /// The most work for one search, or for each part asked of a sum, in passes. Null allows 2³⁰ / size, and at least
    /// 20,000.
    /// </summary>
    public double? Budget { get; init; }

    /// <summary>
    /// Forbids the default search its statistical shortcut. Every result then has either
    /// <see cref="DecodeResult.HigherPeakRuledOut"/> or <see cref="DecodeResult.BudgetExhausted"/>,
    /// unless a hint gave it or the vector is zero or invalid.
    /// </summary>
    public bool Exhaustive { get; init; }

    /// <summary>
    /// For vectors whose elements may all be turned by one unknown phase, or all negated if they are real. The
    /// similarity is then the modulus of the complex one, and results give that <see cref="DecodeResult.Phase"/>.
    /// </summary>
    public bool IgnorePhase { get; init; }

    /// <summary>
    /// Lets a batch on one or two axes take a vector in each SIMD lane, where that pays. Any vector that is not clearly
    /// ok still gets the search. A point may differ from that of a single decode by a tenth of its standard error, but
    /// never depends on the batch's other vectors.
    /// </summary>
    public bool Throughput { get; init; }

    /// <summary>The most threads that a batch may use. Null allows one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>The spacing of <see cref="DecodeMethod.Grid"/>, in length scales.</summary>
    public double GridSpacing { get; init; }

    /// <summary>The settings of <see cref="DecodeMethod.CSim"/>. Null stands for their defaults.</summary>
    public CSimOptions CSim { get; init => field = value ?? new(); } = new();

    internal void Check()
    {
        string? fault = !Enum.IsDefined(Method) ? "There is no such method."
            : FalseAlarmRate is not (> 0 and <= 0.5) ? "The false-alarm rate must be above 0 and at most 0.5."
            : Budget is not (null or (> 0 and <= 1e15)) ? "The budget must be above 0 and at most 1e15 passes."
            : Threads < 1 ? "The number of threads must be at least 1."
            : !(GridSpacing > 0 && double.IsFinite(GridSpacing)) ? "The grid spacing must be positive and finite."
            : Exhaustive && Method != DecodeMethod.Auto ? "Only the auto method can be exhaustive."
            : IgnorePhase && Method != DecodeMethod.Auto ? "Only the auto method can ignore the phase."
            : null;
        if (fault is not null)
        {
            throw new ArgumentException(fault);
        }
    }
}
