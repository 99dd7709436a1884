using FhrrNative.Spaces;

namespace FhrrNative;

public sealed partial class SspSpace
{
    /// <summary>A space with base phases uniform in ±π, whose similarity kernel is a sinc on each axis.</summary>
    /// <param name="axes">The number of coordinates in a point.</param>
    /// <param name="size">The number of elements in a vector.</param>
    /// <param name="seed">Gives the same basis on every platform and in every release.</param>
    public static SspSpace Random(int axes, int size, long seed)
    {
        CheckShape(axes, size);
        var random = new SeededRandom(seed);
        var phases = new double[size, axes];
        for (int k = 0; k < size; k++)
        {
            for (int j = 0; j < axes; j++)
            {
                phases[k, j] = Math.PI * random.NextSigned();
            }
        }

        return FromPhases(phases);
    }
}
