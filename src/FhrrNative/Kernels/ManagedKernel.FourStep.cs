using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The four-step transform of a real vector. native/src/four_step.h explains the steps.
internal sealed unsafe partial class ManagedKernel
{
    // The floats of one column's spectrum: a vector of real parts, and one of imaginary parts.
    private const int Spectrum = 2 * Width;

    [MethodImpl(AggressiveOptimization)]
    public override RealBins FourStep(FourStepTables tables, float* x, float* scratch, Planes bins)
    {
        nint half = (nint)tables.Rows / 2;
        float* spectra = scratch, folded = spectra + (tables.Columns * Spectrum);
        FoldRows((nint)tables.Rows, (nint)tables.Columns, x, (ComplexF*)folded);
        for (nint lane = 0; lane <= half; lane += Width)
        {
            TransformColumns(tables, lane, folded, spectra);
            TransformRows(tables, lane, imaginary: false, spectra, bins.Re);
            TransformRows(tables, lane, imaginary: true, spectra, bins.Im);
            SumRows(tables, lane, spectra, bins);
        }

        return new(spectra[half % Width], spectra[Width + (half % Width)]);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void FoldRows(nint rows, nint columns, float* x, ComplexF* folded)
    {
        nint size = rows * columns;
        for (nint start = 0; 2 * start < size; start += columns)
        {
            // Lanes past a row's end are overwritten by the next row, so only the vector's own end limits a load.
            for (nint c = 0; c < columns; c += Width)
            {
                Floats value = Load(x + start + c, size - start - c);
                Floats mirror = start == 0 ? default : Load(x + size - start + c, start - c);
                StoreComplex(folded + start + c, Width, value + mirror, value - mirror);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void TransformColumns(in FourStepTables tables, nint lane, float* folded, float* spectra)
    {
        nint half = (nint)tables.Rows / 2, columns = (nint)tables.Columns, width = Planes.Pad((int)half + 1);
        float* twiddles = tables.Twiddles + lane;
        for (nint first = 0; first < columns; first += StripRows)
        {
            StripSums<Six> strip = default;
            float* factors = folded + (2 * first), roots = tables.RowRoots + lane;
            for (nint r = 0; r <= half; r++, factors += 2 * columns, roots += 2 * width)
            {
                strip.Add(factors, 2, Vector256.Load(roots), Vector256.Load(roots + width));
            }

            StripResults sums = strip.Results();
            for (int i = 0; i < StripRows && first + i < columns; i++, twiddles += 2 * width, spectra += Spectrum)
            {
                (sums[i] * Complexes.Load(twiddles, twiddles + width)).Store(spectra, spectra + Width);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void TransformRows(in FourStepTables tables, nint lane, bool imaginary, float* spectra, float* bins)
    {
        nint rows = (nint)tables.Rows, half = rows / 2, pairs = ((nint)tables.Columns - 1) / 2;
        nint own = imaginary ? Width : 0, other = Width - own;
        float* above = bins + half + lane;
        for (nint first = 0; first < pairs; first += StripRows)
        {
            StripSums<Six> strip = new(Vector256.Load(spectra + own));
            float* factors = tables.ColumnRoots + (2 * first);
            float* low = spectra + Spectrum, high = spectra + ((tables.Columns - 1) * Spectrum);
            for (; low <= high; factors += 2 * pairs, low += Spectrum, high -= Spectrum)
            {
                Floats even = Vector256.Load(low + own) + Vector256.Load(high + own);
                strip.Add(factors, 2, even, Vector256.Load(low + other) - Vector256.Load(high + other));
            }

            StripResults sums = strip.Results();
            for (int i = 0; i < StripRows && first + i < pairs; i++, above += rows)
            {
                Floats sum = sums[i].Re + sums[i].Im, difference = sums[i].Re - sums[i].Im;
                Store(above, half + 1 - lane, imaginary ? difference : sum);
                Store(above + half + 1, half - lane, imaginary ? -sum : difference);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumRows(in FourStepTables tables, nint lane, float* spectra, Planes bins)
    {
        nint half = (nint)tables.Rows / 2;
        Complexes sum = default, alternating = default;
        for (float* at = spectra + ((tables.Columns - 1) * Spectrum); at >= spectra; at -= Spectrum)
        {
            Complexes spectrum = Complexes.Load(at, at + Width);
            sum += spectrum;
            alternating = spectrum - alternating;
        }

        sum.Store(bins.Re + lane, bins.Im + lane, half - lane);
        if (tables.Columns % 2 == 0)
        {
            long last = (tables.Rows * tables.Columns / 2) - 1 - half + lane;
            new Complexes(alternating.Re, -alternating.Im).Store(bins.Re + last, bins.Im + last, half - lane);
        }

        new Complexes(sum.Re, alternating.Re).Store(spectra, spectra + Width);
    }
}
