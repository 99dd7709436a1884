using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;

namespace FhrrNative.Searching;

/// <summary>One thread's means of finding peaks and judging them, wired together.</summary>
internal sealed class SearchWorkspace
{
    public SearchWorkspace(Plan plan)
    {
        Plan = plan;
        Tools = new(plan.Objective, plan.LargestSubset, plan.Levels);
        Tiles = new(plan.Objective, plan.Complete.Tiling, Tools);
        Peaks = new(plan.Objective);
        Finder = new(plan, Tools);
        Search = new(plan, Tools, Finder, Tiles);
        Rules = new(plan.Status, Tools, Tiles);
        Errors = new(plan.Status, Tools);
    }

    public Plan Plan { get; }

    public ObjectiveTools Tools { get; }

    public TileScanner Tiles { get; }

    public PeakList Peaks { get; }

    public PeakFinder Finder { get; }

    public PeakSearch Search { get; }

    public StatusRules Rules { get; }

    public StandardErrors Errors { get; }
}
