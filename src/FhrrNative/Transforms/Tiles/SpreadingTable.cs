using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Tiles;

/// <summary>
/// Where each term goes in a tile's spectrum, and with what weights. It holds up to 72 bytes for each term.
/// </summary>
internal sealed unsafe class SpreadingTable
{
    // No more entries are summed in single precision at once, which holds the error near 1e-6.
    private const int LongestGroup = 1024;

    private readonly TileShape shape;
    private readonly PhaseTable phases;
    private readonly PinnedBuffer<int> terms, ends, corners, offsets;
    private readonly PinnedBuffer<float> modes, weights;
    private readonly Spreading spreading;

    // −1 for each term that must be conjugated first, 1 for the others, and 0 for the padding.
    private readonly PinnedBuffer<float> conjugations;

    /// <param name="shape">The tile.</param>
    /// <param name="phases">The terms' phases.</param>
    /// <param name="fits">The fit of each of the tile's factors.</param>
    public SpreadingTable(TileShape shape, PhaseTable phases, WaveFit[] fits)
    {
        this.shape = shape;
        this.phases = phases;
        int count = phases.Rows;
        var cornerOf = new int[count];
        var next = new int[shape.Blocks];
        Span<double> deltas = stackalloc double[fits.Length];
        conjugations = new(Planes.Pad(count));
        for (int k = 0; k < count; k++)
        {
            (cornerOf[k], conjugations.Span[k], _) = Place(k, deltas);
            next[cornerOf[k]]++;
        }

        // A counting sort by colour and corner, which keeps the terms of each group in order.
        int[] used = [.. Enumerable.Range(0, shape.Blocks).Where(corner => next[corner] > 0).OrderBy(Colour)];
        List<(int Corner, int End)> groups = [];
        int entries = 0;
        foreach (int corner in used)
        {
            int start = entries;
            entries += next[corner];
            next[corner] = start;
            groups.AddRange(Groups(corner, start, entries));
        }

        corners = new([.. groups.Select(group => group.Corner)]);
        ends = new([.. groups.Select(group => group.End)]);
        offsets = new(Offsets(shape));
        terms = new(count);
        modes = new(conjugations.Length * BoxedAxis.Modes);
        weights = new(count * (shape.Patch - 1));
        double squaredError = 0;
        for (int k = 0; k < count; k++)
        {
            squaredError += Enter(k, next[cornerOf[k]]++, fits, deltas);
        }

        Error = Math.Sqrt(squaredError / count);
        spreading = new()
        {
            Terms = terms.Pointer,
            Modes = modes.Pointer,
            Weights = weights.Pointer,
            Ends = ends.Pointer,
            Corners = corners.Pointer,
            Offsets = offsets.Pointer,
            Groups = groups.Count,
            Blocks = shape.Blocks,
            Patch = shape.Patch,
        };
    }

    /// <summary>The RMS over the terms of each one's greatest error.</summary>
    public double Error { get; }

    /// <summary>Writes the spectrum of a vector's terms, with the help of room for them as complex numbers.</summary>
    public void Spread(Kernel kernel, Planes values, ComplexF* joined, float* spectrum)
    {
        if (shape.IsOneBlock)
        {
            kernel.Project(conjugations.Length, values.Re, values.Im, conjugations.Pointer, modes.Pointer, spectrum);
        }
        else
        {
            kernel.Join(conjugations.Length, values.Re, values.Im, conjugations.Pointer, joined);
            kernel.Spread(spreading, joined, spectrum);
        }
    }

    private static IEnumerable<(int Corner, int End)> Groups(int corner, int start, int end)
    {
        for (; start < end; start += LongestGroup)
        {
            yield return (corner, Math.Min(start + LongestGroup, end));
        }
    }

    private static int[] Offsets(TileShape shape)
    {
        int[] offsets = [0];
        int stride = shape.Boxed.Boxes;
        foreach (BandedAxis axis in shape.Banded)
        {
            offsets = [.. Enumerable.Range(0, axis.Width).SelectMany(cell => offsets.Select(o => o + (cell * stride)))];
            stride *= axis.Cells;
        }

        return offsets;
    }

    /// <summary>
    /// Neighbouring groups add to the same blocks, so each would wait for the one before. Groups of one colour share no
    /// block. With two banded axes, a group has work enough to hide the wait.
    /// </summary>
    private int Colour(int corner) => shape.Banded is [var axis] ? corner / shape.Boxed.Boxes % axis.Width : 0;

    /// <summary>A term's first block and its two signs. Its angle from the middle of each fit is written too.</summary>
    private (int Corner, int Conjugation, int Sign) Place(int term, Span<double> deltas)
    {
        TileAxis first = shape.Factors[0];
        (double angle, int sign) = first.EndAngle(phases[term, first.Axis]);
        int conjugation = angle < 0 ? -1 : 1;
        (int corner, deltas[0]) = shape.Boxed.Place(conjugation * angle);
        int stride = shape.Boxed.Boxes;
        for (int i = 1; i < deltas.Length; i++)
        {
            TileAxis axis = shape.Factors[i];
            (double endAngle, int flip) = axis.EndAngle(phases[term, axis.Axis]);
            (int cell, deltas[i]) = shape.Banded[i - 1].Place(conjugation * endAngle);
            corner += cell * stride;
            stride *= shape.Banded[i - 1].Cells;
            sign *= flip;
        }

        return (corner, conjugation, sign);
    }

    /// <returns>The square of the term's greatest error.</returns>
    private double Enter(int term, int entry, WaveFit[] fits, Span<double> deltas)
    {
        int sign = Place(term, deltas).Sign;
        Span<double> patch = stackalloc double[shape.Patch], fitted = stackalloc double[BoxedAxis.Modes];
        double error = fits[0].Weigh(deltas[0], fitted), squaredError = WeighPatch(fits, deltas, patch);

        // The middle weight is the greatest. The modes take it over, which saves the kernel a load and a product.
        int middle = shape.Patch / 2;
        terms.Span[entry] = term;
        for (int m = 0; m < BoxedAxis.Modes; m++)
        {
            int at = shape.IsOneBlock ? (m * conjugations.Length) + entry : (entry * BoxedAxis.Modes) + m;
            modes.Span[at] = (float)(sign * fitted[m] * patch[middle]);
        }

        Span<float> others = weights.Span.Slice(entry * (shape.Patch - 1), shape.Patch - 1);
        for (int p = 0; p < others.Length; p++)
        {
            others[p] = (float)(patch[p < middle ? p : p + 1] / patch[middle]);
        }

        return squaredError + (error * error);
    }

    /// <summary>Writes the outer product of the further axes' weights, in the order of the offsets.</summary>
    /// <returns>The sum of their squared errors.</returns>
    private double WeighPatch(WaveFit[] fits, ReadOnlySpan<double> deltas, Span<double> patch)
    {
        Span<double> fitted = stackalloc double[patch.Length];
        double squaredError = 0;
        patch[0] = 1;
        int filled = 1;
        for (int i = 1; i < fits.Length; i++)
        {
            double error = fits[i].Weigh(deltas[i], fitted);
            squaredError += error * error;
            int width = shape.Banded[i - 1].Width;
            for (int p = (filled * width) - 1; p >= 0; p--)
            {
                patch[p] = patch[p % filled] * fitted[p / filled];
            }

            filled *= width;
        }

        return squaredError;
    }
}
