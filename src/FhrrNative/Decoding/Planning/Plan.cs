using FhrrNative.Kernels;

namespace FhrrNative.Decoding;

/// <summary>Everything about a search that depends only on the space, the bounds and the options.</summary>
internal sealed class Plan
{
    // Below this many nodes, slow terms alone make every rung cheap, and pairs are not worth finding.
    private const double NodesWorthPairs = 20_000;

    public Plan(SspSpace space, Bounds bounds, DecoderOptions options)
    {
        Space = space;
        Kernel = Backends.Get(options.Backend);
        Domain = new(space, bounds);
        Layout = new(space, Domain, Kernel);
        Direct = new(Layout.Phases, space.Axes);
        Budget = (options.Budget ?? Math.Max(20_000, (1 << 30) / space.Size)) * space.Size;
        double ThresholdFor(int terms) =>
            NoiseModel.Threshold(terms, Array.ConvertAll(Domain.Half, h => 2 * h), options.FalseAlarmRate);
        Threshold = ThresholdFor(Direct.Count);
        Repeats = Repeats.Find(Layout.Phases, space.Axes, ThresholdFor);

        List<TermSet> subsets = TermSets.Slowest(Layout.Phases, Domain);
        if (Ladder.Exhaustive(Direct, Domain.Half, Kernel).Grid.Nodes > NodesWorthPairs)
        {
            subsets.AddRange(TermSets.ClosestPairs(Layout.Phases, Domain));
        }

        var ladder = new Ladder(Direct, subsets, Kernel);
        Rungs = [.. ladder.Plan(Domain.Half, Threshold, Budget)];
        LargestSubset = subsets.Count == 0 ? 0 : subsets.Max(set => set.Stride);
        if (options.Method == DecodeMethod.Auto)
        {
            RequireRungs();

            // Built now, so that the first hard vector neither waits nor allocates.
            Array.ForEach(Rungs, rung => rung.Grid.Prepare());
        }

        SideLobes = new(this, ladder);
    }

    public SspSpace Space { get; }

    public Kernel Kernel { get; }

    public Domain Domain { get; }

    public TermLayout Layout { get; }

    public TermSet Direct { get; }

    public int LargestSubset { get; }

    /// <summary>The most work for one search, in evaluated terms.</summary>
    public double Budget { get; }

    /// <summary>The similarity below which a peak is no better than noise.</summary>
    public double Threshold { get; }

    public Repeats? Repeats { get; }

    public Rung[] Rungs { get; }

    public SideLobes SideLobes { get; }

    public void RequireRungs()
    {
        if (Rungs.Length == 0)
        {
            double lobes = Domain.Half.Aggregate(1.0, (all, h) => all * Math.Max(1, 2 * h / SspSpace.LobeInRadians));
            throw new ArgumentException(
                FormattableString.Invariant(
                    $"No search of {lobes:G3} lobes fits a budget of {Budget / Space.Size:G6} passes. ")
                + "Narrow the bounds, use a larger length scale or a larger vector, or raise the budget.");
        }
    }
}
