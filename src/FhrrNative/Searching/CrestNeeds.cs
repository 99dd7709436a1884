using FhrrNative.Planning;

namespace FhrrNative.Searching;

/// <summary>
/// The least that matters in a tile: of a peak's height, of its crest's ceiling, and of its crest's value.
/// </summary>
internal readonly record struct CrestNeeds(double Height, double Ceiling, double Floor)
{
    /// <summary>
    /// For a peak higher than the best. It is allowed any sharpness, or twice the usual with the scan's whole error.
    /// Across the tiles, one that is below the noise is allowed only what noise does.
    /// </summary>
    /// <param name="scan">The scan that the tile is part of.</param>
    /// <param name="noise">The vector's noise.</param>
    /// <param name="best">The height of the best peak known.</param>
    /// <param name="depth">The depth of the tile's deepest trough.</param>
    /// <param name="slack">The most that the scan can be out.</param>
    public static CrestNeeds OfHigher(CompleteScan scan, in NoiseLevel noise, double best, double depth, double slack)
    {
        double higher = Math.Min(
            AtNode(best, scan.WhiteAcross, depth), AtNode(Math.Max(best, noise.Height), scan.SharpAcross, depth));
        double sharpest = AtNode(higher, scan.WorstInside, depth), sharp = AtNode(higher, scan.SharpInside, depth);
        return new(best, Math.Min(higher, best - slack), Math.Min(sharpest, sharp - slack));
    }

    /// <summary>These, lowered for a rival. It bears only on the status, and is allowed what noise does.</summary>
    public CrestNeeds WithRivals(CompleteScan scan, in NoiseLevel noise)
    {
        double rival = Math.Max(noise.RivalHeight(Height), noise.Height), lower = rival * scan.WhiteAcross;
        return rival < Height ? new(rival, Math.Min(Ceiling, lower), Math.Min(Floor, lower * scan.SharpInside)) : this;
    }

    /// <summary>What a peak of this height may show at a node, given the share that it keeps.</summary>
    /// <remarks>The fall is set by the largest swing nearby, which in a signed sum may be a trough.</remarks>
    private static double AtNode(double height, double share, double depth) =>
        height - ((1 - share) * Math.Max(Math.Abs(height), depth));
}
