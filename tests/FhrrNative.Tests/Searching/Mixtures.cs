using System.Numerics;
using FhrrNative.Tests.Decoding;

namespace FhrrNative.Tests.Searching;

/// <summary>
/// A seeded basis and bounds of any kind, and vectors that are anything but one point in white noise.
/// </summary>
internal sealed class Mixtures
{
    private const int Families = 8, Filters = 8, Sums = 7;

    // One problem in this many has bounds too wide for a cheap complete scan.
    private const int WideEvery = 50;

    private static readonly int[] Sizes = [12, 33, 64, 97, 151, 256, 500, 1024];

    // The most periods of the fastest element across an axis, by the number of axes: ordinarily, and when wide.
    private static readonly double[] Periods = [0, 60, 14, 5, 2.5], WidePeriods = [0, 0, 110, 14, 4.5];

    private readonly Random random;
    private readonly Scene scene;
    private readonly bool real;

    public Mixtures(int seed)
    {
        random = new(seed);
        bool wide = seed % WideEvery == WideEvery - 1;
        int axes = wide ? 2 + random.Next(3) : 1 + (int)(3.2 * Math.Pow(random.NextDouble(), 1.3));
        int family = random.Next(Families);
        real = random.Next(3) == 0;
        Phases = Basis(family, axes, wide ? 151 : Sizes[random.Next(Sizes.Length)]);
        scene = new(Phases, random);
        Box = [.. Enumerable.Range(0, axes).Select(j =>
        {
            double periods = wide ? WidePeriods[axes] : Periods[axes] * Math.Pow(Uniform(0.15, 1), 1.5);
            double width = periods * Math.Tau / BruteForce.Fastest(Phases, j), lower = width * Uniform(-2, 1);
            return (lower, lower + width);
        })];
        Name = $"seed {seed}: family {family}, d={axes}, n={Phases.GetLength(0)}{(real ? " real" : "")}";
    }

    public string Name { get; }

    public double[,] Phases { get; }

    public (double Lower, double Upper)[] Box { get; }

    public SspSpace Space => scene.Space;

    public Complex[] Next()
    {
        Complex[] signal = Filter(scene.Sum(0, Parts()));
        Complex[] noise = Filter(scene.Sum(random.Next(3) == 0 ? 1e-3 : Math.Exp(Uniform(-3, 1.5))));
        Complex[] vector = [.. signal.Zip(noise, (s, n) => s + n)];
        if (random.Next(3) == 0)
        {
            // A second sum, with a filter of its own.
            vector = [.. vector.Zip(Filter(scene.Sum(0, Parts())), (a, b) => a + b)];
        }

        if (random.Next(6) == 0)
        {
            vector = Array.ConvertAll(vector, z => z == 0 ? z : z / z.Magnitude);
        }

        vector[random.Next(vector.Length)] += 1e-3;
        int n = vector.Length;
        return real ? [.. vector.Select((z, k) => z + Complex.Conjugate(vector[(n - k) % n]))] : vector;
    }

    /// <summary>
    /// A vector at any phase, or two at different ones, at times with only the elements that turn one way. The zero
    /// rows have a constant of their own, which favours one phase.
    /// </summary>
    public Complex[] NextTurned()
    {
        Complex first = Complex.FromPolarCoordinates(1, Uniform(0, Math.Tau));
        Complex second = Complex.FromPolarCoordinates(random.Next(2), Uniform(0, Math.Tau));
        bool oneSided = random.Next(4) == 0;
        double constant = random.Next(3) * 3 * Normal();
        Complex Change(Complex z, int k) => Box.Select((_, j) => Phases[k, j]).All(phase => phase == 0)
            ? z + (constant * first)
            : z * (oneSided && Phases[k, 0] < 0 ? 1e-3 : 1);
        return [.. Next().Zip(Next(), (a, b) => (first * a) + (second * b)).Select(Change)];
    }

    private double Uniform(double lower, double upper) => lower + ((upper - lower) * random.NextDouble());

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(Uniform(0, 2));

    private double Signed(double size) => random.Next(2) == 0 ? size : -size;

    private double[,] Basis(int family, int axes, int size)
    {
        if (family == 0)
        {
            int rotations = axes == 1 ? 1 : Math.Max(size / (real ? 8 : 4) / (axes + 1), 1);
            return SspSpace.Hexagonal(axes, [0.7, 1.3, 2.2, 3], rotations, random.Next(), real).GetPhases();
        }

        var phases = new double[size, axes];
        for (int k = real ? 1 : 0; k < (real ? (size + 1) / 2 : size); k++)
        {
            for (int j = 0; j < axes; j++)
            {
                phases[k, j] = family switch
                {
                    1 => Normal(),
                    2 => Normal() / Normal(),
                    3 => Signed(Uniform(2.2, 3.1)),
                    4 => random.Next(-8, 9) + (k <= axes && j == k - 1 ? 9.0 : 0),
                    5 => Signed(Math.Exp(Uniform(-3, 1))),
                    6 => Uniform(-1, 1) + (j > 0 ? 2 * phases[k, 0] : 0),
                    _ => Uniform(-Math.PI, Math.PI),
                };
                if (real)
                {
                    phases[size - k, j] = -phases[k, j];
                }
            }
        }

        return phases;
    }

    /// <summary>Mostly inside the bounds.</summary>
    private double[] Point() =>
        Array.ConvertAll(Box, range => double.Lerp(range.Lower, range.Upper, Uniform(-0.1, 1.1)));

    private double[] Near(double[] point) =>
        [.. point.Select((x, j) => x + (Uniform(-1.6, 1.6) * Space.LobeWidths[j] / Math.Sqrt(point.Length)))];

    private (double Weight, double[] Point)[] Parts()
    {
        double[] point = Point();
        return random.Next(Sums) switch
        {
            0 => [(1, point)],
            1 => [(1, point), (-1, Near(point)), (0.6, Point())],
            2 => [(1, point), (Uniform(0.9, 1.1), Near(point))],
            3 => [(1, point), (Uniform(0.9, 1.1), Point())],
            4 => [(-1, point), (Uniform(0, 0.3), Point())],
            5 => [.. Enumerable.Range(0, random.Next(2, 20)).Select(_ => (Normal(), Point()))],
            _ => [.. Enumerable.Range(0, random.Next(2, 20)).Select(_ => (random.NextDouble(), Point()))],
        };
    }

    private Complex[] Filter(Complex[] vector)
    {
        double[] speeds = [.. vector.Select((_, k) =>
            Enumerable.Range(0, Box.Length).Sum(j => Math.Pow(Phases[k, j] * Space.LobeWidths[j], 2)))];
        double[] sorted = [.. speeds.Order()];
        double cut = sorted[(int)(Uniform(0.1, 0.95) * sorted.Length)], middle = sorted[sorted.Length / 2] + 1e-9;
        int filter = random.Next(Filters);
        return [.. vector.Select((z, k) => z * filter switch
        {
            0 => speeds[k] >= cut ? 1 : 0,
            1 => speeds[k] <= cut ? 1 : 0,
            2 => Math.Min(speeds[k] / middle, 10),
            3 => Math.Exp(1.5 * Normal()),
            4 => Math.Cos(3 * Math.Sqrt(speeds[k])),
            _ => 1,
        })];
    }
}
