using FhrrNative.Climbing;
using FhrrNative.Numerics;
using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// One thread's standard errors, by the sandwich H⁻¹BH⁻¹ in its HC3 form. With w = z·exp(−i a·y) at the peak,
/// H = Σ a aᵀ Re w and B = Σ a aᵀ (Im w)² / (1 − leverage)². They hold whatever each term's own signal and noise.
/// </summary>
internal sealed class StandardErrors(StatusPlan plan, Toolkit tools)
{
    // B has about terms / kurtosis degrees of freedom. With fewer than this it is too often far too small, so the
    // errors are never below those of even noise.
    private const double FewestDegrees = 12;

    private readonly DirectObjective objective = plan.Objective;
    private readonly bool isScant =
        plan.Errors.HasRipples || plan.Objective.Terms.Count < FewestDegrees * plan.Objective.Kurtosis;

    private readonly double[] point = new double[plan.Objective.Axes], column = new double[plan.Objective.Axes];
    private readonly double[] variances = new double[plan.Objective.Axes], pooled = new double[plan.Objective.Axes];
    private readonly double[] factors = new double[SymmetricMatrix.Length(plan.Objective.Axes)];

    /// <summary>Writes them in the user's units, unless the span is empty. None exceeds the bounds' width.</summary>
    /// <remarks>The signal must not have changed since the peak was climbed.</remarks>
    public void Write(in Signal signal, Peak peak, Span<double> errors)
    {
        if (errors.IsEmpty)
        {
            return;
        }

        bool hasSandwich = TrySandwich(signal, peak);
        double phase = hasSandwich && !isScant ? 0 : plan.Errors.OfPhase(peak);
        double[] deviations = plan.Errors.Deviations(peak);
        for (int j = 0; j < errors.Length; j++)
        {
            double error = Math.Max(phase * deviations[j], objective.Resolution(peak.Point[j]));
            error = hasSandwich ? Math.Max(error, Math.Sqrt(variances[j])) : error;
            double width = 2 * objective.Bounds.Half[j];
            errors[j] = (error < width ? error : width) * objective.Bounds.Unit[j];
        }
    }

    /// <returns>False if the peak is not curved in every direction, as one cut off by the bounds may not be.</returns>
    private bool TrySandwich(in Signal signal, Peak peak)
    {
        KeptTerms kept = tools.Kept;
        if (!kept.AreNear(signal.Planes, peak.Point))
        {
            SymmetricMatrix.Copy(peak.Point, point);
            tools.Evaluator.EvaluateCurvature(signal.Planes, point);
        }

        if (!TrySandwich(peak, variances))
        {
            return false;
        }

        if (plan.Repeats is { } repeats)
        {
            // Equal rows may share one error, as when phases are quantised. Then pooling them gives a larger variance.
            repeats.Pool(kept.Planes);
            kept.Forget();
            TrySandwich(peak, pooled);
            for (int j = 0; j < pooled.Length; j++)
            {
                variances[j] = pooled[j] > repeats.ChanceRatio * variances[j] ? pooled[j] : variances[j];
            }
        }

        return true;
    }

    private bool TrySandwich(Peak peak, double[] diagonal)
    {
        ReadOnlySpan<double> scatter = tools.Kept.Scatter(peak.Point, plan.Errors.Weights);

        // The peak's curvature is H over the number of terms.
        double perTerm = 1.0 / objective.Terms.Count;
        for (int j = 0; j < diagonal.Length; j++)
        {
            for (int l = 0; l < column.Length; l++)
            {
                column[l] = l == j ? perTerm : 0;
            }

            SymmetricMatrix.Copy(peak.Curvature, factors);
            if (!SymmetricMatrix.TrySolve(factors, column))
            {
                return false;
            }

            diagonal[j] = Math.Abs(SymmetricMatrix.Quadratic(scatter, column));
        }

        return true;
    }
}
