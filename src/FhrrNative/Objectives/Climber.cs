using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>Climbs the direct objective to the nearest peak by Newton's method. Lengths are in RMS radians.</summary>
internal sealed class Climber(DirectObjective objective, Evaluator evaluator)
{
    /// <summary>No step may leave the lobe that it starts in.</summary>
    public const double LongestStep = 1.0;

    // Newton's method needs three or four; the rest are for flat ridges and for backtracking.
    private const int MostSteps = 30;

    // A step went downhill if the objective fell by more than this share, which is ten times a pass's rounding.
    private const double Downhill = 1e-5;

    // Such a step is tried again at this share of its length.
    private const double Backtrack = 0.3;

    // A Newton step of length t ends about 0.15 t² from the peak. These are values of t²: the first ends within 1e-5,
    // and up to the second the estimate holds.
    private const double ExactStepSquared = 7e-5, QuadraticStepSquared = 0.012;

    // 0.15 t² is a tenth of the standard error when t⁴ is (0.1 / 0.15)² of its square.
    private const double TenthOfAnError = 0.4;

    // Without the true Hessian there is no such estimate, so a step must be as short as the error allowed: 1e-4.
    private const double StandInStepSquared = 1e-8;

    // The noise is never below the square of single precision's rounding, as a share of the power.
    private const double LeastNoise = 1e-13;

    // Where the objective is near zero, the stand-in Hessian takes it to be this share of the vector's norm.
    private const double LeastStandIn = 1e-3;

    // A coordinate within this share of the bounds is on them, to single precision.
    private const double OnEdge = 1 - 1e-7;

    // The bounds cut a step short only if it was longer than the error allowed.
    private const double NegligibleStep = 1e-5;

    private readonly ScaledBounds bounds = objective.Bounds;
    private readonly TermSet terms = objective.Terms;
    private readonly double[] step = new double[objective.Axes], from = new double[objective.Axes];
    private readonly double[] factors = new double[SymmetricMatrix.Length(objective.Axes)];

    /// <summary>Climbs until the error left is far below the noise. The start may be the peak's own point.</summary>
    public void Climb(in Signal signal, ReadOnlySpan<double> start, Roam roam, Peak peak)
    {
        double[] y = peak.Point;
        SymmetricMatrix.Copy(start, y);
        double reached = double.NegativeInfinity, perTerm = 1.0 / terms.Count;
        for (int steps = 0; ; steps++)
        {
            bool last = steps >= MostSteps;
            ObjectiveSums sums = evaluator.Evaluate(terms, signal.Planes, y, curvature: true);
            if (!last && sums.Value < reached - (Downhill * Math.Abs(reached)))
            {
                Move(y, Backtrack, roam);
                continue;
            }

            reached = sums.Value;
            SymmetricMatrix.Copy(y, from);
            (bool exact, bool held) = SolveForStep(sums, signal.Rms, roam);
            double squared = SymmetricMatrix.Quadratic(terms.Moments, step);
            double scale = squared > LongestStep * LongestStep ? LongestStep / Math.Sqrt(squared) : 1;
            bool cut = Move(y, scale, roam);

            // Part of Σ (Im w)² comes from standing a step away from the peak.
            double height = sums.Value * perTerm;
            double noise = Math.Max((sums.Noise * perTerm) - (height * height * squared), LeastNoise * signal.Power);
            bool close = squared < ExactStepSquared || (squared < QuadraticStepSquared
                && squared * squared * height * height < TenthOfAnError * noise * perTerm);
            if (last || (close && !cut && (exact || squared < StandInStepSquared)))
            {
                double rise = close ? SymmetricMatrix.Dot(sums.Gradient, step) * perTerm / 2 : 0;
                peak.Height = height + rise;
                peak.Noise = noise;
                peak.Overhang = held ? Overhang(sums) : 0;
                ReadOnlySpan<double> curvature = sums.Curvature;
                for (int i = 0; i < curvature.Length; i++)
                {
                    peak.Curvature[i] = curvature[i] * perTerm;
                }

                return;
            }
        }
    }

    /// <summary>The length of the step that a true peak with this height and slope would need.</summary>
    private double Overhang(ObjectiveSums sums) =>
        Math.Sqrt(SymmetricMatrix.Quadratic(terms.Inverse, sums.Gradient)) / Math.Abs(sums.Value);

    /// <returns>Whether the true Hessian gave the step, and whether the bounds hold any axis still.</returns>
    private (bool Exact, bool Held) SolveForStep(ObjectiveSums sums, double rms, Roam roam)
    {
        SymmetricMatrix.Copy(sums.Curvature, factors);
        bool held = HoldAtBounds(sums.Gradient, roam);
        if (SymmetricMatrix.TrySolve(factors, step))
        {
            return (true, held);
        }

        // Where the objective is not concave, the curvature of a true peak stands in for its own.
        double height = Math.Max(Math.Abs(sums.Value), LeastStandIn * rms * Math.Sqrt(terms.Count));
        for (int i = 0; i < factors.Length; i++)
        {
            factors[i] = height * terms.Moments[i];
        }

        HoldAtBounds(sums.Gradient, roam);
        if (!SymmetricMatrix.TrySolve(factors, step))
        {
            Array.Clear(step);
        }

        return (false, held);
    }

    /// <summary>Sets the step to the gradient, and takes any axis that presses on the bounds out of play.</summary>
    /// <returns>Whether there is such an axis.</returns>
    private bool HoldAtBounds(ReadOnlySpan<double> gradient, Roam roam)
    {
        bool held = false;
        for (int j = 0; j < gradient.Length; j++)
        {
            step[j] = gradient[j];
            bool presses = Math.Abs(from[j]) >= bounds.Half[j] * OnEdge && from[j] * gradient[j] > 0;
            if (presses && roam == Roam.Inside && !bounds.Wraps[j])
            {
                held = true;
                step[j] = 0;
                for (int l = 0; l < gradient.Length; l++)
                {
                    factors[SymmetricMatrix.At(j, l)] = l == j ? 1 : 0;
                }
            }
        }

        return held;
    }

    /// <summary>Scales the step and takes it from where it began.</summary>
    /// <returns>Whether the bounds cut it short.</returns>
    private bool Move(Span<double> y, double scale, Roam roam)
    {
        bool cut = false;
        for (int j = 0; j < y.Length; j++)
        {
            step[j] *= scale;
            double free = from[j] + step[j];
            y[j] = roam == Roam.Inside ? bounds.Confine(j, free) : free;
            cut |= y[j] != free && !bounds.Wraps[j] && Math.Abs(step[j]) > NegligibleStep;
        }

        return cut;
    }
}
