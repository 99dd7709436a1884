using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The Cooley–Tukey transform, with each stage's butterflies as matrix products.</summary>
/// <remarks>
/// After stages whose radices multiply to P, with L = Size / P, the data are rows Y[k][c] = Σ x[rL + c]·W(P)^(rk),
/// one for each residue k of the frequency modulo P. The input is real, so of k and P − k only one is kept. A stage
/// splits each row with a matrix of its own, which has the twiddle factors folded in. Once the rows are too short to
/// fill vectors that way, they are twiddled and all multiplied from the right by one Fourier matrix.
/// </remarks>
internal sealed unsafe class MixedRadixFourier : RealFourier
{
    private readonly Stage[] stages;
    private readonly int rows;
    private readonly int rowLength;
    private readonly int plane;
    private readonly PinnedBuffer<float> twiddles;
    private readonly PinnedBuffer<float> rowRoots;

    // Where each bin lies in the last product. The sign bit marks one that lies there as its conjugate.
    private readonly PinnedBuffer<int> places;

    public MixedRadixFourier(int size, IReadOnlyList<int> radices)
        : base(size)
    {
        stages = new Stage[radices.Count];
        List<int> residues = [0];
        int modulus = 1;
        for (int s = 0; s < stages.Length; s++)
        {
            stages[s] = PlanStage(ref residues, modulus, radices[s]);
            modulus *= radices[s];
            plane = Math.Max(plane, Aligned(residues.Count * (size / modulus)));
        }

        rows = residues.Count;
        rowLength = size / modulus;
        twiddles = new PinnedBuffer<float>(2 * plane);
        places = new PinnedBuffer<int>(Bins);
        for (int row = 0; row < rows; row++)
        {
            for (int c = 0; c < rowLength; c++)
            {
                int place = (row * rowLength) + c;
                (twiddles.Span[place], twiddles.Span[plane + place]) = Root((long)residues[row] * c, size);
                int bin = residues[row] + (modulus * c);
                places.Span[Math.Min(bin, size - bin)] = bin < Bins ? place : place | int.MinValue;
            }
        }

        rowRoots = PlanRowRoots();
    }

    public override int ScratchFloats => 4 * plane;

    public override long Bytes =>
        twiddles.Bytes + rowRoots.Bytes + places.Bytes + stages.Sum(stage => stage.Roots.Bytes);

    private int RootStride => Aligned(2 * rowLength);

    protected override void Transform(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        float* source = hrr;
        float* target = scratch;
        for (int s = 0; s < stages.Length; s++)
        {
            SplitRows(kernel, stages[s], source, target, toPlanes: s == stages.Length - 1);
            source = target;
            target = target == scratch ? scratch + (2 * plane) : scratch;
        }

        kernel.Twiddle(rows * rowLength, twiddles.Pointer, twiddles.Pointer + plane, source, source + plane);
        for (int part = 0; part < 2; part++)
        {
            Matrix values = new(source + (part * plane), rowLength);
            Matrix roots = new(rowRoots.Pointer + (part * rowLength * RootStride), RootStride);
            kernel.MatMul(rows, 2 * rowLength, rowLength, values, roots, part == 1, new(target, 2 * rowLength));
        }

        Gather(Bins, places.Pointer, (long*)target, (long*)half);
    }

    // As a little-endian long, a complex number has the sign of its imaginary part in the top bit.
    private static void Gather(nint count, int* places, long* values, long* half)
    {
        for (nint k = 0; k < count; k++)
        {
            long place = places[k];
            half[k] = values[place & int.MaxValue] ^ (place & long.MinValue);
        }
    }

    // A row holds its real parts and then its imaginary parts, except that the last stage writes two whole planes.
    private void SplitRows(Kernel kernel, Stage stage, float* source, float* target, bool toPlanes)
    {
        int length = stage.Length;
        int width = 2 * stage.Radix;
        float* roots = stage.Roots.Pointer;
        int depth = stage.Radix; // The first row, of residue 0, has no imaginary parts.
        foreach (int count in stage.Children)
        {
            Matrix row = new(source, length);
            if (toPlanes)
            {
                kernel.MatMul(count, length, depth, new(roots, 2 * width), row, false, new(target, length));
                Matrix imaginary = new(target + plane, length);
                kernel.MatMul(count, length, depth, new(roots + width, 2 * width), row, false, imaginary);
                target += count * length;
            }
            else
            {
                kernel.MatMul(2 * count, length, depth, new(roots, width), row, false, new(target, length));
                target += 2 * count * length;
            }

            source += width * length;
            roots += 2 * count * width;
            depth = width;
        }
    }

    private Stage PlanStage(ref List<int> residues, int modulus, int radix)
    {
        int next = modulus * radix;
        List<int> kept = new((next / 2) + 1);
        int[] children = new int[residues.Count];
        for (int row = 0; row < children.Length; row++)
        {
            // The children of a row that is its own conjugate come in conjugate pairs.
            int end = 2 * residues[row] % modulus == 0 ? (next / 2) + 1 : next;
            for (int k = residues[row]; k < end; k += modulus)
            {
                kept.Add(k);
                children[row]++;
            }
        }

        PinnedBuffer<float> roots = new(4 * radix * kept.Count);
        for (int child = 0; child < kept.Count; child++)
        {
            Span<float> block = roots.Span.Slice(4 * radix * child, 4 * radix);
            for (int r = 0; r < radix; r++)
            {
                (float re, float im) = Root((long)r * kept[child], next);
                (block[r], block[radix + r], block[(2 * radix) + r], block[(3 * radix) + r]) = (re, -im, im, re);
            }
        }

        residues = kept;
        return new Stage(radix, Size / next, children, roots);
    }

    // The Fourier matrix of a row with interleaved columns, followed by i times that matrix.
    private PinnedBuffer<float> PlanRowRoots()
    {
        PinnedBuffer<float> roots = new(2 * rowLength * RootStride);
        for (int c = 0; c < rowLength; c++)
        {
            var forReal = (ComplexF*)(roots.Pointer + (c * RootStride));
            var forImaginary = (ComplexF*)(roots.Pointer + ((rowLength + c) * RootStride));
            for (int k = 0; k < rowLength; k++)
            {
                forReal[k] = Root(c * k, rowLength);
                forImaginary[k] = new ComplexF(-forReal[k].Imaginary, forReal[k].Real);
            }
        }

        return roots;
    }

    /// <param name="Radix">How many pieces a row is cut into.</param>
    /// <param name="Length">The length of the new rows.</param>
    /// <param name="Children">How many new rows each old one gives.</param>
    /// <param name="Roots">For each new row, the weights of its real part and then of its imaginary part.</param>
    private sealed record Stage(int Radix, int Length, int[] Children, PinnedBuffer<float> Roots);
}
