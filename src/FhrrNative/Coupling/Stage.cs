using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Coupling;

/// <summary>One of the two objectives, with its step sizes and tolerances in the bounds' scaled units.</summary>
internal sealed class Stage
{
    public Stage(
        TermSet terms, ScaledBounds bounds, double? stepSize, double? tolerance, double lobes, double boldness)
    {
        Terms = terms;
        int d = terms.Axes;
        Steps = new double[d];
        Tolerances = new double[d];
        for (int j = 0; j < d; j++)
        {
            // No objective is more curved than its moments, and each row's sum bounds them, so any boldness
            // below 2 climbs.
            double bound = 0;
            for (int l = 0; l < d; l++)
            {
                bound += terms.Rms(l) > 0
                    ? Math.Abs(terms.Moments[SymmetricMatrix.At(j, l)]) * terms.Rms(j) / terms.Rms(l)
                    : 0;
            }

            Steps[j] = (stepSize / (bounds.Unit[j] * bounds.Unit[j])) ?? (bound > 0 ? boldness / bound : 0);
            Tolerances[j] = (tolerance / bounds.Unit[j]) ?? (lobes * SspSpace.LobeInRadians);
        }
    }

    public TermSet Terms { get; }

    public double[] Steps { get; }

    public double[] Tolerances { get; }
}
