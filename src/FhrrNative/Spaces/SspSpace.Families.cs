using FhrrNative.Numerics;
using FhrrNative.Primitives;
using FhrrNative.Spaces;

namespace FhrrNative;

public sealed partial class SspSpace
{
    /// <summary>It lets the slowest rows of a multi-scale space span bounds of ±5 with one lobe.</summary>
    internal const double DefaultRatio = 16;

    // No bounds may span more lobes than this.
    private const double LargestRatio = 1e12;

    /// <summary>A space with base phases uniform in ±π, whose similarity kernel is a sinc on each axis.</summary>
    /// <param name="axes">The number of coordinates in a point.</param>
    /// <param name="size">The number of elements in a vector.</param>
    /// <param name="seed">Gives the same basis on every platform and in every release.</param>
    /// <param name="conjugateSymmetric">Mirrors the rows in FFT order, so that the HRR of a point is real.</param>
    /// <exception cref="ArgumentException">The number of axes or the size is out of range.</exception>
    public static SspSpace Random(int axes, int size, long seed, bool conjugateSymmetric = false)
    {
        var random = new SeededRandom(seed);
        double[] DrawRow(int row) => [.. Enumerable.Range(0, axes).Select(_ => Math.PI * random.NextSigned())];
        return FromRows(axes, size, conjugateSymmetric, DrawRow);
    }

    /// <summary>A space with standard normal base phases, whose similarity kernel is exp(−r² / 2).</summary>
    /// <inheritdoc cref="Random"/>
    public static SspSpace Gaussian(int axes, int size, long seed, bool conjugateSymmetric = false)
    {
        var draws = RandomDraws.For(DrawPurpose.Gaussian, seed);
        return FromRows(axes, size, conjugateSymmetric, _ => draws.Gaussians(axes));
    }

    /// <summary>
    /// A space with rows uniform in the ball of radius π. With two axes its kernel is the jinc, 2 J₁(πr) / πr.
    /// </summary>
    /// <inheritdoc cref="Random"/>
    public static SspSpace Radial(int axes, int size, long seed, bool conjugateSymmetric = false)
    {
        // A uniform point on a sphere, less two of its coordinates, is uniform in the ball.
        var draws = RandomDraws.For(DrawPurpose.Radial, seed);
        return FromRows(
            axes, size, conjugateSymmetric, _ => PortableMath.WithLength(draws.Gaussians(axes + 2), Math.PI));
    }

    /// <summary>
    /// A uniform space whose rows are scaled log-uniformly, from 1 down to 1 / <paramref name="ratio"/>. Its slow rows
    /// lead a search to the peak, so on many axes it bears far more noise than a uniform one. At the default ratio, it
    /// has 2.4 times the standard error.
    /// </summary>
    /// <param name="axes">The number of coordinates in a point.</param>
    /// <param name="size">The number of elements in a vector.</param>
    /// <param name="seed">Gives the same basis on every platform and in every release.</param>
    /// <param name="conjugateSymmetric">Mirrors the rows in FFT order, so that the HRR of a point is real.</param>
    /// <param name="ratio">From 1 to 10¹². The slowest rows should make under half a turn across the bounds.</param>
    /// <exception cref="ArgumentException">The number of axes, the size or the ratio is out of range.</exception>
    public static SspSpace MultiScale(
        int axes, int size, long seed, bool conjugateSymmetric = false, double ratio = DefaultRatio)
    {
        if (ratio is not (>= 1 and <= LargestRatio))
        {
            throw new ArgumentOutOfRangeException(nameof(ratio), "The ratio of scales must be from 1 to 1e12.");
        }

        var draws = RandomDraws.For(DrawPurpose.MultiScale, seed);
        int rows = conjugateSymmetric ? (size - 1) / 2 : size;
        double[] DrawRow(int row)
        {
            double scale = 1 / PortableMath.Power(ratio, (row + 0.5) / rows);
            return [.. Enumerable.Range(0, axes).Select(_ => Math.PI * draws.Signed() * scale)];
        }

        return FromRows(axes, size, conjugateSymmetric, DrawRow);
    }

