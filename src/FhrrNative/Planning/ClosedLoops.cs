using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>
/// Runs of d + 1 terms whose phases add up to nothing, as the rows of a simplex do in a hexagonal basis. The product
/// of such a run is the same for every point, however far away. So it shows whether a vector is one encoding, whose
/// far side lobes are higher than noise because its terms are not independent.
/// </summary>
internal sealed class ClosedLoops
{
    // A run closes if its phases add up to less than this many RMS radians: the rounding of five printed digits.
    private const double Tolerance = 1e-4;

    // With fewer, noise closes them by chance.
    private const int FewestLoops = 6;

    // Scales in whole ratios tie the loops to each other too, and raise far side lobes by up to this factor more.
    private const double Lattice = 1.3;

    // A peak that holds this much of the vector is that encoding itself.
    private const double WholePoint = 0.9;

    private readonly int[] starts;
    private readonly int length;
    private readonly double threshold;
    private readonly bool isPhaseKnown;

    private ClosedLoops(int[] starts, int length, double threshold, bool isPhaseKnown)
    {
        this.isPhaseKnown = isPhaseKnown;
        this.starts = starts;
        this.length = length;
        this.threshold = threshold;
    }

    /// <param name="objective">The direct objective.</param>
    /// <param name="thresholdFor">The similarity that noise reaches in a number of independent terms.</param>
    /// <returns>Null if the basis has too few. With one axis a run is a repeated row.</returns>
    public static ClosedLoops? Find(DirectObjective objective, Func<int, double> thresholdFor)
    {
        PhaseTable phases = objective.Phases;
        int length = phases.Axes + 1;
        var starts = new List<int>();
        for (int k = 0; k + length <= phases.Rows; k++)
        {
            if (Closes(phases, k, length))
            {
                starts.Add(k);
                k += length - 1;
            }
        }

        // At worst, each loop counts as a single term.
        int independent = phases.Rows - (starts.Count * (length - 1));
        return phases.Axes > 1 && starts.Count >= FewestLoops
            ? new([.. starts], length, Lattice * thresholdFor(independent), objective.CommonPhase == CommonPhase.Known)
            : null;
    }

    /// <summary>Whether the vector is one encoding, of a point elsewhere that has this peak as a side lobe.</summary>
    public bool Explain(Peak peak, in Signal signal, Evaluator evaluator)
    {
        if (peak.Height > threshold * signal.Rms)
        {
            return false;
        }

        // Each loop counts by its own modulus, so that a filter changes nothing.
        Planes turned = evaluator.Align(signal.Planes, peak);
        ReadOnlySpan<float> re = turned.Real, im = turned.Imaginary;
        Complex products = 0;
        double heights = 0, perfect = 0, perRms = 1 / signal.Rms;
        foreach (int start in starts)
        {
            Complex product = 1;
            double power = 0, sum = 0;
            for (int k = start; k < start + length; k++)
            {
                var term = new Complex(re[k] * perRms, im[k] * perRms);
                product *= term;
                sum += term.Real;
                power += (term.Real * term.Real) + (term.Imaginary * term.Imaginary);
            }

            double modulus = Math.Sqrt(power / length), allButOne = 1;
            for (int k = 1; k < length; k++)
            {
                allButOne *= modulus;
            }

            products += product;
            heights += allButOne * sum / length;
            perfect += allButOne * modulus;
        }

        // For weights w with Σ w² = 1 the closure is Σ w^length, which is no more than the greatest w. Noise is allowed
        // half of the room between the peak's weight and 1.
        double weight = heights / perfect, closure = (isPhaseKnown ? products.Real : products.Magnitude) / perfect;
        return weight < WholePoint && closure > (1 + weight) / 2;
    }

    private static bool Closes(PhaseTable phases, int start, int length)
    {
        for (int j = 0; j < phases.Axes; j++)
        {
            double sum = 0;
            foreach (double phase in phases.Axis(j).Slice(start, length))
            {
                sum += phase;
            }

            if (Math.Abs(sum) > Tolerance)
            {
                return false;
            }
        }

        return true;
    }
}
