using System.Numerics;

namespace FhrrNative.Tests.Searching;

/// <summary>
/// The highest similarity in a box, in double precision and without the library: a grid twice as fine as the
/// decoder's, and then a compass search from each of its best local maxima.
/// </summary>
internal sealed class BruteForce
{
    private const double RadiansPerStep = Math.PI / 4;
    private const int Refined = 8, Halvings = 7;

    private readonly double[,] phases;
    private readonly (double Lower, double Upper)[] box;
    private readonly int[] counts;
    private readonly double[] steps;

    // For each axis and node, the cosines of all the phases and then their sines.
    private readonly double[][][] waves;

    public BruteForce(double[,] phases, (double Lower, double Upper)[] box)
    {
        this.phases = phases;
        this.box = box;
        counts = [.. box.Select((range, j) =>
            2 + (int)((range.Upper - range.Lower) * Fastest(phases, j) / RadiansPerStep))];
        steps = [.. box.Select((range, j) => (range.Upper - range.Lower) / (counts[j] - 1))];
        waves = [.. box.Select((_, j) => Enumerable.Range(0, counts[j]).Select(i => Wave(j, i)).ToArray())];
    }

    /// <summary>Whether the similarity is the modulus of the complex one, and not its real part.</summary>
    public bool IgnoresPhase { get; init; }

    private int Size => phases.GetLength(0);

    public static double Fastest(double[,] phases, int axis) =>
        Enumerable.Range(0, phases.GetLength(0)).Max(k => Math.Abs(phases[k, axis]));

    public double Similarity(Complex[] vector, IReadOnlyList<double> point)
    {
        Complex sum = 0;
        double energy = 0;
        for (int k = 0; k < Size; k++)
        {
            double angle = 0;
            for (int j = 0; j < box.Length; j++)
            {
                angle += phases[k, j] * point[j];
            }

            (double sin, double cos) = Math.SinCos(angle);
            sum += vector[k] * new Complex(cos, -sin);
            energy += (vector[k].Real * vector[k].Real) + (vector[k].Imaginary * vector[k].Imaginary);
        }

        return (IgnoresPhase ? sum.Magnitude : sum.Real) / Math.Sqrt(energy * Size);
    }

    public double Highest(Complex[] vector)
    {
        List<double> values = Scan(vector, 1);
        if (IgnoresPhase)
        {
            values = [.. values.Zip(Scan(vector, -Complex.ImaginaryOne), double.Hypot)];
        }

        return Enumerable.Range(0, values.Count)
            .Where(node => IsLocalMaximum(values, node))
            .OrderByDescending(node => values[node])
            .Take(Refined)
            .Max(node => Refine(vector, Point(node)));
    }

    private static double Dot(double[] a, double[] b)
    {
        Vector<double> sums = default;
        int k = 0;
        for (; k + Vector<double>.Count <= a.Length; k += Vector<double>.Count)
        {
            sums += new Vector<double>(a, k) * new Vector<double>(b, k);
        }

        double sum = Vector.Sum(sums);
        for (; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    private double[] Wave(int axis, int index)
    {
        var wave = new double[2 * Size];
        for (int k = 0; k < Size; k++)
        {
            (wave[Size + k], wave[k]) = Math.SinCos(phases[k, axis] * (box[axis].Lower + (index * steps[axis])));
        }

        return wave;
    }

    private List<double> Scan(Complex[] vector, Complex factor)
    {
        var values = new List<double>();
        Complex[] turned = Array.ConvertAll(vector, z => z * factor);
        Scan([.. turned.Select(z => z.Real), .. turned.Select(z => z.Imaginary)], box.Length - 1, values);
        return values;
    }

    /// <summary>Adds the values on the axes up to this one, with the first varying fastest.</summary>
    private void Scan(double[] z, int axis, List<double> values)
    {
        if (axis == 0)
        {
            values.AddRange(waves[0].Select(wave => Dot(z, wave)));
            return;
        }

        int n = Size;
        var turned = new double[2 * n];
        foreach (double[] wave in waves[axis])
        {
            for (int k = 0; k < n; k++)
            {
                turned[k] = (z[k] * wave[k]) + (z[n + k] * wave[n + k]);
                turned[n + k] = (z[n + k] * wave[k]) - (z[k] * wave[n + k]);
            }

            Scan(turned, axis - 1, values);
        }
    }

    private bool IsLocalMaximum(List<double> values, int node)
    {
        for (int j = 0, stride = 1; j < counts.Length; stride *= counts[j++])
        {
            int index = node / stride % counts[j];
            if ((index > 0 && values[node - stride] > values[node])
                || (index < counts[j] - 1 && values[node + stride] > values[node]))
            {
                return false;
            }
        }

        return true;
    }

    private double[] Point(int node)
    {
        var point = new double[box.Length];
        for (int j = 0; j < point.Length; node /= counts[j++])
        {
            point[j] = box[j].Lower + (node % counts[j] * steps[j]);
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
                double step = Math.ScaleB(steps[j], -halving) * (move % 2 == 0 ? 1 : -1);
                trial[j] = Math.Clamp(point[j] + step, box[j].Lower, box[j].Upper);
                double value = Similarity(vector, trial);
                (best, point) = value > best ? (value, trial) : (best, point);
            }
        }

        return best;
    }
}
