using FhrrNative.Scanning;
using FhrrNative.Terms;

namespace FhrrNative.Planning;

/// <summary>One search: scan a grid, then climb a chain of ever sharper objectives from its best nodes.</summary>
/// <param name="Grid">What to scan.</param>
/// <param name="Chain">What to climb roughly, before Newton's method finishes on the direct objective.</param>
/// <param name="Similarity">The weakest point that this rung reliably finds.</param>
/// <param name="NodeShare">The share of a peak's height that its nearest node can be relied on to show.</param>
/// <param name="Cost">The work of a scan and one climb, in evaluated terms.</param>
internal sealed record Rung(Grid Grid, TermSet[] Chain, double Similarity, double NodeShare, double Cost)
{
    /// <summary>A climb of the direct objective costs about this many passes.</summary>
    public const int ClimbPasses = 8;

    /// <summary>Past this many, more nodes are a better use of the work than more climbs.</summary>
    public const int MostClimbs = 48;
}
