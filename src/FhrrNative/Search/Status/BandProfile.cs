using System.Numerics;
using FhrrNative.Climbing;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Status;

/// <summary>
/// Tests a peak by its terms w = z·exp(−i a·y), in bands of speed |a·u| along a direction u. At a true peak Re w is the
/// filter's gain, so every band is positive. At a side lobe, r from its source, Re w follows cos(a·r), so about half of
/// the bands are negative.
/// </summary>
internal sealed class BandProfile(DirectObjective objective, Evaluator evaluator)
{
    /// <summary>
    /// A sinc's side lobe is three times as sharp as a true peak; a close second point makes it twice.
    /// </summary>
    public const double SharpestPeak = 2.25;

    // The negative bands must pass what noise gives by the first number of standard deviations if the peak is too
    // sharp, and by the second if it is too low.
    private const double Likely = 2, Certain = 5;

    // A peak is too low if height² is under this share of the negative bands' power. The share is 0.066 at a sinc's
    // highest side lobe, and several times this at the highest of many points inside the bounds.
    private const double SideLobeShare = 0.1;

    // A band with less than this share of a term's power holds only rounding.
    private const double LeastBandEnergy = 1e-9;

    // The direction has an RMS speed of about 1, unless it could not be found.
    private const float LeastSpeed = 1e-20f;

    // With √n bands, the farthest side lobe that stands above the noise has about 18 to each period.
    private readonly Band[] bands = new Band[(int)Math.Sqrt(objective.Terms.Count) + 1];
    private readonly float[] speeds = new float[objective.Terms.Stride];
    private readonly int[] bandOf = new int[objective.Terms.Stride];

    /// <summary>Whether the peak is a side lobe, given the direction in which it is sharpest.</summary>
    public bool ShowsSideLobe(in Signal signal, Peak peak, ReadOnlySpan<double> direction)
    {
        AssignBands(direction);
        double trueCurvature = peak.Height * EnergyMoment(signal);
        ReadOnlySpan<float> re = evaluator.Align(signal.Planes, peak.Point).Real;
        Array.Clear(bands);
        for (int k = 0; k < objective.Terms.Count; k++)
        {
            ref Band band = ref bands[bandOf[k]];
            band.Sum += re[k];
            band.Energy += re[k] * re[k];
            band.Count++;
        }

        // Each band is measured against its own energy, so that the noise may have any colour.
        double negativePower = 0, score = 0;
        int filled = 0;
        foreach (Band band in bands)
        {
            if (band.Energy > LeastBandEnergy * signal.Power)
            {
                double squared = band.Sum < 0 ? (double)band.Sum * band.Sum : 0;
                negativePower += squared / band.Count / objective.Terms.Count;
                score += squared / band.Energy;
                filled++;
            }
        }

        // In noise, min(0, a band's deviate)² has mean 1/2 and variance 5/4.
        double deviations = (score - (filled / 2.0)) / Math.Sqrt(5.0 / 4 * filled);
        bool tooSharp = SymmetricMatrix.Quadratic(peak.Curvature, direction) > SharpestPeak * trueCurvature;
        bool tooLow = peak.Height * peak.Height < SideLobeShare * negativePower;
        return (tooSharp && deviations > Likely) || (tooLow && deviations > Certain);
    }

    /// <summary>Sets each term's speed, |a·direction|.</summary>
    /// <returns>The greatest.</returns>
    private float MeasureSpeeds(ReadOnlySpan<double> direction)
    {
        Array.Clear(speeds);
        Span<Vector<float>> own = speeds.AsSpan().AsVectors();
        for (int j = 0; j < direction.Length; j++)
        {
            Span<Vector<float>> phases = objective.Terms.Axis(j).AsVectors();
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

        return Lanes.Greatest(fastest);
    }

    private void AssignBands(ReadOnlySpan<double> direction)
    {
        float perBand = (bands.Length - 1) / MeasureSpeeds(direction);
        Span<Vector<float>> speed = speeds.AsSpan().AsVectors();
        Span<Vector<int>> band = bandOf.AsSpan().AsVectors();
        for (int i = 0; i < speed.Length; i++)
        {
            band[i] = Vector.Min(Vector.ConvertToInt32(speed[i] * perBand), new(bands.Length - 1));
        }
    }

    /// <summary>Σ speed² |z|² / Σ |z|²: the curvature of a true peak of height 1 after this filter.</summary>
    private double EnergyMoment(in Signal signal)
    {
        Span<Vector<float>> re = signal.Planes.Real.AsVectors(), im = signal.Planes.Imaginary.AsVectors();
        Span<Vector<float>> speed = speeds.AsSpan().AsVectors();
        Vector<float> moment = default;
        for (int i = 0; i < speed.Length; i++)
        {
            moment += speed[i] * speed[i] * ((re[i] * re[i]) + (im[i] * im[i]));
        }

        return Vector.Sum(moment) / (signal.Power * objective.Terms.Count);
    }

    /// <summary>The real parts of one band's terms.</summary>
    private struct Band
    {
        public float Sum, Energy;
        public int Count;
    }
}
