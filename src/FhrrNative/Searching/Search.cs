using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Searching;

/// <summary>
/// Finds the highest peak of a vector. It stops at a proof if the vector allows one, and otherwise scans completely.
/// Only where that is costly does it try the shortcut first.
/// </summary>
internal sealed class Search(Plan plan, Toolkit tools, PeakFinder finder, TileScanner tiles)
{
    // A function may hold no point for the rungs to find, so they get only this share of the budget.
    private const double RungsShareOfMaximum = 0.2;

    private readonly CompleteSearch complete = new(plan, tools.Meter, finder, tiles);
    private readonly QuickProof? quick = plan.QuickRung is { } rung ? new(plan, rung, tools, finder) : null;
    private readonly Shortcut? shortcut = plan.Rungs.Length > 0 ? new(plan, tools, finder) : null;
    private readonly ManyStarts starts = new(plan.Objective.Bounds, tools.Meter, finder);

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
        if (quick?.Holds(signal, peaks) == true)
        {
            return SearchEnd.RuledOut;
        }

        return RunWithoutScan(signal, peaks, limit) ?? complete.Run(signal, peaks, limit, out troughDepth);
    }

    /// <summary>Adds to the list by the shortcut, if there is one, until the work spent passes the limit.</summary>
    /// <returns>Null if a complete scan should follow.</returns>
    public SearchEnd? RunWithoutScan(in Signal signal, PeakList peaks, double limit)
    {
        SearchEnd? end = shortcut?.Run(signal, peaks, limit);
        if (end == SearchEnd.RuledOut)
        {
            return end;
        }

        bool isSettled = end == SearchEnd.Unlikely && !plan.IsExhaustive && !hasUnseenRipples;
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
    /// The same for any function. No statistical test ends it, and what no scan covers is tried at random.
    /// </summary>
    /// <returns>Whether a higher peak was ruled out.</returns>
    public bool Maximize(in Signal signal, PeakList peaks)
    {
        peaks.Clear();
        double limit = tools.Meter.Spent + plan.Budget;
        if (plan.CanScanCompletely)
        {
            return complete.Run(signal, peaks, limit, out _) == SearchEnd.RuledOut;
        }

        if (shortcut?.Run(signal, peaks, tools.Meter.Spent + (RungsShareOfMaximum * plan.Budget)) == SearchEnd.RuledOut)
        {
            return true;
        }

        starts.Run(signal, peaks, limit);
        return false;
    }
}
