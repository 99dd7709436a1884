using System.Numerics;
using FhrrNative.Numerics;
using FhrrNative.Objectives;

namespace FhrrNative.Planning;

/// <summary>Tells whether a filter has moved a vector's energy towards its slow terms or its fast ones.</summary>
internal sealed class FilterTest
{
    // White noise passes this many standard deviations once in some 700 times.
    private const double Deviations = 3.2;

    // A smaller shift changes no side lobe.
    private const double LeastShift = 0.03;

    // Powers within this share of their mean are equal.
    private const float EqualPower = 1e-3f;

    // For each term, aᵀM⁻¹a / d − 1, whose mean is 0.
    private readonly float[] excess;
    private readonly double limit;

    public FilterTest(DirectObjective objective)
    {
        int terms = objective.Terms.Count;
        var row = new double[objective.Axes];
        excess = new float[objective.Terms.Stride];
        double squares = 0;
        for (int k = 0; k < terms; k++)
        {
            objective.Phases.CopyRow(k, row);
            excess[k] = (float)((SymmetricMatrix.Quadratic(objective.Terms.Inverse, row) / row.Length) - 1);
            squares += excess[k] * excess[k];
        }

        // The power of a term of noise has a standard deviation equal to its mean.
        limit = Math.Max(Deviations * Math.Sqrt(squares), LeastShift * terms);
    }

    public bool Detects(in Signal signal)
    {
        Span<Vector<float>> re = signal.Planes.Real.AsVectors(), im = signal.Planes.Imaginary.AsVectors();
        Span<Vector<float>> weights = excess.AsSpan().AsVectors();

        // If the first few terms have just the mean power, the elements were normalised.
        var mean = new Vector<float>((float)signal.Power);
        if (Vector.LessThanAll(Vector.Abs((re[0] * re[0]) + (im[0] * im[0]) - mean), mean * EqualPower))
        {
            return false;
        }

        Vector<float> real = default, imaginary = default;
        for (int i = 0; i < weights.Length; i++)
        {
            real += weights[i] * re[i] * re[i];
            imaginary += weights[i] * im[i] * im[i];
        }

        return Math.Abs(Vector.Sum(real + imaginary)) > limit * signal.Power;
    }
}
