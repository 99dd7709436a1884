using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// The loss for a normalised sum, whose elements keep only their directions u. With conj(u) S = σ(t + is), it is
/// σ² Σ s² − 2 ln g(t), from the <see cref="ProjectedNormal"/> distribution. Normalising adds peaks at places such as
/// x₁ + x₂ − x₃, but this model makes them too, so they are not in its rest. Only S / σ matters.
/// </summary>
internal sealed class PhaseLoss(int terms, Evidence evidence, WorkMeter meter) : Loss
{
    // A further term of this times t² keeps σ above a negligible share of S. Without noise, it would go to 0.
    private const double Floor = Negligible * Negligible;

    // A smaller change in σ is left to the amplitudes, which can all change alike.
    private const double SettledSigma = 0.01;

    // Evaluating a term here takes as long as this many in a pass.
    private const double ScalarCost = 20;

    // |z|² rises with |S|² at a slope of 1 in a plain sum, and of 0 in a normalised one. It must be nearer to 0, and
    // this many standard errors from 1.
    private const double SlopeErrors = 4;

    // If |S|² varies by less than this share of its mean, normalising changes nothing.
    private const double LeastVariation = 1e-4;

    private readonly PlaneBuffer directions = new(terms), rest = new(terms), even = new(terms), odd = new(terms);
    private double sigma, freedom, energy;

    // The cost is least over σ where these two sums are equal.
    private double misfit, support;

    public override Planes Rest => rest.Planes;

    public override Metric Metric => new(even.Planes, odd.Planes);

    public override double Freedom => freedom / evidence.CopiesPerTerm;

    public override double Energy => energy;

    /// <summary>The cost counts every term, even if another holds the same value.</summary>
    public override double Variance => sigma * sigma * evidence.CopiesPerTerm;

    public override double Misfit => Noise / (Noise + Energy);

    private double Noise => Math.Max(Variance * evidence.Freedom, NegligibleEnergy);

    /// <summary>Whether the vector's moduli fail to follow the model's, by a regression of |z|² on |S|².</summary>
    public bool Suits(Planes model)
    {
        Planes vector = evidence.Values;
        Span<Vector<float>> weights = evidence.Weights.Real.AsVectors();
        Span<Vector<float>> zRe = vector.Real.AsVectors(), zIm = vector.Imaginary.AsVectors();
        Span<Vector<float>> re = model.Real.AsVectors(), im = model.Imaginary.AsVectors();
        Vector<float> sumX = default, sumY = default, sumXX = default, sumXY = default, sumYY = default;
        for (int i = 0; i < re.Length; i++)
        {
            Vector<float> x = (re[i] * re[i]) + (im[i] * im[i]), y = (zRe[i] * zRe[i]) + (zIm[i] * zIm[i]);
            x = Vector.ConditionalSelect(Vector.GreaterThan(weights[i], Vector<float>.Zero), x, default);
            sumX += x;
            sumY += y;
            sumXX += x * x;
            sumXY += x * y;
            sumYY += y * y;
        }

        double Mean(Vector<float> sum) => (double)Vector.Sum(sum) / evidence.Present;
        double meanX = Mean(sumX), meanY = Mean(sumY), varianceX = Mean(sumXX) - (meanX * meanX);
        double slope = (Mean(sumXY) - (meanX * meanY)) / varianceX;
        double scatter = Math.Max(Mean(sumYY) - (meanY * meanY) - (slope * slope * varianceX), 0);
        double error = Math.Sqrt(scatter / (evidence.Freedom / 2 * varianceX));
        return varianceX > LeastVariation * meanX * meanX && slope < Math.Min(0.5, 1 - (SlopeErrors * error));
    }

    /// <summary>Takes the vector's directions, and a first guess at σ². A zero is a missing element.</summary>
    public void Load(double variance)
    {
        sigma = Math.Sqrt(variance / evidence.CopiesPerTerm);
        ReadOnlySpan<float> re = evidence.Values.Real, im = evidence.Values.Imaginary;
        Span<float> cos = directions.Planes.Real, sin = directions.Planes.Imaginary;
        for (int k = 0; k < terms; k++)
        {
            double modulus = Math.Sqrt(((double)re[k] * re[k]) + ((double)im[k] * im[k]));
            cos[k] = modulus > 0 ? (float)(re[k] / modulus) : 0;
            sin[k] = modulus > 0 ? (float)(im[k] / modulus) : 0;
        }
    }

    public override void Evaluate(Planes model)
    {
        meter.Add(ScalarCost * terms);
        model.Multiply(directions.Planes, conjugate: true, Rest);
        Span<float> along = Rest.Real, across = Rest.Imaginary, mean = even.Planes.Real, excess = odd.Planes.Real;
        odd.Planes.Imaginary.Clear();
        double perSigma = 1 / sigma, cost = 0;
        (freedom, energy, misfit, support) = (0, 0, 0, 0);
        for (int k = 0; k < terms; k++)
        {
            // Until the planes are rotated back, each term's real part lies along u.
            double t = along[k] * perSigma, s = across[k] * perSigma, squares = (s * s) + (Floor * t * t);
            (double logG, double pull, double bend) = ProjectedNormal.LogG(t);
            cost += squares - (2 * logG);
            along[k] = (float)(sigma * (pull - (Floor * t)));
            across[k] = -across[k];
            double weight = t == 0 && s == 0 ? 0 : 1;
            mean[k] = (float)(weight * (bend + Floor + 1) / 2);
            excess[k] = (float)((bend + Floor - 1) / 2);
            freedom += weight * (1 + bend);
            energy += (t * t) + (s * s);
            misfit += squares - Math.Min(t * pull, 0);
            support += Math.Max(t * pull, 0);
        }

        Rest.Multiply(directions.Planes, conjugate: false, Rest);
        odd.Planes.Multiply(directions.Planes, conjugate: false, odd.Planes);
        odd.Planes.Multiply(directions.Planes, conjugate: false, odd.Planes);
        Cost = cost * sigma * sigma;
        energy *= sigma * sigma;
    }

    public override void Calibrate(Planes model)
    {
        double factor = support > 0 ? Math.Sqrt(misfit / support) : 1;
        if (Math.Abs(factor - 1) > SettledSigma)
        {
            sigma *= factor;
            Evaluate(model);
        }
    }
}
