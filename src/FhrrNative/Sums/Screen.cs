using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Searching;

namespace FhrrNative.Sums;

/// <summary>Proposes points for every carrier, on several threads if there is enough work.</summary>
internal sealed class Screen(Searcher searcher, Carriers carriers, double level, int threads)
{
    private readonly List<Proposer> proposers = [new(searcher, carriers, level)];

    /// <summary>The calling thread's.</summary>
    public Proposer Proposer => proposers[0];

    /// <returns>The candidates, most similar first, and the least that any search could say.</returns>
    public (List<Candidate> Candidates, SearchEnd End) Run(Planes rest)
    {
        double work = carriers.Count * (searcher.Plan.LeastCost + searcher.Plan.Objective.Terms.Count);
        int shares = (int)Math.Clamp(work / Threads.TermsWorthOne, 1, Math.Min(threads, carriers.Count));
        while (proposers.Count < shares)
        {
            proposers.Add(new(new(searcher.Plan), carriers, level));
        }

        var found = new List<Candidate>[shares];
        var ends = new SearchEnd[shares];
        void Propose(int share)
        {
            (found[share], ends[share]) = ([], SearchEnd.RuledOut);
            int end = (int)((share + 1L) * carriers.Count / shares);
            for (int carrier = (int)((long)share * carriers.Count / shares); carrier < end; carrier++)
            {
                SearchEnd latest = proposers[share].Propose(rest, carrier, found[share]);
                ends[share] = latest < ends[share] ? latest : ends[share];
            }
        }

        List<Proposer> helpers = proposers[1..shares];
        helpers.ForEach(helper => helper.Meter.Start(Proposer.Meter.Cancellation));
        Threads.Run(shares, Propose);
        helpers.ForEach(helper => Proposer.Meter.Add(helper.Meter.Spent));
        return ([.. found.SelectMany(some => some).OrderByDescending(each => each.Similarity)], ends.Min());
    }
}
