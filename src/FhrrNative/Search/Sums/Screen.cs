using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Planning;
using FhrrNative.Searching;

namespace FhrrNative.Sums;

/// <summary>Proposes points for every carrier, on several threads if there is enough work.</summary>
internal sealed class Screen(SearchWorkspace workspace, Carriers carriers, SumBudget budget, int threads)
{
    // Every carrier is searched with a small allowance, and then with this many times as much, and so on.
    private const double Deepening = 8;

    // The budget is looked at after each block of searches: 20 ms' worth of terms, and enough to share among threads.
    private const double TermsPerBlock = 1 << 26, FewestPerBlock = 32;

    // Scans are cheap if the default budget pays for this many of every carrier.
    private const double CheapSweeps = 100;

    private readonly Plan plan = workspace.Plan;
    private readonly List<Proposer> proposers = [new(workspace, carriers)];

    // The work for each carrier of the last search that was for any point.
    private double lastDepth;

    /// <summary>The calling thread's.</summary>
    public Proposer Proposer => proposers[0];

    /// <summary>The work of the last search.</summary>
    public double LastWork { get; private set; }

    /// <summary>Whether every carrier can be scanned completely for each of many atoms.</summary>
    public bool IsCheap =>
        plan.CanScanCompletely && CheapSweeps * carriers.Count * plan.Complete.Tiling.Cost < plan.DefaultBudget;

    /// <summary>Searches every carrier cheaply before any deeply, until it finds something.</summary>
    /// <param name="rest">What the model leaves.</param>
    /// <param name="level">The least similarity that a scan lists.</param>
    /// <param name="enough">A candidate above this similarity ends the deepening.</param>
    /// <returns>The candidates, most similar first, and the least that any search could say.</returns>
    public (List<Candidate> Candidates, SearchEnd End) Run(Planes rest, double level, double enough)
    {
        double start = Proposer.Meter.Spent;
        double allowance = carriers.Count > 1 ? Deepening * plan.LeastCost : plan.Budget;
        while (true)
        {
            double most = Math.Min(plan.Budget, budget.Left / carriers.Count);
            (List<Candidate> found, SearchEnd end) = Sweep(rest, level, Math.Min(allowance, most));
            bool isDone = end != SearchEnd.BudgetExhausted || (found.Count > 0 && found[0].Similarity > enough);
            if (isDone || allowance >= most)
            {
                LastWork = Proposer.Meter.Spent - start;
                lastDepth = LastWork / carriers.Count;

                // A stronger point would have shown as soon as that one did.
                bool isCutShort = end == SearchEnd.BudgetExhausted && allowance < most && !budget.IsSpent;
                return (found, isCutShort ? SearchEnd.Unlikely : end);
            }

            allowance *= Deepening;
        }
    }

    /// <summary>
    /// Searches only as deeply as the last search, which is enough for points as strong as those that it found; and
    /// around some atoms for weaker neighbours.
    /// </summary>
    public List<Candidate> Strong(Planes rest, double level, List<Atom> around)
    {
        double start = Proposer.Meter.Spent;
        (List<Candidate> found, SearchEnd end) = Sweep(rest, level, Math.Min(lastDepth, budget.Left / carriers.Count));
        foreach (Atom atom in around.TakeWhile(_ => end != SearchEnd.RuledOut && !budget.IsSpent))
        {
            Proposer.ProposeAround(rest, atom, level, found);
        }

        LastWork = Proposer.Meter.Spent - start;
        return [.. found.Where(each => each.Similarity > level).OrderByDescending(each => each.Similarity)];
    }

    /// <summary>The highest peaks of complete scans, however low they are.</summary>
    public List<Candidate> Highest(Planes rest) => Sweep(rest, level: null, allowance: 0).Candidates;

    private (List<Candidate> Candidates, SearchEnd End) Sweep(Planes rest, double? level, double allowance)
    {
        double each = plan.Rungs.Length > 0 && level is not null ? allowance : plan.Complete.Tiling.Cost;
        double blockWork = Math.Min(Math.Max(TermsPerBlock, FewestPerBlock * each), budget.Left);
        int block = (int)Math.Clamp(blockWork / Math.Max(each, 1), 1, carriers.Count);
        var found = new List<Candidate>();
        SearchEnd end = SearchEnd.RuledOut;
        for (int first = 0; first < carriers.Count; first += block)
        {
            if (first > 0 && budget.IsSpent)
            {
                end = SearchEnd.BudgetExhausted;
                break;
            }

            var search = new Proposer.Request(rest, level, allowance);
            SearchEnd latest = SweepBlock(search, first, Math.Min(block, carriers.Count - first), found);
            end = latest < end ? latest : end;
            budget.Tick();
        }

        return ([.. found.OrderByDescending(candidate => candidate.Similarity)], end);
    }

    private SearchEnd SweepBlock(Proposer.Request search, int first, int count, List<Candidate> found)
    {
        double work = count * (plan.LeastCost + plan.Objective.Terms.Count);
        int shares = (int)Math.Clamp(work / Threads.TermsWorthOne, 1, Math.Min(threads, count));
        while (proposers.Count < shares)
        {
            proposers.Add(new(new(plan), carriers));
        }

        var lists = new List<Candidate>[shares];
        var ends = new SearchEnd[shares];
        void Propose(int share)
        {
            (lists[share], ends[share]) = ([], SearchEnd.RuledOut);
            int end = first + (int)((share + 1L) * count / shares);
            for (int carrier = first + (int)((long)share * count / shares); carrier < end; carrier++)
            {
                SearchEnd latest = proposers[share].Propose(search, carrier, lists[share]);
                ends[share] = latest < ends[share] ? latest : ends[share];
            }
        }

        List<Proposer> helpers = proposers[1..shares];
        helpers.ForEach(helper => helper.Meter.Start(Proposer.Meter.Cancellation));
        Threads.Run(shares, Propose);
        helpers.ForEach(helper => Proposer.Meter.Add(helper.Meter.Spent));
        Array.ForEach(lists, found.AddRange);
        return ends.Min();
    }
}
