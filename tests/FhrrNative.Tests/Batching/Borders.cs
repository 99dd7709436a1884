using System.Numerics;

namespace FhrrNative.Tests.Batching;

/// <summary>Draws vectors that sweep across each border between statuses, for bounds of ±5 about a centre.</summary>
internal sealed class Borders(SspSpace space, int seed, double centre = 0)
{
    public const double Bound = 5;

    private const int FarPoints = 8;

    private readonly Random random = new(seed);

    private readonly double[] speeds = [.. Enumerable.Range(0, space.Size).Select(k => Math.Sqrt(
        Enumerable.Range(0, space.Axes).Sum(j => Math.Pow(space.ScaledPhases[(j * space.Size) + k], 2))))];

    /// <summary>So many vectors of each kind, the kinds taking turns.</summary>
    public FhrrVector[] Draw(int each)
    {
        Func<Complex[]>[] kinds =
        [
            () => Noisy(Point(), 0),
            () => Noisy(Point(), 1),
            () => Noisy(Point(), 3),
            () => Noisy(new Complex[space.Size], 1),
            () => Noisy(Sum(Point(), Between(0.6, 1), Point()), 1),
            () => Noisy(ClosePair(), 0.7),
            () => Noisy(Point(Bound + 0.3), 1),
            () => Noisy(Point(Bound + 3), 1),
            () => Noisy(Point(Bound + 25), 0.5),
            () => Noisy(Sum(Point(Bound + 10), Between(0.1, 1), Point()), 0.7),
            () => Noisy(Sum(Point(), Between(-2, -0.3), Point()), 0.7),
            () => Noisy(Filtered(Point(Bound + 4)), 0.4),
            () => Noisy(Scaled(Point(), Complex.FromPolarCoordinates(1, Between(0, Math.Tau))), 1),
            () => Scaled(Noisy(Point(), 1), Math.Pow(10, Between(-20, 20))),
            () => Scaled(Point(), random.Next(2) == 0 ? 0 : double.NaN),
            () => Noisy(EqualInEqualRows(), 0.1),
        ];
        return [.. Enumerable.Range(0, each).SelectMany(_ => kinds).Select(kind => Narrow(kind()))];
    }

    private static FhrrVector Narrow(Complex[] z) => new(Array.ConvertAll(z, element => (ComplexF)element));

    private static Complex[] Scaled(Complex[] z, Complex factor) => Array.ConvertAll(z, element => element * factor);

    private static Complex[] Sum(Complex[] first, double weight, Complex[] second) =>
        [.. first.Zip(second, (a, b) => a + (weight * b))];

    private double Between(double least, double most) => least + ((most - least) * random.NextDouble());

    private Complex[] At(double[] point) => [.. space.Encode(point).Span.ToArray().Select(z => (Complex)z)];

    private double[] Place(double reach) =>
        [.. Enumerable.Range(0, space.Axes).Select(_ => centre + Between(-reach, reach))];

    private Complex[] Point(double reach = Bound) => At(Place(reach));

    private Complex[] ClosePair()
    {
        double[] first = Place(Bound);
        return Sum(At(first), Between(-1, 1), At(Array.ConvertAll(first, x => x + Between(-2, 2))));
    }

    /// <summary>Many far points are noise that is the same wherever the basis repeats a row.</summary>
    private Complex[] EqualInEqualRows() => Enumerable.Range(0, FarPoints)
        .Aggregate(Scaled(Point(), Between(0, 5)), (sum, _) => Sum(sum, 1, Point(100 * Bound)));

    /// <summary>Through a band of speeds of any place and width.</summary>
    private Complex[] Filtered(Complex[] z)
    {
        double fastest = speeds.Max(), middle = Between(0, fastest), width = Between(0.05, 0.6) * fastest;
        return [.. z.Zip(speeds, (element, speed) => element * Math.Exp(-Math.Pow((speed - middle) / width, 2)))];
    }

    /// <summary>With noise up to this level at 150 elements, and as much more as the size bears.</summary>
    private Complex[] Noisy(Complex[] z, double most)
    {
        double sigma = most * Math.Sqrt(space.Size / 150.0) * Between(0, 1.2);
        Complex Gaussian() =>
            Complex.FromPolarCoordinates(Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())), Between(0, Math.Tau));
        return Array.ConvertAll(z, element => element + (sigma * Gaussian()));
    }
}
