using FhrrNative.Searching;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>Takes a sum apart: weighs its evidence, fits its atoms, and has them judged. One thread's.</summary>
internal sealed class Separator
{
    private readonly SumModel model;
    private readonly SumBudget budget;
    private readonly FilterChoice choice;
    private readonly PartRules rules;

    public Separator(SearchWorkspace workspace, Carriers carriers, int threads)
    {
        model = new(workspace.Plan.Status, workspace.Tools, carriers);
        budget = new(workspace.Plan, workspace.Tools.Meter, model);
        var screen = new Screen(workspace, carriers, budget, threads);
        var admission = new Admission(workspace, screen.Proposer, model, budget);
        var regions = new Regions(workspace.Plan.Objective, model);
        choice = new(model, new(workspace, model, budget, screen, admission), regions);
        rules = new(workspace, screen.Proposer, admission, model, regions);
    }

    /// <param name="vector">The sum.</param>
    /// <param name="elements">All its elements, over its scale.</param>
    /// <param name="most">The number of parts asked for.</param>
    /// <param name="progress">Is told the share of the budget that has been spent.</param>
    public Separation Run(LoadedVector vector, ComplexF[] elements, int most, IProgress<double>? progress)
    {
        Separation Fit(float zeroPower)
        {
            model.Evidence.Load(vector.Signal, elements, zeroPower);
            if (model.Evidence.Present == 0)
            {
                return new([], Filter: null, zeroPower, SearchEnd.RuledOut);
            }

            SearchEnd end = choice.Run(most);
            end = budget.IsSpent ? SearchEnd.BudgetExhausted : end;
            return new(rules.Strongest(most), model.Filter, zeroPower, end);
        }

        budget.Start(most, progress);
        Separation found = Fit((float)(Evidence.MissingPower * vector.Energy / elements.Length));
        if (model.Evidence.HasGaps && found.Parts.Exists(part => part.Verdict.Reason == DecodeReason.Alias))
        {
            // In a periodic basis, evenly spaced points cancel exactly on some rows. Without those they are aliases.
            Separation withZeros = Fit(Evidence.NoneMissing);
            found = model.IsComplete ? withZeros : found;
        }

        return found;
    }
}
