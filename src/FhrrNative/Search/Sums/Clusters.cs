using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Groups the atoms that must be fitted together. Others overlap only by chance, about 1/√n, so that fitting one
/// cluster after another converges in a few sweeps.
/// </summary>
internal static class Clusters
{
    /// <summary>No cluster has more, on any number of axes.</summary>
    public const int Largest = MostUnknowns / 2;

    // Up to this many unknowns, one cluster of all the atoms costs no more than several.
    private const int FewUnknowns = 48;

    // Past this many, solving a cluster takes longer than its passes do. It always has room for a few atoms.
    private const int MostUnknowns = 128, LeastRoom = 4;

    // In RMS radians. Past the first, which is about three lobes, two atoms widen each other's errors by a few percent
    // at most. Atoms with different carriers overlap only if their symbols are alike, and then only at the same place.
    private const double SameCarrierReach = 6, OtherCarrierReach = 0.3;

    public static List<List<Atom>> Of(List<Atom> atoms, DirectObjective objective, int unknownsPerAtom)
    {
        if (atoms.Count * unknownsPerAtom <= FewUnknowns)
        {
            return atoms.Count > 0 ? [atoms] : [];
        }

        int room = Math.Max(MostUnknowns / unknownsPerAtom, LeastRoom);
        return Join(atoms, Links(atoms, objective, SameCarrierReach, OtherCarrierReach), room);
    }

    /// <summary>The groups, of any size, in which atoms of one carrier are within a reach of one another.</summary>
    public static List<List<Atom>> Linked(List<Atom> atoms, DirectObjective objective, double reach) =>
        Join(atoms, Links(atoms, objective, reach, otherCarrierReach: 0), room: atoms.Count);

    /// <summary>Single linkage: joins the nearest atoms first, as far as there is room.</summary>
    private static List<List<Atom>> Join(List<Atom> atoms, IEnumerable<(double, int, int)> links, int room)
    {
        List<int>[] clusterOf = [.. Enumerable.Range(0, atoms.Count).Select(i => new List<int> { i })];
        foreach ((_, int first, int second) in links.Order())
        {
            List<int> kept = clusterOf[first], joined = clusterOf[second];
            if (kept != joined && kept.Count + joined.Count <= room)
            {
                kept.AddRange(joined);
                joined.ForEach(i => clusterOf[i] = kept);
            }
        }

        return [.. clusterOf.Distinct().Select(cluster => cluster.ConvertAll(i => atoms[i]))];
    }

    private static IEnumerable<(double Squared, int First, int Second)> Links(
        List<Atom> atoms, DirectObjective objective, double sameCarrierReach, double otherCarrierReach)
    {
        for (int first = 0; first < atoms.Count; first++)
        {
            for (int second = 0; second < first; second++)
            {
                double reach = atoms[first].Carrier == atoms[second].Carrier ? sameCarrierReach : otherCarrierReach;
                double squared = objective.SquaredDistance(atoms[first].Point, atoms[second].Point);
                if (squared < reach * reach)
                {
                    yield return (squared, first, second);
                }
            }
        }
    }
}
