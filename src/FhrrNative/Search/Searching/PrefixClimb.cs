using FhrrNative.Climbing;
using FhrrNative.Kernels;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;

namespace FhrrNative.Searching;

/// <summary>
/// The search for a weak point in a multi-scale basis. A population climbs ever larger sets of the slowest terms. After
/// each, its best quarter is kept, and the others become jittered copies of those. A single climb would often end on a
/// peak that only the slow terms hold.
/// </summary>
internal sealed class PrefixClimb(Plan plan, Prefixes prefixes, ObjectiveTools tools, PeakFinder finder)
{
    // The population starts at the plan's size, and doubles after each round that finds no point, up to this.
    private const int LargestRound = 8 * Plan.FirstPopulation;

    // After each set one member in this many is kept, and in the end this many are climbed to their peaks.
    private const int MembersPerSurvivor = 4, Finalists = 8;

    // A peak that this many rounds in a row have failed to improve on is taken for the highest.
    private const int Confirmations = 1;

    // More rounds than this seldom find what those did not.
    private const int MostRounds = 8;

    private readonly Population population = new(plan.Objective.Bounds, LargestRound);
    private readonly PlaneBuffer rest = new(plan.Objective.Terms.Count);

    /// <summary>Adds to the list, and starts no round that would take the work spent past the limit.</summary>
    /// <returns>Whether a higher peak, and a rival, are unlikely.</returns>
    public bool Run(in Signal signal, PeakList peaks, double limit)
    {
        var noise = new NoiseLevel(plan.Status, signal);
        int size = Plan.FirstPopulation, confirmations = 0;
        for (int round = 0; round < MostRounds && Affords(size, limit); round++)
        {
            double before = peaks.Count > 0 ? peaks.Best.Height : 0;
            Round(signal.Planes, size, seed: round);
            ClimbFinalists(signal, peaks);
            double best = peaks.Best.Height;
            if (!(best > noise.Height))
            {
                size = Math.Min(2 * size, LargestRound);
                continue;
            }

            confirmations = best > before ? 0 : confirmations + 1;
            if (confirmations >= Confirmations && Affords(Plan.FirstPopulation, limit))
            {
                SearchRest(signal, peaks, seed: round);
                confirmations = peaks.Best.Height > best ? 0 : confirmations;
                if (confirmations > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>One round, for a function that need hold no point.</summary>
    public void RunOnce(in Signal signal, PeakList peaks, double limit)
    {
        if (Affords(Plan.FirstPopulation, limit))
        {
            Round(signal.Planes, Plan.FirstPopulation, seed: 0);
            ClimbFinalists(signal, peaks);
        }
    }

    private bool Affords(int size, double limit) => tools.Meter.Spent + (size * prefixes.CostOfEach) <= limit;

    /// <summary>A population gathers on one point, so a rival shows only once that is taken out.</summary>
    private void SearchRest(in Signal signal, PeakList peaks, int seed)
    {
        Peak best = peaks.Best;
        var weight = best.Height * tools.Evaluator.PhasorAt(signal.Planes, best.Point);
        tools.Evaluator.Subtract(signal.Planes, best.Point, weight, rest.Planes);
        Round(rest.Planes, Plan.FirstPopulation, seed);
        ClimbFinalists(signal, peaks);
    }

    private void Round(Planes terms, int size, int seed)
    {
        population.Scatter(size, seed);
        for (int stage = 0; stage < prefixes.Sets.Length; stage++)
        {
            tools.Meter.ThrowIfCancelled();
            tools.Meter.Add(size * Prefixes.StepsOnEach * ChainPlanner.StepCost);
            if (stage > 0)
            {
                population.Refill(size, prefixes.Jitters[stage - 1]);
            }

            TermSet set = prefixes.Sets[stage];
            Planes values = tools.Gatherer.Gather(set, terms);
            for (int member = 0; member < size; member++)
            {
                double sum = tools.RoughClimber.TakeSteps(set, values, population[member], Prefixes.StepsOnEach);
                population.SetHeight(member, sum);
            }

            population.KeepHighest(size / MembersPerSurvivor);
        }
    }

    private void ClimbFinalists(in Signal signal, PeakList peaks)
    {
        for (int member = 0; member < Finalists; member++)
        {
            finder.Climb(signal, population[member], peaks);
        }
    }
}
