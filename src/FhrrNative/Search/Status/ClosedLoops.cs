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
internal sealed class ClosedLoops(int[][] members, double threshold, bool isPhaseKnown)
{
    // A run closes if its phases add up to less than this many RMS radians: the rounding of five printed digits.
    private const double ClosingTolerance = 1e-4;

    // With fewer, noise closes them by chance.
    private const int FewestLoops = 6;

    // If the scales are in whole ratios the loops are correlated too, and far side lobes are this much higher.
    private const double Lattice = 1.3;

    // A peak that holds this much of the vector is that encoding itself.
    public const double WholePoint = 0.9;

    private readonly int stride = Planes.Pad(members[0].Length);

    /// <summary>The first term of each run, then the second of each, and so on.</summary>
    public int[][] Members => members;

    /// <summary>A similarity that no such side lobe reaches.</summary>
    public double Threshold => threshold;

    /// <summary>How many terms <see cref="Explain"/> needs room for.</summary>
    public int Room => members.Length * stride;

    /// <returns>Null if the basis has too few. With one axis a run is a repeated row.</returns>
    public static ClosedLoops? Find(DirectObjective objective, NoiseModel noise)
    {
        PhaseTable phases = objective.Phases;
        int length = phases.Axes + 1;
        var runs = new List<int[]>();

        // A run is of successive frequencies, in whatever order the terms are.
        int[] rows = [.. objective.Layout.Rows], ordered = [.. Enumerable.Range(0, rows.Length)];
        Array.Sort(rows, ordered);
        for (int k = 0; k + length <= ordered.Length; k++)
        {
            ReadOnlySpan<int> run = ordered.AsSpan(k, length);
            if (Closes(phases, run))
            {
                runs.Add([.. run]);
                k += length - 1;
            }
        }

        // At worst, each loop counts as a single term.
        int independent = phases.Rows - (runs.Count * (length - 1));
        double threshold = Lattice * noise.ThresholdFor(independent);
        bool isPhaseKnown = objective.CommonPhase == CommonPhase.Known;
        int[][] members = [.. Enumerable.Range(0, length).Select(member => runs.Select(run => run[member]).ToArray())];
        return phases.Axes > 1 && runs.Count >= FewestLoops ? new(members, threshold, isPhaseKnown) : null;
    }

    /// <summary>Whether the vector is one encoding, of a point elsewhere that has this peak as a side lobe.</summary>
    /// <remarks>The room must start as zeros, and be used for nothing else.</remarks>
    public bool Explain(Peak peak, in Signal signal, Evaluator evaluator, Planes room)
    {
        if (peak.Height > threshold * signal.Rms)
        {
            return false;
        }

        Planes aligned = evaluator.Align(signal.Planes, peak.Point);
        for (int member = 0; member < members.Length; member++)
        {
            aligned.Select(members[member], room, member * stride);
        }

        (Complex products, double heights, double perfect) = Sums(room, (float)(1 / signal.Rms));

        // In a sum of points with weights c, where Σ c² = 1, the closure is Σ c^L: at most the greatest c. If it is
        // over halfway from this peak's weight to 1, the vector holds a stronger point.
        double weight = heights / perfect, closure = (isPhaseKnown ? products.Real : products.Magnitude) / perfect;
        return weight < WholePoint && closure > (1 + weight) / 2;
    }

    /// <summary>
    /// With m a loop's RMS modulus and L its length, sums Π w, m^(L − 1) mean(Re w) and m^L over the loops. One
    /// encoding has Π w = m^L, wherever its point is and however it was filtered.
    /// </summary>
    private (Complex Products, double Heights, double Perfect) Sums(Planes terms, float scale)
    {
        Span<Vector<float>> re = terms.Real.AsVectors(), im = terms.Imaginary.AsVectors();
        int vectors = stride / Vector<float>.Count;
        float perMember = 1f / members.Length;
        Vector<float> productsRe = default, productsIm = default, heights = default, perfect = default;
        for (int first = 0; first < vectors; first++)
        {
            Vector<float> productRe = Vector<float>.One, productIm = default, power = default, sum = default;
            for (int i = first; i < re.Length; i += vectors)
            {
                Vector<float> x = re[i] * scale, y = im[i] * scale;
                (productRe, productIm) = ((productRe * x) - (productIm * y), (productRe * y) + (productIm * x));
                sum += x;
                power += (x * x) + (y * y);
            }

            Vector<float> modulus = Vector.SquareRoot(power * perMember), allButOne = modulus;
            for (int factors = 1; factors < members.Length - 1; factors++)
            {
                allButOne *= modulus;
            }

            productsRe += productRe;
            productsIm += productIm;
            heights += allButOne * sum * perMember;
            perfect += allButOne * modulus;
        }

        return (new(Vector.Sum(productsRe), Vector.Sum(productsIm)), Vector.Sum(heights), Vector.Sum(perfect));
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
