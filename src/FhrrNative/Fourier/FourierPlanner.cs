namespace FhrrNative.Fourier;

/// <summary>
/// Chooses the cheapest way to transform a size. Costs count 16-lane multiply-adds on every back end, so that a size
/// has one plan.
/// </summary>
internal sealed class FourierPlanner
{
    private const int Lanes = 16;

    // A call into the kernel takes about as long as this many multiply-adds.
    private const int CallCost = 100;

    // Starting and storing one vector of a product takes about as long as this many.
    private const int StoreCost = 6;

    // Twiddling and gathering, for each element of the vector.
    private const int ReorderCost = 2;

    // A product with one row waits for its matrix to come from the cache.
    private const int DirectPenalty = 3;

    // Bluestein's four transforms and the passes between them, in transforms of the padded size.
    private const int BluesteinTransforms = 7;

    // Past this, one factor's matrix outgrows the second-level cache.
    private const int MaxFactor = 512;

    private readonly int size;
    private readonly Dictionary<int, (double Cost, int Radix)> best = [];

    private FourierPlanner(int size) => this.size = size;

    public static RealFourier Plan(int size)
    {
        FourierPlanner exact = new(size);
        FourierPlanner padded = new(SmoothSize(BluesteinFourier.LeastPaddedSize(size)));
        return exact.Cheapest(1).Cost <= BluesteinTransforms * padded.Cheapest(1).Cost
            ? exact.Build()
            : new BluesteinFourier(size, padded.Build());
    }

    // The first multiple of a vector's length, from least on, with no prime factor above 5.
    private static int SmoothSize(int least)
    {
        for (int vectors = Vectors(least); ; vectors++)
        {
            int rest = vectors;
            foreach (int prime in (ReadOnlySpan<int>)[2, 3, 5])
            {
                while (rest % prime == 0)
                {
                    rest /= prime;
                }
            }

            if (rest == 1)
            {
                return vectors * Lanes;
            }
        }
    }

    private static int Vectors(int floats) => (floats + Lanes - 1) / Lanes;

    private static double ProductCost(int rows, int columns, int depth) =>
        (double)rows * Vectors(columns) * (depth + StoreCost);

    private RealFourier Build()
    {
        List<int> radices = [];
        for (int modulus = 1; Cheapest(modulus).Radix > 1; modulus *= radices[^1])
        {
            radices.Add(Cheapest(modulus).Radix);
        }

        return radices.Count == 0 ? new DirectFourier(size) : new MixedRadixFourier(size, radices);
    }

    // The cheapest way on from stages whose radices multiply to modulus. A radix of 1 means no more stages.
    private (double Cost, int Radix) Cheapest(int modulus)
    {
        if (best.TryGetValue(modulus, out (double Cost, int Radix) choice))
        {
            return choice;
        }

        int length = size / modulus;
        choice = (FinishCost(modulus), 1);
        for (int radix = 2; radix <= Math.Min(length / 2, MaxFactor); radix++)
        {
            if (length % radix == 0)
            {
                double cost = StageCost(modulus, radix) + Cheapest(modulus * radix).Cost;
                choice = cost < choice.Cost ? (cost, radix) : choice;
            }
        }

        return best[modulus] = choice;
    }

    private double StageCost(int modulus, int radix)
    {
        int next = modulus * radix;
        int calls = 2 * ((modulus / 2) + 1);
        return (calls * (double)CallCost) + ProductCost(next + 2, size / next, modulus == 1 ? radix : 2 * radix);
    }

    private double FinishCost(int modulus)
    {
        int length = size / modulus;
        if (length > MaxFactor)
        {
            return double.PositiveInfinity;
        }

        return modulus == 1
            ? DirectPenalty * ProductCost(1, size + 2, size)
            : (2 * CallCost) + ProductCost(modulus + 2, 2 * length, length) + (ReorderCost * (double)size);
    }
}
