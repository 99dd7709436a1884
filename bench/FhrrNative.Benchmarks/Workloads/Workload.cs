using System.Numerics;

namespace FhrrNative.Benchmarks.Workloads;

/// <summary>A decoding problem: base phases uniform in [−π, π], and points uniform within ±Limit.</summary>
/// <param name="Axes">The number of encoded values, d.</param>
/// <param name="Noise">The deviation σ of Gaussian noise on each real and imaginary part.</param>
/// <param name="Limit">The bound on every axis.</param>
/// <param name="Size">The number of phasors, n.</param>
/// <param name="Bundle">The vector is one of this many bound pairs in a sum.</param>
/// <param name="Rival">The weight of a second encoded point.</param>
/// <param name="Unit">Whether each element is scaled back to modulus 1.</param>
public sealed record Workload(
    int Axes, double Noise, double Limit = 5, int Size = 1024, int Bundle = 1, double Rival = 0, bool Unit = true)
{
    private const int Seed = 1;

    public override string ToString() => $"d={Axes} σ={Noise} ±{Limit}" + (Size == 1024 ? "" : $" n={Size}")
        + (Bundle > 1 ? $" bundle={Bundle}" : "") + (Rival > 0 ? $" rival={Rival}" : "") + (Unit ? "" : " raw");

    /// <summary>Draws vectors. With <paramref name="real"/>, the basis is one whose HRR vectors are real.</summary>
    internal Sample Draw(int rows, bool real = false)
    {
        Random random = new(Seed);
        SspSpace space = SspSpace.Random(Axes, Size, Seed);
        space = real ? Mirror(space) : space;
        double[] points = [.. Enumerable.Range(0, rows * Axes).Select(_ => Limit * ((2 * random.NextDouble()) - 1))];
        ComplexF[] vectors = new ComplexF[rows * Size];
        space.EncodeBatch(points, vectors);
        for (int row = 0; row < rows; row++)
        {
            // The rival lies at least half of Limit away along every axis.
            double[] elsewhere =
            [
                .. points.Skip(row * Axes).Take(Axes)
                    .Select(x => ((x + (Limit * (1.5 + random.NextDouble()))) % (2 * Limit)) - Limit),
            ];
            Corrupt(vectors.AsSpan(row * Size, Size), space.Encode(elsewhere).Span, random);
        }

        return new(space, Bounds.Symmetric(Limit), points, vectors);
    }

    private static SspSpace Mirror(SspSpace space)
    {
        double[,] phases = space.GetPhases();
        for (int k = 0; k <= space.Size / 2; k++)
        {
            int twin = (space.Size - k) % space.Size;
            for (int j = 0; j < space.Axes; j++)
            {
                phases[twin, j] = twin == k ? 0 : -phases[k, j];
            }
        }

        return SspSpace.FromPhases(phases);
    }

    private static Complex Phasor(Random random) => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());

    private void Corrupt(Span<ComplexF> vector, ReadOnlySpan<ComplexF> rival, Random random)
    {
        for (int k = 0; k < vector.Length; k++)
        {
            Complex gaussian = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Phasor(random);
            Complex z = vector[k] + (Rival * (Complex)rival[k]) + (Noise * gaussian);
            for (int pair = 1; pair < Bundle; pair++)
            {
                z += Phasor(random);
            }

            vector[k] = (ComplexF)(Unit ? z / z.Magnitude : z);
        }
    }
}
