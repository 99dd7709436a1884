using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// One thread's standard errors, by the sandwich H⁻¹BH⁻¹ in its HC3 form. With w = z·exp(−i a·y) at the peak,
/// H = Σ a aᵀ Re w and B = Σ a aᵀ (Im w)² / (1 − leverage)². They hold whatever each term's own signal and noise.
/// </summary>
internal sealed class StandardErrors(StatusPlan plan, ObjectiveTools tools)
{
    // A pass a step of t radians from the peak sees about power × t² too much noise. Up to this share of the noise,
    // that is simply taken off, and the climb's last pass will do.
    public const double MostStepShare = 0.08;

    // An error of fewer radians than this is that of the climb, and not worth another pass.
    private const double NegligibleError = 1e-5;

    private readonly DirectObjective objective = plan.Objective;
    private readonly double[] point = new double[plan.Objective.Axes];
    private readonly double[] variances = new double[plan.Objective.Axes], pooled = new double[plan.Objective.Axes];
    private readonly PlaneBuffer? merged = plan.Repeats is null ? null : new(plan.Objective.Terms.Count);

    /// <summary>Writes them in the user's units, unless the span is empty. None exceeds the bounds' width.</summary>
    /// <remarks>The signal must not have changed since the peak was climbed.</remarks>
    public void Write(in Signal signal, Peak peak, Span<double> errors)
    {
        if (errors.IsEmpty)
        {
            return;
        }

        bool hasSandwich = TrySandwich(signal, peak);
        double phase = hasSandwich && !plan.Errors.IsScant ? 0 : plan.Errors.OfPhase(peak);
        double[] deviations = plan.Errors.Deviations(peak);
        for (int j = 0; j < errors.Length; j++)
        {
            double error = Math.Max(phase * deviations[j], objective.Resolution(peak.Point[j]));
            error = hasSandwich ? Math.Max(error, Math.Sqrt(variances[j])) : error;
            double width = 2 * objective.Bounds.Half[j];
            errors[j] = (error < width ? error : width) * objective.Bounds.Unit[j];
        }
    }

    /// <returns>
    /// False if there is no noise to speak of, or the peak is not curved in every direction, as one cut off by the
    /// bounds may not be.
    /// </returns>
    private bool TrySandwich(in Signal signal, Peak peak)
    {
        ReadOnlySpan<double> scatter = peak.Scatter;
        double fromStep = ShareFromStep(signal, peak);
        if (!(fromStep <= MostStepShare))
        {
            // The peak's noise allows for the step only in an unfiltered point, which leaves no rest if it is clean.
            bool hasRest = signal.Power - (peak.Height * peak.Height) > NoiseLevel.LeastPower * signal.Power;
            if (!hasRest && plan.Errors.OfPhase(peak) < NegligibleError)
            {
                return false;
            }

            SymmetricMatrix.Copy(peak.Point, point);
            scatter = Mean(tools.Evaluator.EvaluateCurvature(signal.Planes, point).Scatter);
            fromStep = 0;
        }

        if (!TrySandwich(peak, scatter, 1 - fromStep, variances))
        {
            return false;
        }

        if (plan.Repeats is { } repeats)
        {
            // Equal rows may share one error, as when phases are quantised. Then pooling them gives a larger variance.
            // The scatter at the origin reads only the imaginary parts.
            tools.Evaluator.Align(signal.Planes, peak.Point).Imaginary.CopyTo(merged!.Planes.Imaginary);
            repeats.Pool(merged.Planes.Imaginary);
            Array.Clear(point);
            TrySandwich(peak, Mean(tools.Evaluator.EvaluateScatter(merged.Planes, point).Scatter), 1, pooled);
            for (int j = 0; j < pooled.Length; j++)
            {
                variances[j] = pooled[j] > repeats.ChanceRatio * variances[j] ? pooled[j] : variances[j];
            }
        }

        return true;
    }

    private double ShareFromStep(in Signal signal, Peak peak)
    {
        int axes = objective.Axes;
        double noiseOfAllAxes = SymmetricMatrix.TraceOfProduct(objective.Terms.Inverse, peak.Scatter, axes);
        return signal.Power * peak.LastStepSquared * axes / noiseOfAllAxes;
    }

    private Span<double> Mean(Span<double> sums)
    {
        SymmetricMatrix.Scale(sums, objective.Terms.PerTerm, sums);
        return sums;
    }

    /// <summary>Writes the variances that a share of the mean scatter gives.</summary>
    private bool TrySandwich(Peak peak, ReadOnlySpan<double> scatter, double share, double[] diagonal) =>
        SymmetricMatrix.TrySandwich(peak.Curvature, scatter, share * objective.Terms.PerTerm, diagonal);
}
