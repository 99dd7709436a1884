using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FhrrNative.Kernels;

namespace FhrrNative.Bulk;

/// <summary>
/// The window φ(u) = I₀(β√(1 − (2u / Width)²)) / I₀(β). For a wave of up to π / <see cref="Oversampling"/> radians a
/// node, Σ φ(m − u)·exp(iθm) over the nodes m is exp(iθu) times the window's spectrum at θ, to about 1e-6.
/// </summary>
internal static unsafe class KaiserBessel
{
    /// <summary>The nodes that it reaches.</summary>
    public const int Width = 8;

    public const double Oversampling = 2;

    private const double Beta = 0.98 * Math.PI * Width * (1 - (0.5 / Oversampling));

    // It is tabulated at this many places between two nodes. Lines between them are good to 6e-7.
    private const int Intervals = 512;

    private static readonly double Peak = BesselI0(Beta);
    private static readonly PinnedBuffer<float> Table = Tabulate();

    public static double Spectrum(double angle)
    {
        double root = Math.Sqrt((Beta * Beta) - (angle * angle * Width * Width / 4));
        return Width * Math.Sinh(root) / (root * Peak);
    }

    /// <summary>Writes the weights of the nodes around a positive place.</summary>
    /// <returns>The first of those nodes.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Weigh(double place, double* weights)
    {
        double fine = place * Intervals;
        long interval = (long)fine;
        float* row = Table.Pointer + (interval % Intervals * Width);
        Vector256<float> start = Vector256.Load(row), share = Vector256.Create((float)(fine - interval));
        Vector256<float> between = ManagedLanes.MulAdd(share, Vector256.Load(row + Width) - start, start);
        Vector256.WidenLower(between).Store(weights);
        Vector256.WidenUpper(between).Store(weights + (Width / 2));
        return (nint)(interval / Intervals) - (Width / 2) + 1;
    }

    private static PinnedBuffer<float> Tabulate()
    {
        var table = new PinnedBuffer<float>((Intervals + 1) * Width);
        for (int i = 0; i < table.Length; i++)
        {
            (int interval, int node) = Math.DivRem(i, Width);
            double z = 2 * (node - (Width / 2) + 1 - ((double)interval / Intervals)) / Width;
            table.Span[i] = (float)(BesselI0(Beta * Math.Sqrt(1 - (z * z))) / Peak);
        }

        return table;
    }

    private static double BesselI0(double x)
    {
        const double Negligible = 1e-12;
        double sum = 1, term = 1;
        for (int k = 1; term > Negligible * sum; k++)
        {
            term *= x * x / (4 * k * k);
            sum += term;
        }

        return sum;
    }
}
