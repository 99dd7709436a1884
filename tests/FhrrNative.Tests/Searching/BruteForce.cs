using System.Numerics;

namespace FhrrNative.Tests.Searching;

/// <summary>
/// The decoder as the formulas give it, in double precision and without the library: the similarity on a fine grid,
/// and then a compass search from each of the best local maxima. Everything in the library is a faster way to this.
/// </summary>
internal sealed class BruteForce
{
    // The fastest element turns by this much from node to node.
    private const double RadiansPerStep = Math.PI / 4;
    private const int Refined = 8, Halvings = 7;

    private readonly double[,] phases;
    private readonly double[][] ticks;
    private readonly GridValues grid;

    public BruteForce(double[,] phases, (double Lower, double Upper)[] box)
    {
        this.phases = phases;
        ticks = [.. box.Select((range, j) => Ticks(range.Lower, range.Upper, RadiansPerStep / Fastest(phases, j)))];
        grid = new(phases, ticks);
    }

    /// <summary>Whether the similarity is the modulus of the complex one, and not its real part.</summary>
    public bool IgnoresPhase { get; init; }

    public static double Fastest(double[,] phases, int axis) =>
        Enumerable.Range(0, phases.GetLength(0)).Max(k => Math.Abs(phases[k, axis]));

    /// <summary>Re Σ z exp(−i a·x) / (‖z‖ √n), over the elements z and their rows a of the base phases.</summary>
    public double Similarity(Complex[] vector, IReadOnlyList<double> point)
    {
        Complex sum = 0;
        double energy = 0;
        for (int k = 0; k < vector.Length; k++)
        {
            double angle = 0;
            for (int j = 0; j < point.Count; j++)
            {
                angle += phases[k, j] * point[j];
            }

            sum += vector[k] * Complex.FromPolarCoordinates(1, -angle);
            energy += (vector[k] * Complex.Conjugate(vector[k])).Real;
        }

        return (IgnoresPhase ? sum.Magnitude : sum.Real) / Math.Sqrt(energy * vector.Length);
    }

    /// <summary>The highest similarity in the box.</summary>
    public double Highest(Complex[] vector)
    {
        List<double> values = grid.Of(vector);
        if (IgnoresPhase)
        {
            List<double> imaginary = grid.Of(Array.ConvertAll(vector, z => -Complex.ImaginaryOne * z));
            values = [.. values.Zip(imaginary, double.Hypot)];
        }

        return Enumerable.Range(0, values.Count)
            .Where(node => IsLocalMaximum(values, node))
            .OrderByDescending(node => values[node])
            .Take(Refined)
            .Max(node => Refine(vector, Point(node)));
    }

    private static double[] Ticks(double lower, double upper, double longestStep)
    {
        int steps = 1 + (int)((upper - lower) / longestStep);
        return [.. Enumerable.Range(0, steps + 1).Select(i => lower + (i * (upper - lower) / steps))];
    }

    private bool IsLocalMaximum(List<double> values, int node)
    {
        for (int j = 0, stride = 1; j < ticks.Length; stride *= ticks[j++].Length)
        {
            int index = node / stride % ticks[j].Length;
            if ((index > 0 && values[node - stride] > values[node])
                || (index < ticks[j].Length - 1 && values[node + stride] > values[node]))
            {
                return false;
            }
        }

        return true;
    }

    private double[] Point(int node)
    {
        var point = new double[ticks.Length];
        for (int j = 0; j < point.Length; node /= ticks[j++].Length)
        {
            point[j] = ticks[j][node % ticks[j].Length];
        }

        return point;
    }

    private double Refine(Complex[] vector, double[] point)
    {
        double best = Similarity(vector, point);
        for (int halving = 1; halving <= Halvings; halving++)
        {
            for (int move = 0; move < 2 * point.Length; move++)
            {
                int j = move / 2;
                double[] trial = [.. point];
                double step = Math.ScaleB(ticks[j][1] - ticks[j][0], -halving) * (move % 2 == 0 ? 1 : -1);
                trial[j] = Math.Clamp(point[j] + step, ticks[j][0], ticks[j][^1]);
                double value = Similarity(vector, trial);
                (best, point) = value > best ? (value, trial) : (best, point);
            }
        }

        return best;
    }
}
