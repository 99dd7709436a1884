using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Backward elimination: drops each atom whose removal, after a refit of its cluster, raises the cost by no more than
/// an atom of noise would lower it.
/// </summary>
internal sealed class Pruner(DirectObjective objective, SumModel model, JointFit fit)
{
    private readonly PlaneBuffer saved = new(objective.Terms.Count);

    /// <summary>
    /// What the cost falls by for an atom whose similarity to the rest is this: u²σ², where u is that similarity in
    /// standard deviations.
    /// </summary>
    private double GainAt(double similarity)
    {
        double squared = similarity * similarity;
        double deviationsSquared = 2 * objective.Terms.Count * squared / (1 - squared);
        return Math.Max(deviationsSquared * model.Variance, model.Loss.NegligibleEnergy);
    }

    /// <summary>Whether most atoms' amplitudes are a multiple of that of an atom with this similarity.</summary>
    public bool IsMostlyAbove(double similarity, double multiple)
    {
        double needed = multiple * multiple * GainAt(similarity) * model.Inflation(model.Unknowns);
        int above = model.Atoms.Count(atom => atom.Amplitude * atom.Amplitude * model.Loss.Freedom / 2 > needed);
        return 2 * above > model.Atoms.Count;
    }

    /// <returns>Whether any atom was dropped.</returns>
    public bool Run(double similarity)
    {
        int before = model.Atoms.Count;
        double least = GainAt(similarity);
        model.Revise(clusters => clusters.ForEach(cluster => Prune(cluster, least)));
        return model.Atoms.Count < before;
    }

    private void Prune(List<Atom> cluster, double least)
    {
        while (cluster.Count > 0)
        {
            // Wald's estimate only picks the suspects. It is far too low for each of two close points.
            var covariance = new Covariance(model, cluster);
            double needed = least * covariance.Inflation;
            bool dropped = Enumerable.Range(0, cluster.Count)
                .Where(atom => !(covariance.Gain(atom) >= needed))
                .OrderBy(covariance.Gain)
                .Any(atom => TryDrop(cluster, atom, needed));
            if (!dropped)
            {
                return;
            }
        }
    }

    private bool TryDrop(List<Atom> cluster, int atom, double needed)
    {
        Atom[] before = [.. cluster];
        double target = model.Loss.Cost + needed;
        model.Sum.CopyTo(saved.Planes);
        model.AddTo(model.Sum, cluster[atom], -1);
        cluster.RemoveAt(atom);
        model.Loss.Evaluate(model.Sum);
        fit.Run(cluster, target);
        if (model.Loss.Cost < target)
        {
            return true;
        }

        cluster.Clear();
        cluster.AddRange(before);
        saved.Planes.CopyTo(model.Sum);
        model.Loss.Evaluate(model.Sum);
        return false;
    }
}
