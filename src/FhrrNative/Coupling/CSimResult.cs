namespace FhrrNative;

/// <summary>Where an ascent ended, and how it got there. <see cref="SspDecoder.Assess"/> can judge the point.</summary>
public sealed class CSimResult
{
    internal CSimResult(double[] point, int coupled, int direct, IReadOnlyList<IReadOnlyList<double>> trace) =>
        (Point, CoupledIterations, DirectIterations, Trace) = (point, coupled, direct, trace);

    /// <summary>The last point.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The steps taken while λ was below 1.</summary>
    public int CoupledIterations { get; }

    /// <summary>The steps taken on the direct objective alone.</summary>
    public int DirectIterations { get; }

    /// <summary>If it was asked for, the centre of the bounds and then the point after each step.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Trace { get; }
}
