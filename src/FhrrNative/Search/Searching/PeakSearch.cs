using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Searching;

/// <summary>
/// Finds the highest peak of a vector. It stops at a proof if the vector allows one, and otherwise scans completely.
/// Only where that is costly does it try the shortcut first.
/// </summary>
internal sealed class PeakSearch(Plan plan, ObjectiveTools tools, PeakFinder finder, TileScanner tiles)
{
    // A function may hold no point for the rungs to find, so they get only this share of the budget. So do prefixes.
    private const double RungsShareOfMaximum = 0.1;

    private readonly CompleteSearch complete = new(plan, tools.Meter, finder, tiles);
    private readonly QuickProof? quick = plan.QuickRung is { } rung ? new(plan, rung, tools, finder) : null;
    private readonly Shortcut? shortcut = plan.Rungs.Length > 0 ? new(plan, tools, finder) : null;
    private readonly PrefixClimb? prefixClimb = plan.Prefixes is { } sets ? new(plan, sets, tools, finder) : null;
    private readonly Lazy<PlaneAscent> planeAscent = new(() => new(plan, tools, finder), LazyThreadSafetyMode.None);

    // One tile around a point finds its highest ripple only if the tile has every axis. An unknown phase is one more.
    private readonly bool hasUnseenRipples = plan.Objective.RippleScale < 1
        && (plan.Objective.Axes > TileShape.MostAxes || plan.Objective.CommonPhase == CommonPhase.Any);

    /// <summary>Fills the list with at least one peak.</summary>
    /// <param name="signal">The vector.</param>
    /// <param name="peaks">The list.</param>
    /// <param name="troughDepth">How far below 0 a complete scan went, or 0 if none was made.</param>
    public SearchEnd Run(in Signal signal, PeakList peaks, out double troughDepth)
    {
        troughDepth = 0;
        peaks.Clear();
        double limit = tools.Meter.Spent + plan.Budget;
        bool isProved = quick is not null && quick.Holds(signal, peaks);
        if (isProved)
        {
            return SearchEnd.RuledOut;
        }

        return RunWithoutScan(signal, peaks, limit) ?? complete.Run(signal, peaks, limit, out troughDepth);
    }

    /// <summary>Adds to the list by the shortcut, if there is one, until the work spent passes the limit.</summary>
    /// <returns>Null if a complete scan should follow.</returns>
    public SearchEnd? RunWithoutScan(in Signal signal, PeakList peaks, double limit)
    {
        SearchEnd? end = prefixClimb is null
            ? RunRungs(signal, peaks, limit)
            : RunRungsAndPrefixes(prefixClimb, signal, peaks, limit);
        if (end == SearchEnd.RuledOut)
        {
            return end;
        }

        bool isSettled = end == SearchEnd.Unlikely && !plan.IsExhaustive;
        if (!isSettled && plan.CanScanCompletely)
        {
            return null;
        }

        if (peaks.Count == 0 || complete.MayHideTop(peaks.Best))
        {
            complete.RunAround(signal, peaks, limit);
        }

        return isSettled ? SearchEnd.Unlikely : SearchEnd.BudgetExhausted;
    }

    /// <summary>
    /// The same for any function. No statistical test ends it. Where no scan covers it, each step has its own share of
    /// the budget, and with more only goes further: so a larger budget never finds less.
    /// </summary>
    /// <returns>Whether a higher peak was ruled out.</returns>
    public bool Maximize(in Signal signal, PeakList peaks)
    {
        peaks.Clear();
        double budget = plan.MaximumBudget;
        if (plan.Budget >= plan.BudgetToMaximize)
        {
            SearchEnd scanned = complete.Run(signal, peaks, tools.Meter.Spent + plan.Budget, out _);
            if (scanned == SearchEnd.RuledOut)
            {
                return true;
            }

            // Its climbs have outrun the budget, so it must do as well as the largest one that pays for no scan.
            budget = plan.BudgetToMaximize;
        }

        double share = RungsShareOfMaximum * budget;
        SearchEnd? end = shortcut?.Run(plan.MaximumRungs, signal, peaks, tools.Meter.Spent + share, isAlone: true);
        if (end == SearchEnd.RuledOut)
        {
            return true;
        }

        prefixClimb?.RunOnce(signal, peaks, tools.Meter.Spent + share);
        planeAscent.Value.Run(signal, peaks, budget - (2 * share));
        return false;
    }

    private SearchEnd? RunRungs(in Signal signal, PeakList peaks, double limit)
    {
        SearchEnd? end = shortcut?.Run(plan.Rungs, signal, peaks, limit, isAlone: !plan.CanScanCompletely);
        return end == SearchEnd.Unlikely && hasUnseenRipples ? null : end;
    }

    /// <summary>Cheap rungs find a strong point, and a population a weak one. Costly rungs suit wide bounds.</summary>
    private SearchEnd? RunRungsAndPrefixes(PrefixClimb climb, in Signal signal, PeakList peaks, double limit)
    {
        double cheap = Math.Min(limit, tools.Meter.Spent + (Plan.FirstPopulation * plan.Prefixes!.CostOfEach));
        SearchEnd? end = shortcut?.Run(plan.Rungs, signal, peaks, cheap, isAlone: false);
        if (end is not null)
        {
            return end;
        }

        bool isSettled = climb.Run(signal, peaks, limit);
        if (isSettled)
        {
            return SearchEnd.Unlikely;
        }

        // The rungs take the list's peaks for points that they have subtracted, so they run only if it has none.
        bool hasPoint = peaks.Count > 0 && peaks.Best.Height > new NoiseLevel(plan.Status, signal).Height;
        return hasPoint ? null : RunRungs(signal, peaks, limit);
    }
}
