using System.Numerics;

namespace FhrrNative.Tests.Searching;

/// <summary>
/// Re Σ z exp(−i a·x) at every node of a grid. The exponential is a product over the axes, which saves
/// <see cref="BruteForce"/> a sine for each element and node.
/// </summary>
internal sealed class GridValues(double[,] phases, double[][] ticks)
{
    // For each axis and tick, the cosines of all the phases and then their sines.
    private readonly double[][][] waves =
        [.. ticks.Select((axis, j) => Array.ConvertAll(axis, x => Wave(phases, j, x)))];

    /// <summary>The first axis varies fastest.</summary>
    public List<double> Of(Complex[] vector)
    {
        var values = new List<double>();
        Scan([.. vector.Select(z => z.Real), .. vector.Select(z => z.Imaginary)], waves.Length - 1, values);
        return values;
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

    private static double[] Wave(double[,] phases, int axis, double x)
    {
        double[] angles = [.. Enumerable.Range(0, phases.GetLength(0)).Select(k => phases[k, axis] * x)];
        return [.. angles.Select(Math.Cos), .. angles.Select(Math.Sin)];
    }

    /// <summary>Adds the values on the axes up to this one, with the first varying fastest.</summary>
    private void Scan(double[] z, int axis, List<double> values)
    {
        if (axis == 0)
        {
            values.AddRange(waves[0].Select(wave => Dot(z, wave)));
            return;
        }

        int n = z.Length / 2;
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
}
