using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Searching;

/// <summary>
/// The search for the maximum of a function that is too wide to scan, and need hold no point. Each member of a
/// population moves to the highest place on a plane of two axes through it, and the lower half is dropped after every
/// few planes. The rounds are the same whatever the budget, so a larger one can only add to what is found.
/// </summary>
internal sealed class PlaneAscent(Plan plan, ObjectiveTools tools, PeakFinder finder)
{
    // The population doubles from round to round. Past the last size, further rounds do as well as larger ones.
    private const int FirstMembers = 16, MostMembers = 4096;

    // The planes between two halvings, and the members that are left to be climbed to their peaks.
    private const int PlanesPerHalving = 3, Finalists = 8;

    // The C# around a scan, and around a climb, costs as much as this many terms.
    private const double ScanOverhead = 700, ClimbOverhead = 10_000;

    private readonly ScaledBounds bounds = plan.Objective.Bounds;
    private readonly Population population = new(plan.Objective.Bounds, MostMembers);
    private readonly TileScanner[] scanners =
        Array.ConvertAll(plan.Planes, plane => new TileScanner(plan.Objective, plane.Tiling, tools));

    private readonly double scanCost =
        plan.Planes.Max(plane => plane.Tiling.TransformCost) + plan.Objective.Terms.Count + ScanOverhead;

    /// <summary>Adds to the list, in as many rounds as this much work pays for, and at least one.</summary>
    public void Run(in Signal signal, PeakList peaks, double work)
    {
        int size = FirstMembers;
        for (int round = 0; round == 0 || work >= CostOf(size); round++)
        {
            work -= CostOf(size);
            Round(signal, peaks, size, seed: round);
            size = Math.Min(2 * size, MostMembers);
        }
    }

    private double CostOf(int size) => (2.0 * size * PlanesPerHalving * scanCost)
        + (Finalists * (ClimbOverhead + (Rung.ClimbPasses * plan.Objective.Terms.Count)));

    private void Round(in Signal signal, PeakList peaks, int size, int seed)
    {
        population.Scatter(size, seed);
        for (int step = 1; population.Count > Finalists; step++)
        {
            int plane = (step + seed) % scanners.Length;
            for (int member = 0; member < population.Count; member++)
            {
                population.SetHeight(member, MoveOnPlane(signal, plane, population[member]));
            }

            if (step % PlanesPerHalving == 0)
            {
                population.KeepHighest(population.Count / 2);
            }
        }

        for (int member = 0; member < population.Count; member++)
        {
            finder.Climb(signal, population[member], peaks);
        }
    }

    /// <returns>About the height that it reaches.</returns>
    private double MoveOnPlane(in Signal signal, int plane, double[] point)
    {
        // The tile is as near to being centred on the point as the bounds allow.
        double[] box = plan.Planes[plane].Box;
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Math.Clamp(point[j], box[j] - bounds.Half[j], bounds.Half[j] - box[j]);
        }

        Tile tile = scanners[plane].Scan(signal.Planes, point);
        tile.Top(tile.HighestNode, point);
        bounds.Confine(point);
        return tile.Highest;
    }
}
