using FhrrNative.Kernels;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Backward elimination: drops each atom whose removal, after a refit of its cluster, raises the cost by no more than
/// an atom of noise would lower it.
/// </summary>
internal sealed class Pruner(DirectObjective objective, SumBudget budget, SumModel model, JointFit fit)
{
    private readonly PlaneBuffer saved = new(objective.Terms.Count);

    /// <summary>Whether most atoms would each lower the cost by this much, if they were far from the others.</summary>
    public bool IsMostlyAbove(double gain)
    {
        double needed = gain * model.Inflation(model.Unknowns);
        int above = model.Atoms.Count(atom => atom.Amplitude * atom.Amplitude * model.Stiffness > needed);
        return 2 * above > model.Atoms.Count;
    }

    /// <summary>The atom that the model would miss least, by Wald's estimate.</summary>
    public Atom Weakest() => model.FindClusters()
        .SelectMany(cluster =>
        {
            var covariance = new Covariance(model, cluster);
            return cluster.Select((atom, i) => (Atom: atom, Gain: covariance.Gain(i)));
        })
        .MinBy(each => each.Gain).Atom;

    /// <summary>Drops the atoms that lower the cost by less than this.</summary>
    /// <returns>Whether any was dropped.</returns>
    public bool Run(double least)
    {
        int before = model.Atoms.Count;
        model.Revise(clusters => clusters.ForEach(cluster => Prune(cluster, least)));
        if (model.FitsFilter && model.Atoms.Count == before && before > 1)
        {
            DropIfFilterServes();
        }

        return model.Atoms.Count < before;
    }

    /// <summary>An atom may be needed only because the filter was fitted with it.</summary>
    private void DropIfFilterServes()
    {
        Snapshot before = model.Save();
        model.Remove(Weakest());
        fit.Run();
        if (model.Test.Beats(before, model.Save()))
        {
            model.Restore(before);
        }
    }

    private void Prune(List<Atom> cluster, double least)
    {
        while (cluster.Count > 0 && !budget.IsSpent)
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
