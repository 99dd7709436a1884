using FhrrNative.Planning;
using FhrrNative.Searching;
using FhrrNative.Status;
using FhrrNative.Terms;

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

    // One atom between two close points leaves peaks up to this many RMS radians away: a lobe and a half.
    private const double SplitReach = 2.8;

    // An atom that has moved changes its neighbours' side lobes, but seldom this often in a row.
    private const int MostRelocations = 4;

    // Atoms may use this share of the vector's freedom. More would fit anything.
    private const double MostFreedom = 0.5;

    // Twice as many rounds of guesses as would fill that with three unknowns each.
    private const int MostGuessingRounds = 44;

    private readonly Plan plan;
    private readonly WorkMeter meter;
    private readonly SumModel model;
    private readonly JointFit fit;
    private readonly Pruner pruner;
    private readonly Screen screen;
    private readonly Admission admission;
    private readonly double threshold;
    private readonly Crowding crowding;

    // Of the present vector.
    private int wanted;
    private double limit;
    private SearchEnd end;

    public Pursuit(Searcher searcher, SumModel model, int threads)
    {
        plan = searcher.Plan;
        meter = searcher.Tools.Meter;
        this.model = model;
        threshold = plan.Status.Noise.Threshold;
        crowding = new(plan.Status.Noise, plan.Objective.Terms.Count, model.Carriers.Count);
        screen = new(searcher, model.Carriers, crowding.Level, threads);
        fit = new(plan.Objective, meter, model);
        pruner = new(plan.Objective, model, fit);
        admission = new(searcher, screen.Proposer, model);
    }

    public Proposer Proposer => screen.Proposer;

    /// <summary>How many more atoms the model may have.</summary>
    private int Room =>
        (int)Math.Max(MostFreedom * model.Loss.Freedom / model.Jacobian.Unknowns, 1) - model.Atoms.Count;

    /// <summary>
    /// Fills a model that has been started. The points that are not wanted would bias those that are, so it goes on
    /// past that number for as long as one more budget lasts.
    /// </summary>
    /// <returns>What can be said of further points.</returns>
    public SearchEnd Run(int pointsWanted)
    {
        (wanted, limit, end) = (pointsWanted, double.PositiveInfinity, SearchEnd.RuledOut);
        List<Candidate> left = Grow();
        if (crowding.Tests.Exists(test => admission.HasPeaks(left, test.Level, test.Peaks)))
        {
            Guess(left);
            Settle();
            Grow();
        }

        return end;
    }

    /// <summary>Adds peaks above the noise until there are none, or they stop helping.</summary>
    /// <returns>The lower peaks that are left.</returns>
    private List<Candidate> Grow()
    {
        // This ends any cycle: a round must give more atoms, or less noise, than any before it.
        (int Atoms, double Noise) best = (model.Atoms.Count, model.NoiseShare);
        while (true)
        {
            List<Candidate> candidates = Propose();
            if (admission.Run(candidates, threshold, Room) == 0 && !TrySplitting(candidates))
            {
                return candidates;
            }

            Settle();
            if (model.Atoms.Count <= best.Atoms && !(model.NoiseShare < best.Noise * (1 - (threshold * threshold))))
            {
                return candidates;
            }

            best = (Math.Max(best.Atoms, model.Atoms.Count), Math.Min(best.Noise, model.NoiseShare));
        }
    }

    /// <summary>
    /// Adds the lower peaks that lie beside an atom that stands for two points. It takes most of each with it, so a
    /// refit gains more from such a peak than its height shows.
    /// </summary>
    private bool TrySplitting(List<Candidate> candidates)
    {
        List<Candidate> beside = candidates.FindAll(candidate => model.Atoms.Exists(atom =>
            atom.Carrier == candidate.Carrier
            && plan.Objective.SquaredDistance(atom.Point, candidate.Point) < SplitReach * SplitReach
            && model.IsBlend(atom)));
        return admission.Run(beside, crowding.Level, Room) > 0;
    }

    /// <summary>
    /// Adds peaks that are below the noise threshold, a few at a time. The right ones lower the noise for the others,
    /// until all stand out; the wrong ones then lose their weight.
    /// </summary>
    private void Guess(List<Candidate> candidates)
    {
        int guesses = Math.Max(plan.Objective.Terms.Count / TermsPerGuess, 1);
        for (int round = 0; round < MostGuessingRounds; round++)
        {
            if (admission.Run(candidates, crowding.Level, Math.Min(guesses, Room)) == 0)
            {
                return;
            }

            model.DetectNormalization();
            fit.Run(GuessingSweeps);
            pruner.Run(GuessShare * crowding.Level);
            if (pruner.IsMostlyAbove(threshold, ClearFactor))
            {
                return;
            }

            candidates = Propose();
        }
    }

    /// <summary>Refits and prunes until nothing changes.</summary>
    private void Settle()
    {
        int relocations = plan.Status.SideLobes.Coherence > SideLobe.High ? MostRelocations : 0;
        do
        {
            fit.Run();
        }
        while (model.DetectNormalization() || pruner.Run(threshold) || (relocations-- > 0 && admission.Relocate()));
    }

    private List<Candidate> Propose()
    {
        limit = model.Atoms.Count >= wanted ? Math.Min(limit, meter.Spent + plan.Budget) : limit;
        if (model.IsComplete || meter.Spent > limit)
        {
            end = model.IsComplete ? SearchEnd.RuledOut : SearchEnd.BudgetExhausted;
            return [];
        }

        (List<Candidate> candidates, end) = screen.Run(model.Loss.Rest);
        return candidates;
    }
}
