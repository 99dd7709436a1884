using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Tiles;

/// <summary>
/// A further axis of a tile. Its phases are cut into evenly spaced cells, a little closer than the tile needs, and a
/// term is made of the few cells nearest to it, as in a non-uniform FFT.
/// </summary>
internal readonly struct BandedAxis
{
    // Three cells give an RMS error of 0.046 over the 3.35th power of the oversampling, from 1.4 to 3.
    private const int NarrowWidth = 3;
    private const double NarrowError = 0.046, ErrorPower = 3.35, LeastOversampling = 1.4, MostOversampling = 3;

    // Nine cells at this oversampling give 2e-7: the rounding of single precision.
    private const int ExactWidth = 9;
    private const double ExactOversampling = 1.5;

    // The taper undoes a Kaiser–Bessel window with β = this × π × width × (1 − 0.5 / oversampling). Found by search.
    private const double NarrowShape = 0.85, ExactShape = 0.97;

    private readonly TileAxis axis;
    private readonly double oversampling;

    /// <summary>A tolerance of 0 asks for single precision.</summary>
    public BandedAxis(TileAxis axis, double tolerance)
    {
        this.axis = axis;
        Width = tolerance > 0 ? NarrowWidth : ExactWidth;
        oversampling = tolerance > 0
            ? Math.Clamp(Math.Pow(NarrowError / tolerance, 1 / ErrorPower), LeastOversampling, MostOversampling)
            : ExactOversampling;
        Pairs = Math.Max((int)Math.Ceiling(axis.Sweep / Spacing), 1) + (Width / 2);
    }

    /// <summary>How many cells a term reaches.</summary>
    public int Width { get; }

    /// <summary>The number of cells on each side of 0.</summary>
    public int Pairs { get; }

    public int Cells => 2 * Pairs;

    public int Nodes => axis.Nodes;

    private double Spacing => Math.PI / oversampling;

    public WaveFit Fit()
    {
        int width = Width;
        double spacing = Spacing, shape = width == NarrowWidth ? NarrowShape : ExactShape;
        double beta = shape * Math.PI * width * (1 - (0.5 / oversampling));
        double Taper(double x)
        {
            double root = Math.Sqrt((beta * beta) - Math.Pow(width * spacing * x / 2, 2));
            return root / Math.Sinh(root) * Math.Sinh(beta) / beta;
        }

        return new([.. Enumerable.Range(-(width / 2), width).Select(m => m * spacing)], spacing / 2, Taper);
    }

    /// <summary>The first cell of a term with this end angle, and the angle from its middle cell.</summary>
    public (int Cell, double Delta) Place(double angle)
    {
        int middle = Math.Clamp((int)Math.Floor(angle / Spacing) + Pairs, Width / 2, Cells - 1 - (Width / 2));
        return (middle - (Width / 2), angle - Frequency(middle - Pairs));
    }

    /// <summary>The table of fhrr_expand.</summary>
    public PinnedBuffer<float> Table(WaveFit fit)
    {
        int half = (Nodes + 1) / 2;
        var table = new PinnedBuffer<float>(2 * half * Pairs);
        for (int i = 0; i < half; i++)
        {
            double x = ((Nodes / 2) + i - axis.HalfSteps) / axis.HalfSteps;
            for (int c = 0; c < Pairs; c++)
            {
                Complex wave = fit.Wave(Frequency(c), x);
                table.Span[2 * ((i * Pairs) + c)] = (float)wave.Real;
                table.Span[(2 * ((i * Pairs) + c)) + 1] = (float)-wave.Imaginary;
            }
        }

        return table;
    }

    private double Frequency(int cellAboveZero) => (cellAboveZero + 0.5) * Spacing;
}
