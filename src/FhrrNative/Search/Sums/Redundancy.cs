using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// How many times over a scene's evidence is counted, in a basis with equal rows. Symbols make the values of those
/// differ, but they agree again once an object's own are unbound. One thread's.
/// </summary>
internal sealed class Redundancy
{
    private readonly SignedRow[][] repeats;
    private readonly Carriers carriers;
    private readonly WorkMeter meter;
    private readonly int terms;
    private readonly PlaneBuffer unbound;

    // The agreement of rows that are all the same, and the squared noise threshold that they then have.
    private readonly double fullAgreement, squaredThreshold;

    public Redundancy(StatusPlan plan, SignedRow[][] repeats, Carriers carriers, WorkMeter meter)
    {
        this.repeats = repeats;
        this.carriers = carriers;
        this.meter = meter;
        terms = plan.Objective.Terms.Count;
        unbound = new(terms);
        fullAgreement = 1 + (repeats.Sum(group => group.Length * (group.Length - 1.0)) / terms);
        squaredThreshold = Math.Pow(plan.Noise.ThresholdFor(Math.Max((int)(terms / fullAgreement), 1)), 2);
    }

    /// <summary>
    /// What the freedom is divided by. If a share c of the energy agrees, a chance peak reaches √c times the threshold
    /// T of the distinct rows; and a threshold t belongs to a freedom that is proportional to −1 / ln(1 − t²).
    /// </summary>
    public double Of(Planes values)
    {
        double agreement = Enumerable.Range(0, carriers.Count).Max(carrier => Agreement(values, carrier));
        double share = Math.Min(agreement / fullAgreement, 1);
        return Math.Max(fullAgreement * Math.Log(1 - (share * squaredThreshold)) / Math.Log(1 - squaredThreshold), 1);
    }

    /// <summary>
    /// 1 if equal rows are unrelated once a carrier is unbound, and the number of copies of each if they then agree.
    /// </summary>
    private double Agreement(Planes values, int carrier)
    {
        meter.ThrowIfCancelled();
        meter.Add(terms);
        Planes seen = carriers.Multiply(values, carrier, conjugate: true, unbound.Planes);
        ReadOnlySpan<float> re = seen.Real, im = seen.Imaginary;
        double shared = 0;
        foreach (SignedRow[] group in repeats)
        {
            float sumRe = 0, sumIm = 0;
            foreach (SignedRow member in group)
            {
                float x = re[member.Row], y = member.Sign * im[member.Row];
                shared += 2 * ((sumRe * x) + (sumIm * y));
                sumRe += x;
                sumIm += y;
            }
        }

        return shared > 0 ? 1 + (shared / seen.Dot(seen)) : 1;
    }
}
