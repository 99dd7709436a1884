using FhrrNative.Climbing;
using FhrrNative.Planning;
using FhrrNative.Scanning;
using FhrrNative.Status;
using FhrrNative.Terms;
using FhrrNative.Tiles;

namespace FhrrNative.Searching;

/// <summary>
/// Scans the direct objective tile by tile, and climbs every crest that could be the best or its rival, unless the
/// proof rules those out.
/// </summary>
internal sealed class CompleteSearch(Plan plan, WorkMeter meter, PeakFinder finder, TileScanner scanner)
{
    // A crest within this many radians of a known peak leads to it.
    private const double CrestBasin = 0.4;

    // A trough's lowest node shows about 0.9 of its depth or more.
    public const double TroughOverNode = 1 / 0.9;

    // A tile spans dozens of ripples, so this many moves cross the broadest peak that a rung leaves a point on.
    private const int MostTileMoves = 16;

    // The climbs of one move may cost this many passes, on average.
    private const int MovePasses = 200;

    // Two tops within two nodes of each other have at most about this share of a true peak's curvature.
    public const double Flat = 0.6;

    // A top that shares a crest with a peak is at most this share of the vector's RMS modulus higher.
    private const double HiddenGain = 0.03;

    // It lies within two and a half steps, unless the basis has ridges.
    private const double HiddenReach = 1.25 * Math.PI;

    // More peaks than this of nearly the same height are aliases or noise.
    private const int MostSuspects = 3;

    private readonly PeakShape shape = new(plan.Objective.Terms);
    private readonly ScanPlan scan = plan.Complete;
    private readonly double error = plan.Complete.Tiling.Transform.Error;
    private readonly int[] nodes = new int[plan.Complete.Tiling.Shape.Nodes];
    private readonly double[] upperBounds = new double[plan.Complete.Tiling.Shape.Nodes];
    private readonly double[] centre = new double[plan.Objective.Axes], start = new double[plan.Objective.Axes];

    /// <summary>Adds to the list, and stops early if the work spent passes the limit.</summary>
    public SearchEnd Run(in Signal signal, PeakList peaks, double limit, out double depth)
    {
        var noise = new NoiseLevel(plan.Status, signal);
        depth = 0;
        for (long first = 0; first < scan.Tiling.Tiles; first += scanner.Slots)
        {
            int count = (int)Math.Min(scanner.Slots, scan.Tiling.Tiles - first);
            if (peaks.Count > 0 && meter.Spent + (count * scan.Tiling.TileCost) > limit)
            {
                return SearchEnd.BudgetExhausted;
            }

            // The higher the best peak known, the fewer crests matter, so the highest tile is searched first.
            int best = ScanTiles(signal, first, count);
            for (int i = 0; i < count; i++)
            {
                int slot = i == 0 ? best : i == best ? 0 : i;
                // A modulus has no troughs.
                depth = scanner.TrialPhases == 1 ? Math.Max(depth, -scanner.At(slot).Lowest) : 0;
                if (!TrySearchSlot(slot, signal, noise, peaks, limit))
                {
                    return SearchEnd.BudgetExhausted;
                }
            }
        }

        // The scan has climbed every rival above the noise, but a side lobe can be one even below it.
        if (noise.RivalHeight(peaks.Best.Height) < noise.Height)
        {
            finder.VisitSideLobes(signal, peaks, SideLobe.High);
        }

        return SearchEnd.RuledOut;
    }

    /// <summary>
    /// Searches one tile around the best peak, or the centre, and again wherever that finds a higher one.
    /// </summary>
    public void RunAround(in Signal signal, PeakList peaks, double limit)
    {
        var noise = new NoiseLevel(plan.Status, signal);
        double reached = double.NegativeInfinity;
        double moveCost = scan.Tiling.TileCost + (MovePasses * plan.Objective.Terms.Count);
        limit = Math.Min(limit, meter.Spent + (MostTileMoves * moveCost));
        Array.Clear(centre);
        for (int moves = 0; moves < MostTileMoves && (peaks.Count == 0 || peaks.Best.Height > reached); moves++)
        {
            if (peaks.Count > 0)
            {
                reached = peaks.Best.Height;
                peaks.Best.Point.CopyTo(centre, 0);
            }

            scanner.Scan(signal.Planes, centre);
            if (!TrySearchSlot(0, signal, noise, peaks, limit))
            {
                return;
            }
        }
    }

    /// <summary>
    /// Whether a higher top may lie so near that a scan shows one crest for both. The objective is band-limited, so
    /// the dip between two such tops is shallow: they lie on a ridge, or one is cut off by the bounds.
    /// </summary>
    public bool MayHideTop(Peak peak) =>
        scan.HasRidges || peak.DistanceOutside > 0 || shape.IsFlatterThan(peak, Flat * Math.Abs(peak.Height));