    /// <summary>
    /// A space whose rows point to the corners of a regular simplex, as the waves of grid cells do. It has
    /// m = (axes + 1) × scales × rotations elements, or 2m + 1 if it is conjugate-symmetric.
    /// </summary>
    /// <param name="axes">The number of coordinates in a point.</param>
    /// <param name="scales">The lengths of the rows, in radians per unit.</param>
    /// <param name="rotations">How many ways the simplex is turned: evenly with two axes, at random with more.</param>
    /// <param name="seed">Chooses the rotations when there are three axes or more.</param>
    /// <param name="conjugateSymmetric">Mirrors the rows in FFT order, so that the HRR of a point is real.</param>
    /// <exception cref="ArgumentException">A scale is not positive and finite, or a count is out of range.</exception>
    public static SspSpace Hexagonal(
        int axes, ReadOnlySpan<double> scales, int rotations, long seed = 0, bool conjugateSymmetric = false)
    {
        CheckShape(axes, Limits.MaxSize);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rotations);
        double[] radii = scales.ToArray();
        if (radii.Length == 0 || !Array.TrueForAll(radii, radius => radius > 0 && double.IsFinite(radius)))
        {
            throw new ArgumentException("Give at least one scale, each positive and finite.", nameof(scales));
        }

        if (axes == 1 && rotations > 1)
        {
            throw new ArgumentException("A single axis cannot be turned; give one rotation.", nameof(rotations));
        }

        double rows = (axes + 1.0) * radii.Length * rotations;
        double size = conjugateSymmetric ? (2 * rows) + 1 : rows;
        if (size > Limits.MaxSize)
        {
            throw new ArgumentException(
                $"These scales and rotations give more than {Limits.MaxSize} elements.", nameof(rotations));
        }

        double[][] directions = [.. Simplex.Directions(axes, rotations, seed)];
        return FromRows(
            axes,
            (int)size,
            conjugateSymmetric,
            k => [.. directions[k % directions.Length].Select(value => value * radii[k / directions.Length])]);
    }

    /// <summary>
    /// Makes axes periodic by rounding each scaled phase to a whole number of turns per period. Set the length scales
    /// first: changing one afterwards stretches the period with it.
    /// </summary>
    /// <param name="periods">One for all axes, or one for each. Infinity leaves an axis as it is.</param>
    /// <exception cref="ArgumentException">
    /// A period is not positive or is too short for its axis, or their number is wrong.
    /// </exception>
    public SspSpace WithPeriods(params ReadOnlySpan<double> periods)
    {
        if (periods.Length != 1 && periods.Length != Axes)
        {
            throw new ArgumentException(
                $"There are {periods.Length} periods for {Axes} axes; give one, or one per axis.", nameof(periods));
        }

        double[,] rounded = GetPhases();
        for (int j = 0; j < Axes; j++)
        {
            double period = periods[j % periods.Length];
            if (!(period > 0))
            {
                throw new ArgumentException($"The period of axis {j} must be positive.", nameof(periods));
            }

            if (double.IsFinite(period) && !RoundToHarmonics(rounded, j, Math.Tau * lengthScales[j] / period))
            {
                throw new ArgumentException(
                    $"The period of axis {j} is shorter than its lobe; set a smaller length scale first.",
                    nameof(periods));
            }
        }

        return new(rounded, lengthScales, Spectrum);
    }

    /// <returns>Whether any phase is left above zero.</returns>
    private static bool RoundToHarmonics(double[,] rows, int axis, double fundamental)
    {
        bool any = false;
        for (int k = 0; k < rows.GetLength(0); k++)
        {
            double harmonic = Math.Round(rows[k, axis] / fundamental);
            rows[k, axis] = harmonic * fundamental;
            any |= harmonic != 0;
        }

        return any;
    }

    private static SspSpace FromRows(int axes, int size, bool conjugateSymmetric, Func<int, double[]> drawRow)
    {
        CheckShape(axes, size);
        (int first, int count) = conjugateSymmetric ? (1, (size - 1) / 2) : (0, size);
        if (count < axes)
        {
            throw new ArgumentException(
                $"A conjugate-symmetric space with {axes} axes needs {(2 * axes) + 1} elements or more.", nameof(size));
        }

        var rows = new double[size, axes];
        for (int k = first; k < first + count; k++)
        {
            double[] row = drawRow(k - first);
            for (int j = 0; j < axes; j++)
            {
                rows[k, j] = row[j];
                if (conjugateSymmetric)
                {
                    rows[size - k, j] = -row[j];
                }
            }
        }

        return FromPhases(rows);
    }
}
