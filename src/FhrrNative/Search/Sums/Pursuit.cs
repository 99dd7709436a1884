using FhrrNative.Planning;
using FhrrNative.Searching;
using FhrrNative.Status;

namespace FhrrNative.Sums;

/// <summary>
/// Finds the atoms of a sum by orthogonal matching pursuit with continuous points. Each round adds the peaks of the
/// rest, refits all the atoms together, and drops those that are no longer needed.
/// </summary>
internal sealed class Pursuit
{
    // A round of guesses adds one atom for this many terms, and then makes a few sweeps.
    private const int TermsPerGuess = 64, GuessingSweeps = 3;

    // A guess is kept while it has this share of the similarity that it needed.
    private const double GuessShare = 0.8;

    // Guessing has worked once most atoms stand this many times as high as the noise threshold. Half-way there, the
    // best guesses at noise already stand as high as the threshold itself.
    private const double ClearFactor = 2;

    // Twice as many rounds of guesses as would use half of the freedom, with three unknowns for each atom.
    private const int MostGuessingRounds = 44;

    // One atom between two close points leaves peaks up to this many RMS radians away: a lobe and a half.
    private const double SplitReach = 2.8;

    // An atom that has moved changes its neighbours' side lobes, but seldom this often in a row.
    private const int MostRelocations = 4;

    // Atoms may use this share of the vector's freedom. More would fit anything.
    private const double MostFreedom = 0.7;

    // With fewer real numbers than this, a handful of points can hide one another.
    private const double LittleFreedom = 400;

    // A point with under this share of another's weight moves it by a hundredth of a radian at most.
    private const double HarmlessShare = 0.02;

    private readonly Plan plan;
    private readonly SumModel model;
    private readonly SumBudget budget;
    private readonly Screen screen;
    private readonly JointFit fit;
    private readonly Pruner pruner;
    private readonly Admission admission;
    private readonly Lookahead lookahead;
    private readonly Crowding crowding;
    private Goal goal;

    public Pursuit(SearchWorkspace workspace, SumModel model, SumBudget budget, Screen screen, Admission admission)
    {
        plan = workspace.Plan;
        this.model = model;
        this.budget = budget;
        this.screen = screen;
        this.admission = admission;
        crowding = new(plan.Status.Noise, model.Evidence.DistinctRows, model.Carriers.Count);
        fit = new(plan.Objective, budget, model);
        pruner = new(plan.Objective, budget, model, fit);
        lookahead = new(model, budget, fit, pruner, admission, screen);
    }

    /// <summary>What the last search could say of further points.</summary>
    public SearchEnd End { get; private set; }

    /// <summary>Whether the last run's goal stopped it early.</summary>
    public bool WasStopped { get; private set; }

    /// <summary>The models of other sizes that the last run tried, if it looked ahead.</summary>
    public IReadOnlyList<Snapshot> Alternatives { get; private set; } = [];

    private int Capacity =>
        (int)Math.Clamp(MostFreedom * model.Loss.Freedom / model.Jacobian.Unknowns, 1, goal.MostAtoms);

    /// <summary>How many more atoms the model may have.</summary>
    private int Room => Capacity - model.Atoms.Count;

    private bool HasHighSideLobes => plan.Status.SideLobes.Coherence > SideLobe.High || model.IsUneven;

    private bool MayGoOn => !budget.IsSpent && !WasStopped;

    /// <summary>Fills the model, from the atoms that it has.</summary>
    public void Run(Goal wanted)
    {
        (goal, WasStopped, Alternatives) = (wanted, false, []);
        if (model.Atoms.Count > 0)
        {
            Settle();
        }

        List<Candidate> left = Grow();
        bool isCrowded = MayGoOn && crowding.Tests.Exists(test => admission.HasPeaks(left, test.Level, test.Peaks));
        if (isCrowded)
        {
            Guess(left);
            Grow();
        }

        bool mayHidePoints = model.Loss.Freedom < LittleFreedom || plan.Status.SideLobes.Coherence > SideLobe.High;
        bool affordsLookahead = screen.IsCheap && model.Atoms.Count <= Lookahead.MostAtoms;
        if (MayGoOn && mayHidePoints && affordsLookahead)
        {
            Alternatives = lookahead.Run(Math.Min(Capacity, Lookahead.MostAtoms));
            Settle();
        }
    }

    /// <summary>Whether the rest holds a peak that is far above the noise, if no filter weights it.</summary>
    public bool LeavesClearPeak()
    {
        double clear = ClearFactor * model.Threshold;
        return screen.Strong(model.UnfilteredRest(), clear, around: []).Count > 0;
    }