    /// <returns>The slot of the tile with the highest node.</returns>
    private int ScanTiles(in Signal signal, long first, int count)
    {
        (int Slot, float Value) highest = (0, float.NegativeInfinity);
        for (int slot = 0; slot < count; slot++)
        {
            scan.Tiling.Centre(first + slot, centre);
            float value = scanner.Scan(signal.Planes, centre, slot).Highest;
            highest = value > highest.Value ? (slot, value) : highest;
        }

        return highest.Slot;
    }

    /// <summary>Searches the tile in a slot at each of its trial phases.</summary>
    private bool TrySearchSlot(int slot, in Signal signal, in NoiseLevel noise, PeakList peaks, double limit)
    {
        for (int trial = 0; trial < scanner.TrialPhases; trial++)
        {
            if (!TrySearchTile(scanner.At(slot, trial), signal, noise, peaks, limit))
            {
                return false;
            }
        }

        return true;
    }

    /// <returns>False if the limit was passed with a crest still to climb.</returns>
    private bool TrySearchTile(in Tile tile, in Signal signal, in NoiseLevel noise, PeakList peaks, double limit)
    {
        int highest = -1;
        if (peaks.Count == 0 || tile.Highest > peaks.Best.Height)
        {
            highest = tile.HighestNode;
            Propose(tile, highest);
            finder.Climb(signal, start, peaks);
        }

        if (plan.Proof.Settles(peaks.Best.Height, signal, noise))
        {
            return true;
        }

        var allowance = new Allowance(Depth: -tile.Lowest * TroughOverNode, Slack: error * signal.Rms, Rivals: true);
        CrestThresholds least = ThresholdsFor(noise, peaks, allowance);
        if (least.Floor >= tile.Highest)
        {
            return true;
        }

        Span<int> crests = tile.Crests(plan.Objective.Kernel, least.Floor, nodes);
        if (!TryClimbAll(signal, noise, tile, Rank(tile, crests, highest, least), peaks, allowance, limit))
        {
            return false;
        }

        // The scan's error is smooth, so it hardly favours one of two tops that are side by side.
        allowance = new(allowance.Depth, Slack: scan.HasRidges ? allowance.Slack : 0, Rivals: false);
        int suspects = scan.HasRidges ? 1 : MostSuspects;
        for (int rank = 0; rank < Math.Min(peaks.Count, suspects); rank++)
        {
            if (peaks[rank].Height < peaks.Best.Height - (HiddenGain * signal.Rms) || !MayHideTop(peaks[rank]))
            {
                continue;
            }

            least = ThresholdsFor(noise, peaks, allowance);
            double reach = scan.HasRidges ? double.PositiveInfinity : HiddenReach;
            Span<int> near = tile.Near(peaks[rank].Point, reach, least.Floor, nodes);
            if (!TryClimbAll(signal, noise, tile, Rank(tile, near, highest, least), peaks, allowance, limit))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Keeps the nodes whose upperBounds matter, apart from one, and sorts them and their upperBounds upwards.
    /// </summary>
    private Span<int> Rank(in Tile tile, Span<int> some, int except, in CrestThresholds least)
    {
        int count = 0;
        foreach (int node in some)
        {
            if (node != except && tile.UpperBound(node) is double bound && bound >= least.UpperBound)
            {
                upperBounds[count] = bound;
                some[count++] = node;
            }
        }

        if (count > 1)
        {
            upperBounds.AsSpan(0, count).Sort(some[..count]);
        }

        return some[..count];
    }

    private bool TryClimbAll(
        in Signal signal,
        in NoiseLevel noise,
        in Tile tile,
        ReadOnlySpan<int> ranked,
        PeakList peaks,
        in Allowance allowance,
        double limit)
    {
        for (int i = ranked.Length - 1; i >= 0; i--)
        {
            CrestThresholds least = ThresholdsFor(noise, peaks, allowance);
            if (upperBounds[i] < least.UpperBound)
            {
                break;
            }

            Propose(tile, ranked[i]);
            if (peaks.IsKnown(start, CrestBasin))
            {
                continue;
            }

            if (meter.Spent > limit)
            {
                return false;
            }

            meter.ThrowIfCancelled();
            finder.Climb(signal, start, peaks, least.Height);
        }

        return true;
    }

    private void Propose(in Tile tile, int crest)
    {
        tile.Top(crest, start);
        plan.Objective.Bounds.Confine(start);
    }

    private CrestThresholds ThresholdsFor(in NoiseLevel noise, PeakList peaks, in Allowance allowance)
    {
        var least = CrestThresholds.OfHigher(scan, noise, peaks.Best.Height, allowance.Depth, allowance.Slack);
        return allowance.Rivals ? least.WithRivals(scan, noise) : least;
    }

    /// <summary>A tile's deepest trough, the scan's greatest error, and whether lower peaks matter.</summary>
    private readonly record struct Allowance(double Depth, double Slack, bool Rivals);
}
