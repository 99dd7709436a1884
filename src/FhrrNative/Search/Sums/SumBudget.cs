using FhrrNative.Planning;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// The work that taking one sum apart may take, in evaluated terms: one budget for each part asked for. A region would
/// use all of that however many were asked for, so only a few budgets may go on work that finds nothing new.
/// </summary>
internal sealed class SumBudget(Plan plan, WorkMeter meter, SumModel model)
{
    // The budgets that may be spent in vain: about a second by default, and more than tightly packed points take.
    private const double FruitlessBudgets = 2;

    // Fitting an atom among others that are far from it takes about this many passes.
    private const double PassesPerAtom = 100;

    // The default budget for a part grows by this many searches of every carrier, each of the cheapest kind.
    private const double SweepsPerPart = 4;

    // Judging a part takes about this many passes, and a cluster has about this many atoms at most.
    private const double JudgingPasses = 20, UsualCluster = 24;

    // Progress is reported in steps of this share.
    private const double ProgressStep = 0.01;

    private readonly double pass = plan.Objective.Terms.Count;
    private double total, fruitless, reported;
    private int wanted;
    private bool wasSpent;
    private IProgress<double>? progress;

    public double Left => Math.Min(total - Judging, fruitless) - meter.Spent;

    /// <summary>Once it is, it stays so.</summary>
    public bool IsSpent => wasSpent |= Left <= 0;

    /// <summary>The work kept back for judging the parts. A cluster's errors take a pass for each pair.</summary>
    private double Judging
    {
        get
        {
            double atoms = model.Atoms.Count, cluster = Math.Min(atoms, UsualCluster);
            return pass * ((JudgingPasses * Math.Min(atoms, wanted)) + (cluster * Math.Min(atoms, wanted * cluster)));
        }
    }

    /// <param name="parts">The number asked for.</param>
    /// <param name="listener">Is told the share that has been spent.</param>
    public void Start(int parts, IProgress<double>? listener)
    {
        double byDefault = plan.DefaultBudget + (SweepsPerPart * model.Carriers.Count * plan.LeastCost);

        // No vector holds more parts than it has terms.
        total = Math.Min(parts, pass) * (plan.HasDefaultBudget ? byDefault : plan.Budget);
        fruitless = FruitlessBudgets * Math.Max(plan.Budget, byDefault);
        (wanted, wasSpent, reported, progress) = (parts, false, 0, listener);
    }

    /// <summary>Allows for the work of a search that found new atoms, and for fitting them.</summary>
    public void Allow(double search, int atoms) => fruitless += search + (PassesPerAtom * pass * atoms);

    public void Spend(double terms) => meter.Add(terms);

    /// <summary>Reports the progress. Long loops call this often.</summary>
    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public void Tick()
    {
        meter.ThrowIfCancelled();
        double share = meter.Spent / Math.Min(total, fruitless);
        if (progress is not null && share >= reported + ProgressStep && share < 1)
        {
            reported = share;
            progress.Report(share);
        }
    }
}
