using FhrrNative.Objectives;
using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>For one vector, how high noise reaches and how close in height two peaks can be told apart.</summary>
internal readonly struct NoiseLevel(Plan plan, in Signal signal)
{
    // Two peaks this many standard deviations apart in height are never rivals.
    private const double RivalDeviations = 4.5;

    // Heights carry rounding of about this share of the power, so the noise is never taken to be less.
    private const double LeastPower = 1e-6;

    private readonly double power = signal.Power;
    private readonly double perFreedom = 0.5 / plan.Objective.Terms.Count;

    /// <summary>The height below which a peak is no better than noise.</summary>
    public double Height { get; } = plan.Threshold * signal.Rms;

    /// <summary>The RMS modulus of what is left without points of this total squared height.</summary>
    public double RestWithout(double explained) => Math.Sqrt(Math.Max(power - explained, LeastPower * power));

    /// <summary>The standard deviation of the objective, if all but this much of the power is noise.</summary>
    public double DeviationWithout(double explained) =>
        Math.Sqrt(Math.Max(power - explained, LeastPower * power) * perFreedom);

    /// <summary>The standard deviation of the objective, if all but this peak is noise.</summary>
    public double Deviation(Peak peak) => DeviationWithout(peak.Height * peak.Height);

    /// <summary>The least height at which another peak could fit as well as this one.</summary>
    public double RivalHeight(Peak best) => best.Height - (RivalDeviations * Deviation(best));
}
