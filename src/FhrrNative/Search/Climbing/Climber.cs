using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Climbing;

/// <summary>
/// Climbs the direct objective to the nearest peak by Newton's method: step = H⁻¹g, with g the gradient and H minus the
/// Hessian. A step's length t is √(stepᵀ M step) over the ripple scale, with M the terms' moments.
/// </summary>
internal sealed class Climber(DirectObjective objective, Evaluator evaluator)
{
    /// <summary>A longer step could leave the lobe that it starts in.</summary>
    private const double LongestStep = 1.0;

    // Newton's method needs three or four; the rest are for flat ridges and for backtracking.
    private const int MostNewtonSteps = 40;

    // A step went downhill if the objective fell by more than this share, which is ten times a pass's rounding.
    private const double Downhill = 1e-5;

    // Such a step is tried again at this share of its length.
    private const double Backtrack = 0.3;

    // A Newton step of length t ends about 0.15 t² from the peak, while t² is below this.
    public const double QuadraticStepSquared = 0.012;

    // Below this t², the step ends within 1e-5.
    private const double ExactStepSquared = 7e-5;

    // The error left, 0.15 t², is a tenth of the standard error e when t⁴ = (0.1 / 0.15)² e².
    public const double TenthOfAnError = 0.4;

    // Without the true Hessian there is no such estimate, so a step must be as short as the error allowed: 1e-4.
    private const double ShiftedStepSquared = 1e-8;

    // A Newton step that lands this near a known peak is on its way there.
    private const double Landing = 0.2;

    // The noise is never below the square of single precision's rounding, as a share of the power.
    private const double LeastNoise = 1e-13;

    // Where H is not positive definite, H + λM takes its place, as in Levenberg–Marquardt. The shift λ starts at the
    // first share of the objective, taken as at least the second share of the vector's norm, and grows by this factor.
    private const double FirstShift = 1.0 / 16, LeastHeight = 1e-3, ShiftGrowth = 3;

    // By then the shift is 1e8 times the objective, which only a vector of zeros resists.
    private const int MostShifts = 20;

    // At t² below the second, a peak rises by less than the first times what Newton's method expects, g·step / 2.
    private const double MostRise = 2, GiveUpStepSquared = 0.25;

    // The bounds cut a step short only if they take off more than the error allowed.
    private const double NegligibleStep = 1e-5;

    private readonly ScaledBounds bounds = objective.Bounds;
    private readonly TermSet terms = objective.Terms;
    private readonly double perSquaredScale = 1 / (objective.RippleScale * objective.RippleScale);
    private readonly double[] step = new double[objective.Axes], from = new double[objective.Axes];
    private readonly double[] slope = new double[objective.Axes];
    private readonly double[] factors = new double[SymmetricMatrix.Length(objective.Axes)];

    /// <summary>Climbs until the error left is far below the noise. The start may be the peak's own point.</summary>
    public void Climb(in Signal signal, ReadOnlySpan<double> start, Constraint constraint, Peak peak) =>
        TryClimb(signal, start, constraint, new(double.NegativeInfinity, Known: null), peak);

    /// <summary>The same, but it gives up as soon as the peak is seen to be one that is not wanted.</summary>
    public bool TryClimb(in Signal signal, ReadOnlySpan<double> start, Constraint constraint, Wanted wanted, Peak peak)
    {
        double[] y = peak.Point;
        SymmetricMatrix.Copy(start, y);
        double reached = double.NegativeInfinity, perTerm = terms.PerTerm;
        bool cut = false;
        for (int steps = 0; ; steps++)
        {
            bool last = steps >= MostNewtonSteps;
            ObjectiveSums sums = evaluator.EvaluateCurvature(signal.Planes, y);
            if (sums.Value < reached - (Downhill * Math.Abs(reached)) && steps <= MostNewtonSteps)
            {
                // A step that the bounds bent may have left its ridge, so it is tried again only as far as they are.
                cut = Move(y, last ? 0 : cut ? ShareInside() : Backtrack, constraint);
                continue;
            }

            reached = sums.Value;
            uint edges = StartStep(y, constraint);
            (bool exact, bool held) = SolveForStep(sums, signal.Rms, edges);
            double radiansSquared = SymmetricMatrix.Quadratic(terms.Moments, step);
            double squared = radiansSquared * perSquaredScale, height = sums.Value * perTerm;
            double rise = SymmetricMatrix.Dot(sums.Gradient, step) * perTerm / 2;
            if (height + (MostRise * rise) < wanted.Least && exact && !held && squared < GiveUpStepSquared)
            {
                return false;
            }

            double scale = last ? 0 : squared > LongestStep * LongestStep ? LongestStep / Math.Sqrt(squared) : 1;
            cut = Move(y, scale, constraint);

            if (exact && scale == 1 && wanted.Known is { } known && objective.AreWithin(y, known.Point, Landing))
            {
                return false;
            }

            // Σ (Im w)² measures the noise, once the part that comes from standing a step from the peak is gone.
            double across = (sums.Noise * perTerm) - (last ? 0 : height * height * radiansSquared);
            double noise = Math.Max(across, LeastNoise * signal.Power);
            bool close = squared < ExactStepSquared || (squared < QuadraticStepSquared
                && squared * squared * height * height < TenthOfAnError * noise * perTerm);
            bool arrived = close && !cut && (exact || squared < ShiftedStepSquared);
            if (last || (arrived && (!held || squared < ShiftedStepSquared || StaysHeld(sums))))
            {
                peak.Height = last ? height : height + rise;
                peak.Noise = noise;
                peak.DistanceOutside = held ? DistanceOutside(sums) : 0;
                peak.LastStepSquared = last ? 0 : radiansSquared;
                SymmetricMatrix.Scale(sums.Curvature, perTerm, peak.Curvature);
                SymmetricMatrix.Scale(sums.Scatter, perTerm, peak.Scatter);
                return true;
            }
        }
    }

