using FhrrNative.Numerics;

namespace FhrrNative.Coupling;

/// <summary>For each phase, draws target differences and takes the unused partner that comes nearest to each.</summary>
internal static class CouplingDraw
{
    // Phases of couplings, over all axes: 256 MB in double precision.
    private const int MostCouplings = 1 << 25;

    // Differences below this share of the width come from duplicate or mirrored rows, and locate nothing.
    private const double Zero = 1e-6;

    // Besides the partners taken already, the nearest rows to a target may be the row itself and its mirror image.
    private const int Unusable = 2;

    // The sinc² distribution is cut off at this zero.
    private const int SincZeros = 4;

    public static PhaseCoupling[] Draw(SspSpace space, Bounds bounds, CSimOptions options, CancellationToken token)
    {
        int n = space.Size, d = space.Axes;
        if ((long)n * options.CouplingsPerPhase * d > MostCouplings)
        {
            throw new ArgumentException("The couplings would not fit in memory. Use fewer couplings per phase.");
        }

        // Measured in widths, every axis has the same distribution. Equal rows are offered as one partner.
        double[] widths = [.. bounds.Ranges
            .Select((range, j) => range.Upper > range.Lower ? range.Upper - range.Lower : space.LobeWidths[j])
            .Select(span => options.Width ?? Math.PI / (Math.Sqrt(d) * span))];
        PhaseTable phases = new PhaseTable(space.ScaledPhases, d).Over(widths);
        int[] partners = DistinctRows(phases);
        var tree = new PhaseTree(phases.Take(partners), withNegatives: !options.DifferencesOnly);
        var random = new SeededRandom(options.Seed);
        var pairs = new List<RowPair>();
        var target = new double[d];
        var found = new SignedRow[options.CouplingsPerPhase + Unusable];
        for (int k = 0; k < n; k++)
        {
            token.ThrowIfCancellationRequested();
            int start = pairs.Count;
            for (int drawn = 0; drawn < options.CouplingsPerPhase; drawn++)
            {
                for (int j = 0; j < d; j++)
                {
                    target[j] = phases[k, j] - Sample(options, random);
                }

                int count = tree.Nearest(target, found.AsSpan(0, drawn + Unusable + 1));
                foreach (SignedRow near in found.AsSpan(0, count))
                {
                    var pair = new RowPair(k, new(partners[near.Row], near.IsNegated));
                    bool locates = pair.Second.Row != k && phases.SquaredLength(pair) > Zero * Zero;
                    if (locates && pairs.IndexOf(pair, start) < 0)
                    {
                        pairs.Add(pair);
                        break;
                    }
                }
            }
        }

        return [.. pairs.Select(pair => new PhaseCoupling(pair.First, pair.Second.Row, pair.Second.IsNegated))];
    }

    private static int[] DistinctRows(PhaseTable phases)
    {
        // Adding 0 makes −0 into +0.
        long Bits(int row, int axis) => BitConverter.DoubleToInt64Bits(phases[row, axis] + 0.0);
        ulong Hash(int row) => RowHash.Of([.. Enumerable.Range(0, phases.Axes).Select(axis => Bits(row, axis))]);
        return [.. Enumerable.Range(0, phases.Rows).DistinctBy(Hash)];
    }

    private static double Sample(CSimOptions options, SeededRandom random)
    {
        double u = random.NextSigned();
        switch (options.Distribution)
        {
            case CouplingDistribution.Band:
                return Math.CopySign(options.BandStart + ((1 - options.BandStart) * Math.Abs(u)), u);
            case CouplingDistribution.Triangular:
                return (u + random.NextSigned()) / 2;
            case CouplingDistribution.Gaussian:
                return Math.Sqrt(-2 * Math.Log(1 - random.NextUnit()) / 3) * Math.Cos(Math.PI * u);
            case CouplingDistribution.Laplace:
                return Math.CopySign(Math.Log(1 - random.NextUnit()) / Math.Sqrt(6), u);
            case CouplingDistribution.SincSquared:
                while (random.NextUnit() > Math.Pow(double.SinPi(SincZeros * u) / (SincZeros * Math.PI * u), 2))
                {
                    u = random.NextSigned();
                }

                return SincZeros * u;
            default:
                return u;
        }
    }
}
