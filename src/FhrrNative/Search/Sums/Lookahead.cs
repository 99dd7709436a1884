namespace FhrrNative.Sums;

/// <summary>
/// Stepwise regression, for a vector in which points hide one another: no single atom may pass the test, or a wrong
/// one may. It keeps the best model of each size. It adds an atom with no threshold, and then drops the weakest for as
/// long as that beats the best smaller model. In the end it takes the largest model that beats every smaller one.
/// </summary>
internal sealed class Lookahead(
    SumModel model, SumBudget budget, JointFit fit, Pruner pruner, Admission admission, Screen screen)
{
    /// <summary>It refits a model of every size, which past this many atoms takes too long.</summary>
    public const int MostAtoms = 32;

    // How many atoms past the accepted number are tried. With none accepted, twice as many are.
    private const int Ahead = 5;

    // The highest peak of the rest is often a chance sum of side lobes, so this many are tried for each atom.
    private const int Tried = 2;

    // Dropping an atom must leave under this share of what the best model of that size leaves, or it would never end.
    private const double Better = 0.99;

    private readonly SortedList<int, Snapshot> best = [];

    /// <summary>Replaces a model that has settled, and that may have no atoms.</summary>
    /// <param name="most">The most atoms that a model may have.</param>
    /// <returns>The best model of each size.</returns>
    public Snapshot[] Run(int most)
    {
        Start();
        model.Restore(Accepted());
        while (model.Atoms.Count < Math.Min(Horizon(), most) && !model.IsComplete && !budget.IsSpent)
        {
            int size = model.Atoms.Count;
            Add();
            if (model.Atoms.Count == size)
            {
                break;
            }

            bool hasNewLoss = model.DetectNormalization();
            if (hasNewLoss)
            {
                fit.Run();
                Start();
            }

            DropWhileBetter();
        }

        model.Restore(Accepted());
        return [.. best.Values];
    }

    /// <summary>Forgets all models but the present one, and those that it gives by dropping atoms.</summary>
    private void Start()
    {
        best.Clear();
        Snapshot present = model.Save();
        best[0] = present with { Atoms = [], Filter = null, PhaseVariance = null, Misfit = 1 };
        best[present.Atoms.Length] = present;
        DropWhileBetter();
    }

    private int Horizon() => Ahead + (Accepted().Atoms.Length is > 0 and int atoms ? atoms : Ahead);

    private Snapshot Accepted() => best.Values.Reverse().First(larger => best.Values
        .TakeWhile(smaller => smaller.Atoms.Length < larger.Atoms.Length)
        .All(smaller => model.Test.Beats(larger, smaller)));

    /// <summary>Leaves the model as the best one that has one more atom, if there is any.</summary>
    private void Add()
    {
        Snapshot before = model.Save();
        foreach (Candidate candidate in screen.Highest(model.Loss.Rest).Take(Tried))
        {
            model.Restore(before);
            admission.Force(candidate);
            fit.RunRoughly();
            KeepIfBest(share: 1);
        }

        model.Restore(best.GetValueOrDefault(before.Atoms.Length + 1, before));
    }

    private void DropWhileBetter()
    {
        bool isBetter = true;
        while (isBetter && model.Atoms.Count > 1 && !budget.IsSpent)
        {
            Snapshot before = model.Save();
            model.Remove(pruner.Weakest());
            fit.RunRoughly();
            isBetter = KeepIfBest(Better);
            if (!isBetter)
            {
                model.Restore(before);
            }
        }
    }

    /// <returns>Whether it leaves under a share of what the best of its size did, and so took its place.</returns>
    private bool KeepIfBest(double share)
    {
        Snapshot present = model.Save();
        double known = best.GetValueOrDefault(present.Atoms.Length)?.Misfit ?? double.PositiveInfinity;
        if (!(present.Misfit < share * known))
        {
            return false;
        }

        best[present.Atoms.Length] = present;
        return true;
    }
}
