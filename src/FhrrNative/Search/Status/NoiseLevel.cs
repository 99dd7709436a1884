using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>For one vector, how high noise reaches and how close in height two peaks can be told apart.</summary>
internal readonly struct NoiseLevel(StatusPlan plan, in Signal signal)
{
    /// <summary>One point fits better than another when it is 100 times as likely.</summary>
    public const double DecisiveLogOdds = 4.6;

    // Two peaks this many standard deviations apart in height are never rivals.
    public const double RivalDeviations = 4.5;

    // Heights carry rounding of about this share of the power, so the noise is never taken to be less.
    public const double LeastPower = 1e-6;

    // Squared heights within this share of each other are equal, to the accuracy of a climb.
    public const double EqualPower = 1e-4;

    // No side lobe's trough is this many times as deep as the highest peak; a negated point's is 4.6 times in a sinc.
    private const double NegatedDepth = 2;

    private readonly double power = signal.Power;
    private readonly double perFreedom = plan.Objective.Terms.PerTerm / 2;

    /// <summary>The height below which a peak is no better than noise.</summary>
    public double Height { get; } = plan.Noise.Threshold * signal.Rms;

    /// <summary>The RMS modulus of what is left without points of this total squared height.</summary>
    public double RestWithout(double explained) => Math.Sqrt(Math.Max(power - explained, LeastPower * power));

    /// <summary>The standard deviation of the objective, if all but this much of the power is noise.</summary>
    public double DeviationWithout(double explained) =>
        Math.Sqrt(Math.Max(power - explained, LeastPower * power) * perFreedom);

    /// <summary>The standard deviation of the objective, if all but a peak of this height is noise.</summary>
    public double Deviation(double height) => DeviationWithout(height * height);

    /// <summary>The least height at which another peak could fit as well as one of this height.</summary>
    public double RivalHeight(double best) => best - (RivalDeviations * Deviation(best));

    public bool ShowsNegatedPoint(double troughDepth, double highestPeak) =>
        troughDepth > Math.Max(NegatedDepth * highestPeak, Height);

    /// <summary>The likelihood-ratio test between two points: the log odds are (h₁² − h₂²) / 2 deviation².</summary>
    public bool IsDecisivelyHigher(double higher, double lower)
    {
        double gain = (higher * higher * (1 - EqualPower)) - (lower * lower), deviation = Deviation(higher);
        return higher > lower && gain > DecisiveLogOdds * 2 * deviation * deviation;
    }
}
