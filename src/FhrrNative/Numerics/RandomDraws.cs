using System.Numerics;

namespace FhrrNative.Numerics;

/// <summary>
/// Distributions over <see cref="SeededRandom"/> that give the same bits on every platform. The order of the
/// arithmetic is part of every seed's meaning.
/// </summary>
internal sealed class RandomDraws(long state)
{
    private readonly SeededRandom random = new(state);

    public static RandomDraws For(DrawPurpose purpose, long seed) => new(Mix(Mix(seed) ^ (long)purpose));

    public static RandomDraws ForName(string name, long seed) =>
        For(DrawPurpose.Name, name.Aggregate(seed, (hash, unit) => Mix(hash) ^ unit));

    /// <summary>Uniform in [−1, 1).</summary>
    public double Signed() => random.NextSigned();

    public Complex OnCircle()
    {
        (double x, double y, double square) = InDisc();
        return new(x / Math.Sqrt(square), y / Math.Sqrt(square));
    }

    /// <summary>Two independent standard normal numbers, by the polar method.</summary>
    public Complex GaussianPair()
    {
        (double x, double y, double square) = InDisc();
        double factor = Math.Sqrt(-2 * PortableMath.Log(square) / square);
        return new(x * factor, y * factor);
    }

    public double[] Gaussians(int count)
    {
        var values = new double[count];
        for (int j = 0; j < count; j++)
        {
            values[j] = GaussianPair().Real;
        }

        return values;
    }

    private static long Mix(long value) => (long)new SeededRandom(value).NextBits();

    private (double X, double Y, double Square) InDisc()
    {
        while (true)
        {
            double x = random.NextSigned(), y = random.NextSigned();
            double square = (x * x) + (y * y);
            if (square is > 0 and < 1)
            {
                return (x, y, square);
            }
        }
    }
}
