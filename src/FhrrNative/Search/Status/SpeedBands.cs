using FhrrNative.Kernels;

namespace FhrrNative.Status;

/// <summary>
/// Tests what the shortcut assumes: that the slow terms are a fair sample of the vector. The terms are ranked by speed
/// and cut in two at several places, and the two parts are compared by their mean Re w and their mean power.
/// </summary>
internal sealed class SpeedBands
{
    // Bands double in size from this many terms at each end.
    private const int Fewest = 32;

    // A white vector fails one of the dozen or two tests at this many standard deviations once in some 3,000 times.
    private const double UnevenDeviations = 4.2;

    // Below these shares of the peak's height and power, unevenness cannot hide a rival.
    private const double HarmlessHeight = 0.15, HarmlessPower = 0.1;

    // A peak that misses only the fastest rows of a multi-scale basis is tilted by this share of its height.
    private const double VisibleTilt = 0.25;

    private readonly byte[] bandOf;
    private readonly int[] ends;

    /// <param name="bySpeed">The terms, slowest first.</param>
    public SpeedBands(int[] bySpeed)
    {
        int count = bySpeed.Length;
        var cuts = new SortedSet<int> { count / 2, count };
        for (int size = Fewest; size < count / 2; size *= 2)
        {
            cuts.Add(size);
            cuts.Add(count - size);
        }

        ends = [.. cuts];
        bandOf = new byte[count];
        int band = 0;
        for (int rank = 0; rank < count; rank++)
        {
            band += rank == ends[band] ? 1 : 0;
            bandOf[bySpeed[rank]] = (byte)band;
        }
    }

    /// <summary>
    /// Whether, wherever the bands are cut in two, the slower part holds its share of a point and of the energy left.
    /// </summary>
    /// <param name="rest">What is left without the points found, aligned to the best of them.</param>
    /// <param name="height">That point's height.</param>
    /// <param name="mustShowFastTerms">
    /// Whether noise that would hide a point's absence from the faster half fails the test too.
    /// </param>
    public bool AreEven(Planes rest, double height, bool mustShowFastTerms)
    {
        Span<double> sums = stackalloc double[ends.Length], energies = stackalloc double[ends.Length];
        ReadOnlySpan<float> re = rest.Real, im = rest.Imaginary;
        double energy = 0;
        for (int k = 0; k < bandOf.Length; k++)
        {
            double power = (re[k] * re[k]) + (im[k] * im[k]);
            sums[bandOf[k]] += re[k];
            energies[bandOf[k]] += power;
            energy += power;
        }

        double slowSum = 0, slowEnergy = 0, meanPower = energy / bandOf.Length;
        double deviationOfHalves = Math.Sqrt(2 * meanPower / bandOf.Length);
        if (mustShowFastTerms && UnevenDeviations * deviationOfHalves > VisibleTilt * height)
        {
            return false;
        }

        for (int band = 0; band < ends.Length - 1; band++)
        {
            slowSum += sums[band];
            slowEnergy += energies[band];
            int slow = ends[band], fast = bandOf.Length - slow;

            // The point was subtracted at its mean height, so what one part has too much of, the other lacks.
            double scatter = Math.Sqrt((1.0 / slow) + (1.0 / fast));
            double tilt = Math.Abs((slowSum / slow) + (slowSum / fast));
            if (tilt > (UnevenDeviations * scatter * Math.Sqrt(meanPower / 2)) + (HarmlessHeight * height))
            {
                return false;
            }

            // The logarithm of a mean of m squared Gaussian moduli has variance 1/m.
            double slowPower = slowEnergy / slow, fastPower = (energy - slowEnergy) / fast;
            if (fastPower > (slowPower * Math.Exp(UnevenDeviations * scatter)) + (HarmlessPower * height * height))
            {
                return false;
            }
        }

        return true;
    }
}
