using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Objectives;

/// <summary>
/// Moves a point near to a peak, cheaply. Near a true peak the Hessian is the height times the set's moments, which
/// gives a step with nothing to tune. Lengths are in radians of the set's RMS phase.
/// </summary>
internal sealed class RoughClimber(ScaledBounds bounds, Evaluator evaluator, Gatherer gatherer)
{
    // A step this short lands within the noise of a subset's peak.
    private const double ShortStep = 1;

    // A slope of more than this many times the objective is too far down the peak to tell the distance to its top.
    private const double SteepestSlope = 1.4;

    // Steps are about a radian long at most, and with many axes a point may start several from its node.
    private const int MostSteps = 10;

    // Phases that fill a ball give a peak whose slope over its height is r (1 + r² / (d + 4)), r from its top.
    private readonly double steepening = 1.0 / (bounds.Axes + 4);
    private readonly double[] step = new double[bounds.Axes];

    /// <summary>Climbs each set of a chain in turn, given the values of the direct terms.</summary>
    public void Follow(ReadOnlySpan<TermSet> chain, Planes direct, Span<double> y, Roam roam)
    {
        foreach (TermSet set in chain)
        {
            Climb(set, gatherer.Gather(set, direct), y, roam);
        }
    }

    /// <summary>
    /// The same inside the bounds, given also the values of the first set, which has just been scanned.
    /// </summary>
    public void Follow(TermSet[] chain, Planes first, Planes direct, Span<double> y)
    {
        Climb(chain[0], first, y, Roam.Inside);
        Follow(chain.AsSpan(1), direct, y, Roam.Inside);
    }

    /// <summary>Climbs one set, given the values of its own terms.</summary>
    public void Climb(TermSet set, Planes values, Span<double> y, Roam roam)
    {
        double squared = double.PositiveInfinity;
        for (int steps = 0; steps < MostSteps && squared > ShortStep * ShortStep; steps++)
        {
            squared = Step(set, values, y, roam);
        }
    }

    /// <returns>The squared length of the step.</returns>
    private double Step(TermSet set, Planes values, Span<double> y, Roam roam)
    {
        ObjectiveSums sums = evaluator.Evaluate(set, values, y, curvature: false);
        ReadOnlySpan<double> gradient = sums.Gradient;
        SymmetricMatrix.Multiply(set.Inverse, gradient, step);
        double squared = SymmetricMatrix.Dot(step, gradient);
        if (!(squared > 0))
        {
            return 0;
        }

        // step = M⁻¹ gradient / objective, less what the steepening adds.
        double value = sums.Value, steepest = SteepestSlope * value;
        value = steepest > 0 && squared < steepest * steepest ? value : Math.Sqrt(squared) / SteepestSlope;
        double scale = value / ((value * value) + (steepening * squared));
        for (int j = 0; j < y.Length; j++)
        {
            double free = y[j] + (step[j] * scale);
            y[j] = roam == Roam.Inside ? bounds.Confine(j, free) : free;
        }

        return squared * scale * scale;
    }
}
