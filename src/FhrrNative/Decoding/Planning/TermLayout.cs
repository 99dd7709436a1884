using FhrrNative.Kernels;

namespace FhrrNative.Decoding;

/// <summary>
/// Which elements of a vector become terms of the direct objective. Zero rows say nothing about the point and are
/// left out. In a conjugate-symmetric basis each element is averaged with its mirror image, which halves the work
/// and counts each independent sample once, whether or not the two share their noise.
/// </summary>
internal sealed unsafe class TermLayout
{
    public TermLayout(SspSpace space, Domain domain, Kernel kernel)
    {
        int n = space.Size, d = space.Axes;
        double[] a = space.ScaledPhases;
        bool Cancel(int k, int other)
        {
            for (int j = 0; j < d; j++)
            {
                if (Math.Abs(a[(j * n) + k] + a[(j * n) + other]) * domain.Unit[j] * (1 + domain.Half[j]) > 1e-5)
                {
                    return false;
                }
            }

            return true;
        }

        int zeroAt = space.Spectrum == SpectrumOrder.Centered ? n / 2 : 0, half = (n - 1) / 2;
        int[] positive = [.. Enumerable.Range(zeroAt + 1, half).Where(k => k < n)];
        int Mirror(int k) => ((2 * zeroAt) - k + n) % n;
        int[] moving = Array.FindAll(positive, k => !Cancel(k, k));
        bool folded = moving.Length > 2 * d && Array.TrueForAll(positive, k => Cancel(k, Mirror(k)));
        Rows = folded ? moving : [.. Enumerable.Range(0, n).Where(k => !Cancel(k, k))];
        Mirrors = folded ? Array.ConvertAll(Rows, Mirror) : null;
        Leftovers = [.. Enumerable.Range(0, n).Except(Rows).Except(Mirrors ?? [])];
        Copies = folded ? 2 : 1;
        IsHalfSpectrum = folded && Rows.Length == half;
        ZeroAt = zeroAt;

        int m = Rows.Length;
        var raw = new double[m * d];
        Phases = new double[m * d];
        for (int j = 0; j < d; j++)
        {
            for (int k = 0; k < m; k++)
            {
                raw[(j * m) + k] = a[(j * n) + Rows[k]];
                Phases[(j * m) + k] = raw[(j * m) + k] * domain.Unit[j];
            }
        }

        if (Array.Exists(domain.Centre, c => c != 0))
        {
            Shift = new(2 * TermSet.Pad(m));
            fixed (double* phases = raw, point = Array.ConvertAll(domain.Centre, c => -c))
            fixed (ComplexF* z = new ComplexF[m])
            {
                kernel.Encode(m, d, phases, point, z);
                kernel.Split(m, z, null, null, Shift.Pointer, Shift.Pointer + TermSet.Pad(m));
            }
        }
    }

    /// <summary>The element behind each term.</summary>
    public int[] Rows { get; }

    /// <summary>The mirror image of each of <see cref="Rows"/>, if the basis is conjugate-symmetric.</summary>
    public int[]? Mirrors { get; }

    /// <summary>The elements that are in no term. They count only towards the reported similarity.</summary>
    public int[] Leftovers { get; }

    /// <summary>How many elements each term stands for.</summary>
    public int Copies { get; }

    /// <summary>The terms are exactly the positive frequencies of a real vector, in order.</summary>
    public bool IsHalfSpectrum { get; }

    /// <summary>The element that holds frequency 0 of a real vector.</summary>
    public int ZeroAt { get; }

    /// <summary>The terms' phases in the domain's units, axis by axis.</summary>
    public double[] Phases { get; }

    /// <summary>The planes that move the centre of the bounds to the origin, unless it is there already.</summary>
    public PinnedBuffer<float>? Shift { get; }
}
