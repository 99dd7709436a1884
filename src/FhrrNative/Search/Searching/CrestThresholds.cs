using FhrrNative.Scanning;
using FhrrNative.Status;

namespace FhrrNative.Searching;

/// <summary>
/// What a crest must reach to be climbed: its peak's least height, that peak's least <c>Tile.UpperBound</c>, and the
/// least value at its node.
/// </summary>
internal readonly record struct CrestThresholds(double Height, double UpperBound, double Floor)
{
    /// <summary>
    /// For a peak higher than the best. It may have any curvature, or twice the usual one with the scan's whole error.
    /// On axes that the tiles lack, one below the noise is allowed only the usual curvature.
    /// </summary>
    /// <param name="scan">The scan that the tile is part of.</param>
    /// <param name="noise">The vector's noise.</param>
    /// <param name="best">The height of the best peak known.</param>
    /// <param name="depth">The depth of the tile's deepest trough.</param>
    /// <param name="slack">The scan's greatest error.</param>
    public static CrestThresholds OfHigher(
        ScanPlan scan, in NoiseLevel noise, double best, double depth, double slack)
    {
        double higher = Math.Min(
            AtNode(best, scan.WhiteAcross, depth), AtNode(Math.Max(best, noise.Height), scan.SharpAcross, depth));
        double sharpest = AtNode(higher, scan.WorstInside, depth), sharp = AtNode(higher, scan.SharpInside, depth);
        return new(best, Math.Min(higher, best - slack), Math.Min(sharpest, sharp - slack));
    }

    /// <summary>These, lowered for a rival. That bears only on the status, so it has the usual curvature.</summary>
    public CrestThresholds WithRivals(ScanPlan scan, in NoiseLevel noise)
    {
        double rival = Math.Max(noise.RivalHeight(Height), noise.Height), lower = rival * scan.WhiteAcross;
        double floor = Math.Min(Floor, lower * scan.SharpInside);
        return rival < Height ? new(rival, Math.Min(UpperBound, lower), floor) : this;
    }

    /// <summary>What a peak of this height may show at a node, given the share that it keeps.</summary>
    /// <remarks>The fall is set by the largest swing nearby, which in a signed sum may be a trough.</remarks>
    private static double AtNode(double height, double share, double depth) =>
        height - ((1 - share) * Math.Max(Math.Abs(height), depth));
}
