using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Climbing;

/// <summary>
/// Moves a point near to a peak without computing a Hessian, by Fisher scoring: near a true peak minus the Hessian is
/// the objective times the set's moments M. Lengths are in radians of the set's RMS phase.
/// </summary>
internal sealed class RoughClimber(ScaledBounds bounds, Evaluator evaluator, Gatherer gatherer)
{
    // A step this short lands within the noise of a subset's peak.
    private const double ShortStep = 1;

    // A slope of more than this many times the objective is too far down the peak to tell the distance to its top.
    private const double SteepestSlope = 1.4;

    // Steps are about a radian long at most, and with many axes a point may start several from its node.
    private const int MostRoughSteps = 10;

    // At a distance r from the top, |gradient| / objective ≈ r (1 + r² / (d + 4)), if the phases fill a ball.
    private readonly double steepening = 1.0 / (bounds.Axes + 4);
    private readonly double[] step = new double[bounds.Axes];

    /// <summary>Climbs each set of a chain in turn, given the values of the direct terms.</summary>
    public void Follow(ReadOnlySpan<TermSet> chain, Planes direct, Span<double> y, Constraint constraint)
    {
        foreach (TermSet set in chain)
        {
            Climb(set, gatherer.Gather(set, direct), y, constraint);
        }
    }

    /// <summary>
    /// The same inside the bounds, given also the values of the first set, which has just been scanned.
    /// </summary>
    public void Follow(TermSet[] chain, Planes first, Planes direct, Span<double> y)
    {
        Climb(chain[0], first, y, Constraint.Bounds);
        Follow(chain.AsSpan(1), direct, y, Constraint.Bounds);
    }

    /// <summary>Climbs one set, given the values of its own terms.</summary>
    public void Climb(TermSet set, Planes values, Span<double> y, Constraint constraint)
    {
        double squared = double.PositiveInfinity;
        for (int steps = 0; steps < MostRoughSteps && squared > ShortStep * ShortStep; steps++)
        {
            squared = Step(set, values, y, constraint).Squared;
        }
    }

    /// <summary>Takes a number of steps inside the bounds, however short they become.</summary>
    /// <returns>The objective's sum before the last.</returns>
    public double TakeSteps(TermSet set, Planes values, Span<double> y, int steps)
    {
        double sum = 0;
        for (int i = 0; i < steps; i++)
        {
            sum = Step(set, values, y, Constraint.Bounds).Sum;
        }

        return sum;
    }

    /// <returns>The squared length of the step, and the objective's sum before it.</returns>
    private (double Squared, double Sum) Step(TermSet set, Planes values, Span<double> y, Constraint constraint)
    {
        ObjectiveSums sums = evaluator.Evaluate(set, values, y);
        ReadOnlySpan<double> gradient = sums.Gradient;
        SymmetricMatrix.Multiply(set.Inverse, gradient, step);
        double squared = SymmetricMatrix.Dot(step, gradient);
        if (!(squared > 0))
        {
            return (0, sums.Value);
        }

        // step = M⁻¹ gradient / objective, shortened by the factor in brackets above.
        double value = sums.Value, steepest = SteepestSlope * value;
        value = steepest > 0 && squared < steepest * steepest ? value : Math.Sqrt(squared) / SteepestSlope;
        double scale = value / ((value * value) + (steepening * squared));
        for (int j = 0; j < y.Length; j++)
        {
            double free = y[j] + (step[j] * scale);
            y[j] = constraint == Constraint.Bounds ? bounds.Confine(j, free) : free;
        }

        return (squared * scale * scale, sums.Value);
    }
}