    /// <summary>
    /// The distance to the top past the bounds: √(gᵀM⁻¹g) / objective, for the gradient g that is left.
    /// </summary>
    private double DistanceOutside(ObjectiveSums sums)
    {
        SetSlopeAfterStep(sums);
        return Math.Sqrt(SymmetricMatrix.Quadratic(terms.Inverse, slope)) / Math.Abs(sums.Value);
    }

    /// <summary>Whether the gradient still points out of the bounds after the step. On a ridge it may not.</summary>
    private bool StaysHeld(ObjectiveSums sums)
    {
        SetSlopeAfterStep(sums);
        for (int j = 0; j < slope.Length; j++)
        {
            if (step[j] == 0 && from[j] * slope[j] < 0 && bounds.IsOnEdge(j, from[j]))
            {
                return false;
            }
        }

        return true;
    }

    private void SetSlopeAfterStep(ObjectiveSums sums)
    {
        SymmetricMatrix.Multiply(sums.Curvature, step, slope);
        for (int j = 0; j < slope.Length; j++)
        {
            slope[j] = sums.Gradient[j] - slope[j];
        }
    }

    /// <returns>A bit for each axis on which the step starts at an edge that it may not cross.</returns>
    private uint StartStep(double[] y, Constraint constraint)
    {
        uint edges = 0;
        for (int j = 0; j < y.Length; j++)
        {
            from[j] = y[j];
            edges |= bounds.IsOnEdge(j, y[j]) ? 1u << j : 0;
        }

        return constraint == Constraint.Bounds ? edges : 0;
    }

    /// <returns>Whether the true Hessian gave the step, and whether the bounds hold any axis still.</returns>
    private (bool Exact, bool Held) SolveForStep(ObjectiveSums sums, double rms, uint edges)
    {
        // Nearly every step is a plain one.
        if (edges == 0 && SymmetricMatrix.TrySolve(sums.Curvature, sums.Gradient, factors, step))
        {
            return (true, false);
        }

        uint held = Pressing(sums.Gradient, edges);
        double shift = 0;
        for (int shifts = 0; shifts < MostShifts;)
        {
            if (!TrySolve(sums, shift, held))
            {
                double height = Math.Max(Math.Abs(sums.Value), LeastHeight * rms * Math.Sqrt(terms.Count));
                shift = shifts == 0 ? FirstShift * height : ShiftGrowth * shift;
                shifts++;
                continue;
            }

            // Along a ridge, the step can press on the bounds where the gradient does not.
            uint pressed = Pressing(step, edges);
            if (pressed == 0)
            {
                return (shifts == 0, held != 0);
            }

            held |= pressed;
        }

        Array.Clear(step);
        return (false, held != 0);
    }

    /// <summary>A bit for each axis on which this direction leads straight out of the bounds.</summary>
    private uint Pressing(ReadOnlySpan<double> direction, uint edges)
    {
        uint axes = 0;
        for (int j = 0; j < direction.Length; j++)
        {
            axes |= from[j] * direction[j] > 0 ? 1u << j : 0;
        }

        return axes & edges;
    }

    /// <summary>Solves (curvature + shift × moments) step = gradient, with no step along the axes held.</summary>
    private bool TrySolve(ObjectiveSums sums, double shift, uint held)
    {
        ReadOnlySpan<double> curvature = sums.Curvature;
        double[] moments = terms.Moments;
        for (int i = 0; i < curvature.Length; i++)
        {
            factors[i] = curvature[i] + (shift * moments[i]);
        }

        SymmetricMatrix.Copy(sums.Gradient, step);
        for (; held != 0; held &= held - 1)
        {
            int j = BitOperations.TrailingZeroCount(held);
            step[j] = 0;
            for (int l = 0; l < step.Length; l++)
            {
                factors[SymmetricMatrix.At(j, l)] = l == j ? 1 : 0;
            }
        }

        return SymmetricMatrix.TrySolve(factors, step);
    }

    /// <summary>The share of the step that reaches the nearest edge of the bounds.</summary>
    private double ShareInside()
    {
        double share = 1;
        for (int j = 0; j < step.Length; j++)
        {
            if (step[j] != 0 && !bounds.Wraps[j])
            {
                share = Math.Min(share, (Math.CopySign(bounds.Half[j], step[j]) - from[j]) / step[j]);
            }
        }

        return share;
    }

    /// <summary>Scales the step and takes it from where it began.</summary>
    /// <returns>Whether the bounds cut it short.</returns>
    private bool Move(Span<double> y, double scale, Constraint constraint)
    {
        bool cut = false;
        for (int j = 0; j < y.Length; j++)
        {
            step[j] *= scale;
            double free = from[j] + step[j];
            y[j] = constraint == Constraint.Bounds ? bounds.Confine(j, free) : free;
            cut |= Math.Abs(y[j] - free) > NegligibleStep && !bounds.Wraps[j];
        }

        return cut;
    }

    /// <summary>The least height that matters, and a peak that has been climbed already.</summary>
    public readonly record struct Wanted(double Least, Peak? Known);
}
