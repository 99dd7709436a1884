using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Searching;

/// <summary>
/// How a peak's height is shared among bands of speed along a direction. Every band adds to a true peak, however the
/// vector was filtered. At a side lobe, r from its source, the bands follow cos(a r), and about half are negative.
/// </summary>
internal sealed class BandProfile(DirectObjective objective, Evaluator evaluator)
{
    /// <summary>
    /// A sinc's side lobe is three times as sharp as a true peak; a close second point makes it twice.
    /// </summary>
    public const double SharpestPeak = 2.25;

    // The negative bands must pass what noise gives by this many standard deviations: a little if the peak is also too
    // sharp for the elements that hold the energy, and otherwise beyond doubt.
    private const double Likely = 2, Certain = 5;

    // A sinc's highest side lobe has a squared height of 0.066 of the negative bands' power. The highest of many
    // points inside the bounds has several times this.
    private const double SideLobeShare = 0.1;

    // Noise is never taken to be below this share of the power.
    private const double LeastNoise = 1e-9;

    // With √n bands, the farthest side lobe that stands above the noise has about 18 to each period.
    private readonly double[] sums = new double[(int)Math.Sqrt(objective.Terms.Count) + 1];
    private readonly int[] counts = new int[(int)Math.Sqrt(objective.Terms.Count) + 1];
    private readonly double[] speeds = new double[objective.Terms.Count];

    /// <summary>Whether the peak is a side lobe, given the direction in which it is sharpest.</summary>
    public bool ShowsSideLobe(in Signal signal, Peak peak, ReadOnlySpan<double> direction)
    {
        double perBand = (sums.Length - 1) / MeasureSpeeds(direction);
        Planes turned = evaluator.Align(signal.Planes, peak);
        ReadOnlySpan<float> re = turned.Real, im = turned.Imaginary;
        Array.Clear(sums);
        Array.Clear(counts);
        double scatter = 0, energyMoment = 0;
        for (int k = 0; k < speeds.Length; k++)
        {
            int band = Math.Min((int)(Math.Abs(speeds[k]) * perBand), sums.Length - 1);
            sums[band] += re[k];
            counts[band]++;
            scatter += re[k] * re[k];
            energyMoment += speeds[k] * speeds[k] * ((re[k] * re[k]) + (im[k] * im[k]));
        }

        double negative = 0;
        int bands = 0;
        for (int band = 0; band < sums.Length; band++)
        {
            double explained = counts[band] > 0 ? sums[band] * sums[band] / counts[band] : 0;
            scatter -= explained;
            negative += sums[band] < 0 ? explained : 0;
            bands += counts[band] > 0 ? 1 : 0;
        }

        // In noise, min(0, a band's deviate)² has mean 1/2 and variance 5/4.
        double variance = Math.Max(scatter / Math.Max(speeds.Length - bands, 1), LeastNoise * signal.Power);
        double deviations = ((negative / variance) - (bands / 2.0)) / Math.Sqrt(5.0 / 4 * bands);
        double trueCurvature = peak.Height * energyMoment / (signal.Power * speeds.Length);
        bool tooSharp = SymmetricMatrix.Quadratic(peak.Curvature, direction) > SharpestPeak * trueCurvature;
        bool tooLow = peak.Height * peak.Height < SideLobeShare * negative / speeds.Length;
        return (tooSharp && deviations > Likely) || (tooLow && deviations > Certain);
    }

    /// <returns>The greatest |a·direction|.</returns>
    private double MeasureSpeeds(ReadOnlySpan<double> direction)
    {
        Array.Clear(speeds);
        for (int j = 0; j < direction.Length; j++)
        {
            ReadOnlySpan<double> phases = objective.Phases.Axis(j);
            for (int k = 0; k < phases.Length; k++)
            {
                speeds[k] += phases[k] * direction[j];
            }
        }

        double fastest = double.Epsilon;
        foreach (double speed in speeds)
        {
            fastest = Math.Abs(speed) > fastest ? Math.Abs(speed) : fastest;
        }

        return fastest;
    }
}
