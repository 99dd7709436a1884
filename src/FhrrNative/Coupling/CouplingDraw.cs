using FhrrNative.Numerics;

namespace FhrrNative.Coupling;

/// <summary>For each phase, draws target differences and takes the unused partner that comes nearest to each.</summary>
internal static class CouplingDraw
{
    private const int MostCouplings = 1 << 25;

    // Differences below this share of the width come from duplicate or mirrored rows, and locate nothing.
    private const double Zero = 1e-6;

    public static PhaseCoupling[] Draw(SspSpace space, Bounds bounds, CSimOptions options)
    {
        int n = space.Size, d = space.Axes;
        if ((long)n * options.CouplingsPerPhase * d > MostCouplings)
        {
            throw new ArgumentException("The couplings would not fit in memory. Use fewer couplings per phase.");
        }

        // Measured in widths, every axis has the same distribution. Equal rows are offered as one partner.
        double[] widths =
            [.. bounds.Ranges.Select(range => options.Width ?? Math.PI / (Math.Sqrt(d) * (range.Upper - range.Lower)))];
        double Phase(int k, int j) => space.ScaledPhases[(j * n) + k] / widths[j];
        int[] partners = [.. Enumerable.Range(0, n).DistinctBy(k => Enumerable.Range(0, d).Aggregate(
            0UL, (hash, j) =>
                new SeededRandom((long)hash ^ BitConverter.DoubleToInt64Bits(Phase(k, j) + 0.0)).NextBits()))];
        int m = partners.Length;
        var tree = new PhaseTree(
            [.. Enumerable.Range(0, m * d).Select(i => Phase(partners[i % m], i / m))], m, d, !options.DifferencesOnly);
        var random = new SeededRandom(options.Seed);
        var (couplings, target, found) =
            (new List<PhaseCoupling>(), new double[d], new int[options.CouplingsPerPhase + 2]);
        for (int k = 0; k < n; k++)
        {
            int start = couplings.Count;
            bool Take(int code)
            {
                var coupling = new PhaseCoupling(k, partners[code < 0 ? ~code : code], code < 0);
                double size = 0;
                for (int j = 0; j < d; j++)
                {
                    size += Math.Abs(
                        Phase(k, j) + (coupling.IsSum ? Phase(coupling.Second, j) : -Phase(coupling.Second, j)));
                }

                bool fresh = size > Zero && coupling.Second != k && couplings.IndexOf(coupling, start) < 0;
                couplings.AddRange(fresh ? [coupling] : []);
                return fresh;
            }

            for (int drawn = 0; drawn < options.CouplingsPerPhase; drawn++)
            {
                for (int j = 0; j < d; j++)
                {
                    target[j] = Phase(k, j) - Sample(options, random);
                }

                int count = tree.Nearest(target, found.AsSpan(0, drawn + 3));
                for (int i = 0; i < count && !Take(found[i]);)
                {
                    i++;
                }
            }
        }

        return [.. couplings];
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
                while (random.NextUnit() > Math.Pow(double.SinPi(4 * u) / (4 * Math.PI * u), 2))
                {
                    u = random.NextSigned();
                }

                return 4 * u;
            default:
                return u;
        }
    }
}
