using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Tiles;

/// <summary>
/// The first axis of a tile, which lies along the lanes of a vector. Its positive phases are cut into boxes that do
/// not overlap, and a term is made of the eight modes of its box: one block. Only the real part is wanted, so a term
/// with a negative phase is conjugated.
/// </summary>
internal readonly struct BoxedAxis
{
    public const int Modes = Kernel.Block / 2;

    /// <summary>The nodes come in mirrored pairs of whole blocks.</summary>
    public const int NodeMultiple = 2 * Kernel.Block;

    // Eight modes fit a box that sweeps 5π with an RMS error of 0.017, which goes as the 8.1th power of the sweep.
    private const double WidestSweep = 5 * Math.PI, WidestError = 0.017, SweepPower = 8.1;

    // This box is fitted to 1e-6, the rounding of single precision. The modes of a narrower one are too alike to fit.
    private const double NarrowestSweep = 1.5 * Math.PI;

    // The best modes lie just beyond the box, and between Chebyshev's spacing and even spacing: the more even the
    // wider the box. These shares were found by search.
    private const double ModeOverreach = 1.02, NarrowEvenness = 0.25, WideEvenness = 0.6;

    private readonly TileAxis axis;

    public BoxedAxis(TileAxis axis, double tolerance)
    {
        this.axis = axis;
        double widest = Math.Max(WidestSweep * Math.Pow(tolerance / WidestError, 1 / SweepPower), NarrowestSweep);
        Boxes = Math.Max((int)Math.Ceiling(axis.Sweep / widest), 1);
    }

    public int Boxes { get; }

    private double BoxSweep => Math.Max(axis.Sweep / Boxes, NarrowestSweep);

    public WaveFit Fit()
    {
        double half = BoxSweep / 2, wideness = (BoxSweep - NarrowestSweep) / (WidestSweep - NarrowestSweep);
        double evenness = double.Lerp(NarrowEvenness, WideEvenness, wideness);
        double Frequency(int m) =>
            ModeOverreach * half * double.Lerp(double.CosPi((m + 0.5) / Modes), 1 - ((2.0 * m + 1) / Modes), evenness);
        return new([.. Enumerable.Range(0, Modes).Select(Frequency)], half, _ => 1);
    }

    /// <summary>The box of a term with this positive end angle, and the angle from the box's centre.</summary>
    public (int Box, double Delta) Place(double angle)
    {
        int box = Math.Min((int)(angle / BoxSweep), Boxes - 1);
        return (box, angle - Centre(box));
    }

    /// <summary>The table of fhrr_expand_real, times a scale.</summary>
    public PinnedBuffer<float> Table(WaveFit fit, double scale)
    {
        int half = axis.Nodes / 2;
        var table = new PinnedBuffer<float>(Boxes * Modes * axis.Nodes);
        for (int mode = 0; mode < Boxes * Modes; mode++)
        {
            double frequency = Centre(mode / Modes) + fit.Frequencies[mode % Modes];
            Span<float> row = table.Span.Slice(mode * axis.Nodes, axis.Nodes);
            for (int i = 0; i < half; i++)
            {
                Complex wave = scale * fit.Wave(frequency, (i + 0.5) / axis.HalfSteps);
                row[i] = (float)wave.Real;
                row[half + i] = (float)-wave.Imaginary;
            }
        }

        return table;
    }

    private double Centre(int box) => (box + 0.5) * BoxSweep;
}
