using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>The loss Σ |z − S|², for a vector z that is a sum plus Gaussian noise.</summary>
internal sealed class SquaredError(DirectObjective objective, Evaluator evaluator) : Loss
{
    private readonly PlaneBuffer rest = new(objective.Terms.Count);
    private Signal vector;

    public override Planes Rest => rest.Planes;

    public override Metric Metric => new(objective.Origin.Planes, Odd: null);

    public override double Freedom => 2.0 * objective.Terms.Count;

    public override double Energy => vector.Power * objective.Terms.Count;

    public override double Variance => Cost / Freedom;

    public void Load(in Signal signal) => vector = signal;

    public override void Evaluate(Planes model)
    {
        vector.Planes.CopyTo(Rest);
        Rest.Add(model, -1);
        Cost = evaluator.Energy(Rest);
    }
}
