using System.Numerics;

namespace FhrrNative.Benchmarks.Workloads;

/// <summary>One point in the plane, with a corruption that may treat its elements unequally.</summary>
/// <param name="Name">What is done to it.</param>
/// <param name="Space">The basis.</param>
/// <param name="Corrupt">Gives an element of the corrupted vector.</param>
internal sealed record UnevenWorkload(string Name, SspSpace Space, Func<UnevenWorkload.Element, Complex> Corrupt)
{
    private const double Bound = 5, Interval95 = 1.96;

    private static readonly SspSpace Flat = SspSpace.Random(2, 1024, seed: 1);
    private static readonly SspSpace Bell = SspSpace.Gaussian(2, 1024, seed: 1);

    // Grid modules, each 1.42 times as fine as the last.
    private static readonly SspSpace Modules =
        SspSpace.Hexagonal(2, [.. Enumerable.Range(0, 8).Select(module => 0.4 * Math.Pow(1.42, module))], 4);

    /// <summary>Those that the errors and the false-alarm rate should hold for.</summary>
    public static UnevenWorkload[] Covered =>
    [
        new("White noise, σ = 1", Flat, e => e.Clean + e.Noise(1)),
        new("White noise, σ = 0.001", Flat, e => e.Clean + e.Noise(0.001)),
        new("White noise, n = 48", SspSpace.Random(2, 48, seed: 1), e => e.Clean + e.Noise(0.3)),
        new("Noise, then normalising", Flat, e => Unit(e.Clean + e.Noise(2))),
        new("Phase jitter that grows with frequency", Modules, e => e.Clean * Phasor(e.Noise(0.3 * e.Speed).Real)),
        new("Noise in the fast elements", Bell, e => e.Clean + e.Noise(0.05 + (e.Speed * e.Speed))),
        new("Half of the elements missing, as zeros", Flat, e => e.Random.Next(2) * (e.Clean + e.Noise(0.5))),
        new("1% huge elements, then normalising", Flat, e => Unit(WithOutliers(e))),
        new("A mild low-pass filter", Flat, e => (LowPass(e, 1) * e.Clean) + e.Noise(0.1)),
        new("The same, σ = 0.0003", Flat, e => (LowPass(e, 1) * e.Clean) + e.Noise(0.0003)),
        new("A strong low-pass filter", Flat, e => (LowPass(e, 4) * e.Clean) + e.Noise(0.1)),
        new("A high-pass filter", Flat, e => ((1 - LowPass(e, 1)) * e.Clean) + e.Noise(0.1)),
        new("4-bit phases", Flat, e => Quantized(e.Clean)),
        new("4-bit phases, each row 16 times", Repeated(SspSpace.Random(2, 64, seed: 1), 16), e => Quantized(e.Clean)),
        new("Noise in the slow elements", Flat, e => e.Clean + e.Noise(e.Speed < 0.7 ? 2 : 0.2)),
    ];

    /// <summary>Those that break one or the other.</summary>
    public static UnevenWorkload[] Uncovered =>
    [
        new("1% huge elements", Flat, WithOutliers),
        new("The point drifts by 0.02", Flat, e => (e.Clean * Phasor(0.02 * e.Phases[0])) + e.Noise(0.1)),
        new("A common phase, in a one-sided basis", Shifted(Flat), e => (e.Clean * Phasor(0.1)) + e.Noise(0.3)),
        new("60% of the elements silent, as angle 0", Flat, e => e.Random.NextDouble() < 0.6 ? 1 : e.Clean),
    ];

    /// <returns>
    /// The share of vectors that are ok; of their 95% intervals that hold the point; and of vectors that are ok when
    /// random phases take the point's place.
    /// </returns>
    public (double Ok, double Covered, double FalseAlarms) Run(int vectors)
    {
        var random = new Random(1);
        var decoder = new SspDecoder(Space, Bounds.Symmetric(Bound));
        double[][] rows = [.. Space.GetPhases().Cast<double>().Chunk(Space.Axes)];
        double rms = Math.Sqrt(rows.Average(row => row.Sum(phase => phase * phase)));
        double[] speeds = Array.ConvertAll(rows, row => double.Hypot(row[0], row[1]) / rms);
        DecodeResult Decode(Func<double[], double> angle) => decoder.Decode(
            rows.Select((row, k) => Corrupt(new(Phasor(angle(row)), row, speeds[k], random))).ToArray());

        double ok = 0, covered = 0, alarms = 0;
        for (int i = 0; i < vectors; i++)
        {
            double[] truth = [.. rows[0].Select(_ => 0.9 * Bound * ((2 * random.NextDouble()) - 1))];
            DecodeResult hit = Decode(row => (row[0] * truth[0]) + (row[1] * truth[1]));
            if (hit.Status == DecodeStatus.Ok)
            {
                ok++;
                bool Holds(double x, int j) => Math.Abs(x - hit.Point[j]) <= Interval95 * hit.StandardError[j];
                covered += truth.Where(Holds).Count();
            }

            alarms += Decode(_ => Math.Tau * random.NextDouble()).Status == DecodeStatus.Ok ? 1 : 0;
        }

        return (ok / vectors, covered / (Space.Axes * ok), alarms / vectors);
    }

    private static Complex Phasor(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Complex Unit(Complex z) => z / z.Magnitude;

    private static double LowPass(Element e, double strength) => Math.Exp(-strength * e.Speed * e.Speed);

    private static Complex Quantized(Complex z) => Phasor(Math.Round(z.Phase * 16 / Math.Tau) * Math.Tau / 16);

    private static Complex WithOutliers(Element e) => e.Clean + e.Noise(e.Random.NextDouble() < 0.01 ? 100 : 0.3);

    private static SspSpace Repeated(SspSpace space, int times) =>
        Rebuilt(space, space.Size * times, (phases, k, j) => phases[k % space.Size, j]);

    private static SspSpace Shifted(SspSpace space) =>
        Rebuilt(space, space.Size, (phases, k, j) => phases[k, j] + Math.PI);

    private static SspSpace Rebuilt(SspSpace space, int size, Func<double[,], int, int, double> phase)
    {
        double[,] old = space.GetPhases(), phases = new double[size, space.Axes];
        for (int i = 0; i < phases.Length; i++)
        {
            phases[i / space.Axes, i % space.Axes] = phase(old, i / space.Axes, i % space.Axes);
        }

        return SspSpace.FromPhases(phases);
    }

    /// <summary>A clean element, its row of the basis, and that row's length over the RMS length.</summary>
    public sealed record Element(Complex Clean, double[] Phases, double Speed, Random Random)
    {
        /// <summary>Gaussian, with this standard deviation on each part.</summary>
        public Complex Noise(double sigma) =>
            sigma * Math.Sqrt(-2 * Math.Log(1 - Random.NextDouble())) * Phasor(Math.Tau * Random.NextDouble());
    }
}
