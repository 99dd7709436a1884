using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>
/// Looks for a point strong enough for the proof on the quick rung, and so saves a complete scan. It gives up as early
/// as it can, since a weaker point needs that scan anyway.
/// </summary>
internal sealed class QuickProof(Plan plan, Rung rung, ObjectiveTools tools, PeakFinder finder)
{
    // The node of such a point is at most this many standard deviations below its mean.
    private const double NodeDeviations = 1.5;

    // This many terms give a strong point's kurtosis to about 0.1, and that much is allowed.
    private const int SampledTerms = 128;
    private const double KurtosisAllowance = 0.1;

    private readonly double[] start = new double[plan.Objective.Axes];
    private readonly int sampled = Math.Min(SampledTerms, plan.Objective.Terms.Count / Planes.Lanes * Planes.Lanes);

    // A point of similarity c in Gaussian noise has mean |z|⁴ = (2 − c⁴) (mean |z|²)²: the M2M4 estimator.
    private readonly double mostKurtosis = 2 - Math.Pow(plan.Proof.LeastSimilarity, 4) + KurtosisAllowance;

    // The least sum at the best node that is worth a climb, for an RMS modulus of 1.
    private readonly double floor = (plan.Proof.LeastSimilarity * rung.NodeShare * rung.Grid.Set.Count)
        - (NodeDeviations * Math.Sqrt((1 - Math.Pow(plan.Proof.LeastSimilarity, 2)) * rung.Grid.Set.Count / 2));

    /// <summary>Adds any peak that it climbs to the list, proved or not.</summary>
    public bool Holds(in Signal signal, PeakList peaks)
    {
        if (ModuliShowNoise(signal.Planes))
        {
            return false;
        }

        Planes values = tools.Gatherer.Gather(rung.Grid.Set, signal.Planes);
        tools.GridScanner.Scan(rung.Grid, values, 1);
        bool hasNode = tools.GridScanner.TryNext(start, out double sum);
        if (!hasNode || sum < floor * signal.Rms)
        {
            return false;
        }

        tools.RoughClimber.Follow(rung.Chain, values, signal.Planes, start);
        finder.Climb(signal, start, peaks);
        return plan.Proof.Settles(peaks.Best.Height, signal, new NoiseLevel(plan.Status, signal));
    }

    /// <summary>Whether the moduli vary too much for such a point. Those of a normalised vector never do.</summary>
    private bool ModuliShowNoise(Planes terms)
    {
        Span<Vector<float>> re = terms.Real[..sampled].AsVectors(), im = terms.Imaginary.AsVectors()[..re.Length];
        Vector<float> powers = default, squares = default;
        for (int i = 0; i < re.Length; i++)
        {
            Vector<float> x = re[i], y = im[i], power = (x * x) + (y * y);
            powers += power;
            squares += power * power;
        }

        double energy = Vector.Sum(powers);
        return sampled * (double)Vector.Sum(squares) > mostKurtosis * energy * energy;
    }
}
