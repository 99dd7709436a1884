using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// Runs of d + 1 terms whose phases add up to nothing, as the rows of a simplex do in a hexagonal basis. The product
/// of such a run is the same for every point, however far away. So it shows whether a vector is one encoding, whose
/// far side lobes are higher than noise because its terms are not independent.
/// </summary>
internal sealed class ClosedLoops(int[] terms, int length, double threshold, bool isPhaseKnown)
{
    // A run closes if its phases add up to less than this many RMS radians: the rounding of five printed digits.
    private const double ClosingTolerance = 1e-4;

    // With fewer, noise closes them by chance.
    private const int FewestLoops = 6;

    // If the scales are in whole ratios the loops are correlated too, and far side lobes are this much higher.
    private const double Lattice = 1.3;

    // A peak that holds this much of the vector is that encoding itself.
    private const double WholePoint = 0.9;

    /// <returns>Null if the basis has too few. With one axis a run is a repeated row.</returns>
    public static ClosedLoops? Find(DirectObjective objective, NoiseModel noise)
    {
        PhaseTable phases = objective.Phases;
        int length = phases.Axes + 1;
        var terms = new List<int>();

        // A run is of successive frequencies, in whatever order the terms are.
        int[] rows = objective.Layout.Rows;
        int[] ordered = [.. Enumerable.Range(0, rows.Length).OrderBy(term => rows[term])];
        for (int k = 0; k + length <= ordered.Length; k++)
        {
            ReadOnlySpan<int> run = ordered.AsSpan(k, length);
            if (Closes(phases, run))
            {
                terms.AddRange(run);
                k += length - 1;
            }
        }

        // At worst, each loop counts as a single term.
        int loops = terms.Count / length, independent = phases.Rows - (loops * (length - 1));
        double threshold = Lattice * noise.ThresholdFor(independent);
        bool isPhaseKnown = objective.CommonPhase == CommonPhase.Known;
        bool hasLoops = phases.Axes > 1 && loops >= FewestLoops;
        return hasLoops ? new([.. terms], length, threshold, isPhaseKnown) : null;
    }

    /// <summary>Whether the vector is one encoding, of a point elsewhere that has this peak as a side lobe.</summary>
    public bool Explain(Peak peak, in Signal signal, Evaluator evaluator)
    {
        if (peak.Height > threshold * signal.Rms)
        {
            return false;
        }

        // With m a loop's RMS modulus and L its length, these sum Π w, m^(L − 1) mean(Re w) and m^L over the loops. One
        // encoding has Π w = m^L, wherever its point is and however it was filtered.
        Planes aligned = evaluator.Align(signal.Planes, peak.Point);
        ReadOnlySpan<float> re = aligned.Real, im = aligned.Imaginary;
        Complex products = 0;
        double heights = 0, perfect = 0, perRms = 1 / signal.Rms;
        for (int start = 0; start < terms.Length; start += length)
        {
            Complex product = 1;
            double power = 0, sum = 0;
            foreach (int k in terms.AsSpan(start, length))
            {
                var term = new Complex(re[k] * perRms, im[k] * perRms);
                product *= term;
                sum += term.Real;
                power += (term.Real * term.Real) + (term.Imaginary * term.Imaginary);
            }

            double modulus = Math.Sqrt(power / length), allButOne = Math.Pow(modulus, length - 1);
            products += product;
            heights += allButOne * sum / length;
            perfect += allButOne * modulus;
        }

        // In a sum of points with weights c, where Σ c² = 1, the closure is Σ c^L: at most the greatest c. If it is
        // over halfway from this peak's weight to 1, the vector holds a stronger point.
        double weight = heights / perfect, closure = (isPhaseKnown ? products.Real : products.Magnitude) / perfect;
        return weight < WholePoint && closure > (1 + weight) / 2;
    }

    private static bool Closes(PhaseTable phases, ReadOnlySpan<int> run)
    {
        for (int j = 0; j < phases.Axes; j++)
        {
            double sum = 0;
            foreach (int term in run)
            {
                sum += phases[term, j];
            }

            if (Math.Abs(sum) > ClosingTolerance)
            {
                return false;
            }
        }

        return true;
    }
}
