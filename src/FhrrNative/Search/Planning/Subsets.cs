using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>Chooses the slowest terms of a basis, as measured across the bounds.</summary>
internal sealed class Subsets(DirectObjective objective)
{
    // Fewer terms than this save no time, since a call costs as much as they do.
    public const int FewestTerms = 32;

    // A larger share of the terms is hardly smoother than all of them.
    private const double LargestShare = 0.6;

    // A grid's table for more terms than this would pass 32 MB.
    private const int MostTerms = 1 << 18;

    // With Cauchy phases, leaving out a quarter as many of the fastest terms doubles the RMS phase.
    private const int RippleStep = 4;

    private readonly PhaseTable phases = objective.Phases;

    /// <summary>The terms, slowest first.</summary>
    public int[] BySpeed { get; } = Order(objective.Phases, Stretch(objective.Bounds));

    /// <summary>Each axis's half-width, or 1 if more. A term's speed is the length of its phases times these.</summary>
    public static double[] Stretch(ScaledBounds bounds) => Array.ConvertAll(bounds.Half, half => Math.Max(half, 1));

    /// <summary>
    /// The slowest 32, 64, 128, … terms. Where a few terms are far faster than the rest, also all but the fastest
    /// quarter, sixteenth, and so on, so that a chain can take in their ripples a scale at a time.
    /// </summary>
    public List<TermSet> Slowest()
    {
        bool hasRipples = objective.RippleScale < 1;
        var counts = new List<int>();
        for (int count = FewestTerms; count <= Math.Min(phases.Rows * LargestShare, MostTerms); count *= 2)
        {
            counts.Add(count);
        }

        for (int fastest = phases.Rows / RippleStep; fastest > 0 && hasRipples; fastest /= RippleStep)
        {
            counts.Add(phases.Rows - fastest);
        }

        double[] box = objective.Bounds.Half;
        return counts.ConvertAll(count => new TermSet(phases, BySpeed.Take(count).Order().ToArray(), box));
    }

    private static int[] Order(PhaseTable phases, double[] stretch)
    {
        var speeds = new double[phases.Rows];
        for (int j = 0; j < phases.Axes; j++)
        {
            ReadOnlySpan<double> axis = phases.Axis(j);
            for (int k = 0; k < axis.Length; k++)
            {
                speeds[k] += axis[k] * stretch[j] * (axis[k] * stretch[j]);
            }
        }

        int[] order = [.. Enumerable.Range(0, phases.Rows)];
        Array.Sort(speeds, order);
        return order;
    }
}
