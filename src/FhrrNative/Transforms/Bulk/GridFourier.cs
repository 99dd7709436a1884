using System.Runtime.CompilerServices;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Bulk;

/// <summary>
/// Between a grid of nodes m and one of cells c, both numbered from their middles, by the factor
/// exp(2πi·m·c / length) / spectrum(2π·m / length) on each axis. The spectrum is that of the cells' window.
/// </summary>
internal sealed unsafe class GridFourier(Kernel kernel, WindowGrid nodes, WindowGrid cells, int[] lengths)
{
    public (double[] Re, double[] Im) ToCells(double[] values) => Transform(values, null, toCells: true);

    /// <returns>The real parts.</returns>
    public double[] ToNodes(double[] re, double[] im) => Transform(re, im, toCells: false).Re;

    // Each step transforms the fastest axis and makes it the slowest, so the last leaves them in their first order.
    private (double[] Re, double[] Im) Transform(double[] re, double[]? im, bool toCells)
    {
        for (int j = 0; j < lengths.Length; j++)
        {
            var fourier = new ComplexFourier(lengths[j]);
            Line ofNodes = new(nodes.Halves[j], m => 1 / KaiserBessel.Spectrum(Math.Tau * m / fourier.Length));
            Line ofCells = new(cells.Halves[j], _ => 1);
            (re, im) = toCells ? Step(fourier, ofNodes, ofCells, re, im) : Step(fourier, ofCells, ofNodes, re, im);
        }

        return (re, im!);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Re, double[] Im) Step(ComplexFourier fourier, Line from, Line to, double[] re, double[]? im)
    {
        int lines = re.Length / from.Count, length = fourier.Length;
        double[] newRe = GC.AllocateUninitializedArray<double>(lines * to.Count);
        double[] newIm = GC.AllocateUninitializedArray<double>(lines * to.Count);

        // The kernel's transform has the other sign, so each result is at minus its index.
        int[] sources = [.. Enumerable.Range(-from.Half, from.Count).Select(index => (length + index) % length)];
        int[] places =
            [.. Enumerable.Range(-to.Half, to.Count).Select(index => fourier.PlaceOf((length - index) % length))];
        var work = new PinnedBuffer<float>(2 * fourier.Stride);
        float* workRe = work.Pointer, workIm = workRe + fourier.Stride;
        for (int line = 0; line < lines; line++)
        {
            work.Span.Clear();
            for (int i = 0, at = line * sources.Length; i < sources.Length; i++, at++)
            {
                workRe[sources[i]] = (float)(from.Factors[i] * re[at]);
                workIm[sources[i]] = im is null ? 0 : (float)(from.Factors[i] * im[at]);
            }

            fourier.Forward(kernel, workRe);
            for (int i = 0, at = line; i < places.Length; i++, at += lines)
            {
                newRe[at] = to.Factors[i] * workRe[places[i]];
                newIm[at] = to.Factors[i] * workIm[places[i]];
            }
        }

        GC.KeepAlive(work);
        GC.KeepAlive(fourier);
        return (newRe, newIm);
    }

    /// <summary>The indices from −half to half along one axis, each with a factor.</summary>
    private readonly struct Line(int half, Func<int, double> factor)
    {
        public int Half { get; } = half;

        public int Count => Factors.Length;

        public double[] Factors { get; } = [.. Enumerable.Range(-half, (2 * half) + 1).Select(factor)];
    }
}
