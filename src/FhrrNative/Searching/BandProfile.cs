using System.Numerics;
using System.Runtime.InteropServices;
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

    // The direction has an RMS speed of about 1, unless it could not be found.
    private const float LeastSpeed = 1e-20f;

    // With √n bands, the farthest side lobe that stands above the noise has about 18 to each period.
    private readonly double[] sums = new double[(int)Math.Sqrt(objective.Terms.Count) + 1];
    private readonly int[] counts = new int[(int)Math.Sqrt(objective.Terms.Count) + 1];
    private readonly float[] speeds = new float[objective.Terms.Stride];
    private readonly int[] bandOf = new int[objective.Terms.Stride];
    private readonly int terms = objective.Terms.Count;

    /// <summary>Whether the peak is a side lobe, given the direction in which it is sharpest.</summary>
    public bool ShowsSideLobe(in Signal signal, Peak peak, ReadOnlySpan<double> direction)
    {
        float perBand = (sums.Length - 1) / MeasureSpeeds(direction);
        Planes turned = evaluator.Align(signal.Planes, peak);
        (double scatter, double energyMoment) = AssignBands(turned, perBand);
        Array.Clear(sums);
        Array.Clear(counts);
        ReadOnlySpan<float> re = turned.Real;
        for (int k = 0; k < terms; k++)
        {
            sums[bandOf[k]] += re[k];
            counts[bandOf[k]]++;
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
        double variance = Math.Max(scatter / Math.Max(terms - bands, 1), LeastNoise * signal.Power);
        double deviations = ((negative / variance) - (bands / 2.0)) / Math.Sqrt(5.0 / 4 * bands);
        double trueCurvature = peak.Height * energyMoment / (signal.Power * terms);
        bool tooSharp = SymmetricMatrix.Quadratic(peak.Curvature, direction) > SharpestPeak * trueCurvature;
        bool tooLow = peak.Height * peak.Height < SideLobeShare * negative / terms;
        return (tooSharp && deviations > Likely) || (tooLow && deviations > Certain);
    }

    private static Span<Vector<T>> Vectors<T>(Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    /// <summary>Sets each term's speed, |a·direction|.</summary>
    /// <returns>The greatest.</returns>
    private float MeasureSpeeds(ReadOnlySpan<double> direction)
    {
        Array.Clear(speeds);
        Span<Vector<float>> own = Vectors<float>(speeds);
        for (int j = 0; j < direction.Length; j++)
        {
            Span<Vector<float>> phases = Vectors(objective.Terms.Axis(j));
            var along = new Vector<float>((float)direction[j]);
            for (int i = 0; i < own.Length; i++)
            {
                own[i] += phases[i] * along;
            }
        }

        var fastest = new Vector<float>(LeastSpeed);
        foreach (ref Vector<float> speed in own)
        {
            speed = Vector.Abs(speed);
            fastest = Vector.ConditionalSelect(Vector.GreaterThan(speed, fastest), speed, fastest);
        }

        float greatest = 0;
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            greatest = Math.Max(greatest, fastest[lane]);
        }

        return greatest;
    }

    /// <returns>Σ (Re w)² and Σ speed² |w|².</returns>
    private (double Scatter, double EnergyMoment) AssignBands(Planes turned, float perBand)
    {
        Span<Vector<float>> speed = Vectors<float>(speeds), re = Vectors(turned.Real), im = Vectors(turned.Imaginary);
        Span<Vector<int>> bands = Vectors<int>(bandOf);
        Vector<double> scatter = default, moment = default;
        for (int i = 0; i < speed.Length; i++)
        {
            bands[i] = Vector.Min(Vector.ConvertToInt32(speed[i] * perBand), new(sums.Length - 1));
            scatter += Widened(re[i] * re[i]);
            moment += Widened(speed[i] * speed[i] * ((re[i] * re[i]) + (im[i] * im[i])));
        }

        return (Vector.Sum(scatter), Vector.Sum(moment));

        static Vector<double> Widened(Vector<float> values) => Vector.WidenLower(values) + Vector.WidenUpper(values);
    }
}