    /// <summary>Adds peaks above the noise until there are none, or they stop helping.</summary>
    /// <returns>The lower peaks that are left.</returns>
    private List<Candidate> Grow()
    {
        // This ends any cycle: a round must give more atoms, or a better fit, than any before it.
        (int Atoms, double Misfit) best = (model.Atoms.Count, model.Loss.Misfit);
        while (MayGoOn && !model.IsComplete)
        {
            List<Candidate> candidates = Propose();
            int admitted = Admit(candidates);
            if (admitted == 0)
            {
                return candidates;
            }

            budget.Allow(screen.LastWork, Math.Max(model.Atoms.Count - best.Atoms, 0));
            Settle();
            bool fitsBetter = model.Loss.Misfit < best.Misfit * (1 - (model.Threshold * model.Threshold));
            if (model.Atoms.Count <= best.Atoms && !fitsBetter)
            {
                return candidates;
            }

            best = (Math.Max(best.Atoms, model.Atoms.Count), Math.Min(best.Misfit, model.Loss.Misfit));
        }

        End = model.IsComplete ? SearchEnd.RuledOut : End;
        return [];
    }

    /// <summary>Once the model has the parts asked for, only points that could move those are sought.</summary>
    private List<Candidate> Propose()
    {
        List<Atom> parts = model.Atoms.FindAll(model.IsReportable);
        double level = Math.Min(crowding.Level, model.Threshold);
        if (parts.Count < goal.Parts)
        {
            (List<Candidate> candidates, End) = screen.Run(model.Loss.Rest, level, enough: model.Threshold);
            return candidates;
        }

        parts = [.. parts.OrderByDescending(atom => Math.Abs(atom.Amplitude)).Take(goal.Parts)];
        double harmless = HarmlessShare * Math.Abs(parts[^1].Amplitude) / model.RestRms;
        return screen.Strong(model.Loss.Rest, Math.Max(level, harmless), around: parts);
    }

    /// <returns>How many candidates became atoms.</returns>
    private int Admit(List<Candidate> candidates)
    {
        // A few atoms give only a rough filter, whose errors look like points.
        int most = model.FitsFilter ? Math.Min(Room, Math.Max(model.Atoms.Count, 1)) : Room;
        int added = admission.Run(candidates, model.Threshold, most);

        // An atom that stands for two points takes most of each with it, so a refit gains more from a peak beside it
        // than that peak's height shows.
        return added > 0 ? added : admission.Run(candidates.FindAll(IsBesideBlend), crowding.Level, most);
    }

    private bool IsBesideBlend(Candidate candidate) => model.Atoms.Exists(atom =>
        atom.Carrier == candidate.Carrier
        && plan.Objective.SquaredDistance(atom.Point, candidate.Point) < SplitReach * SplitReach
        && model.IsBlend(atom));

    /// <summary>
    /// Adds peaks that are below the noise threshold, a few at a time. The right ones lower the noise for the others,
    /// until all stand out; the wrong ones then lose their weight.
    /// </summary>
    private void Guess(List<Candidate> candidates)
    {
        Snapshot before = model.Save();
        int guesses = Math.Max(model.Evidence.DistinctRows / TermsPerGuess, 1);
        for (int round = 0; round < MostGuessingRounds && !budget.IsSpent; round++)
        {
            int added = admission.Run(candidates, crowding.Level, Math.Min(guesses, Room));
            if (added == 0)
            {
                break;
            }

            budget.Allow(screen.LastWork, added);
            model.DetectNormalization();
            fit.Run(GuessingSweeps);
            pruner.Run(model.GainAt(GuessShare * crowding.Level));
            if (pruner.IsMostlyAbove(ClearFactor * ClearFactor * model.GainAt(model.Threshold)))
            {
                break;
            }

            (candidates, End) = screen.Run(model.Loss.Rest, crowding.Level, enough: 0);
        }

        Settle();
        bool isChance = model.Atoms.Count > before.Atoms.Length && !model.Test.Beats(model.Save(), before);
        if (budget.IsSpent || isChance)
        {
            model.Restore(before);
        }
    }

    /// <summary>Refits the atoms, and revises them, until nothing changes.</summary>
    private void Settle()
    {
        int relocations = MostRelocations;
        bool changed = true;
        while (changed && !budget.IsSpent)
        {
            fit.Run();
            changed = model.DetectNormalization();
            if (!changed)
            {
                changed = pruner.Run(model.GainOfNoise);
            }

            if (!changed && relocations > 0 && HasHighSideLobes)
            {
                relocations--;
                changed = admission.Relocate();
            }
        }

        WasStopped = goal.StopsAt?.Invoke() == true;
    }

    /// <summary>How far a run should go.</summary>
    /// <param name="Parts">The number of parts asked for.</param>
    /// <param name="MostAtoms">The most atoms that are worth trying.</param>
    /// <param name="StopsAt">Is asked after each round, and ends the run if it says so.</param>
    public readonly record struct Goal(int Parts, int MostAtoms = int.MaxValue, Func<bool>? StopsAt = null);
}
