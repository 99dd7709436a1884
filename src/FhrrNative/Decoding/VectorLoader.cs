using System.Numerics;
using FhrrNative.Algebra;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Decoding;

/// <summary>
/// Checks a vector of any kind and magnitude, and lays it on the bench as terms of the direct objective.
/// </summary>
internal sealed unsafe class VectorLoader(Bench bench)
{
    // Outside this range of energies, products of pairs and their squares would leave single precision.
    private const double LeastEnergy = 1e-8, MostEnergy = 1e14;

    private readonly Plan plan = bench.Plan;
    private readonly TermLayout layout = bench.Plan.Layout;
    private readonly int n = bench.Plan.Space.Size;
    private readonly PinnedBuffer<ComplexF> staged = new(bench.Plan.Space.Size), picked = new(bench.Plan.Space.Size);
    private readonly PinnedBuffer<float> floats = new(2 * bench.Plan.Space.Size);
    private readonly ComplexF[] leftovers = new ComplexF[bench.Plan.Layout.Leftovers.Length];
    private PinnedBuffer<float>? fourierScratch;
    private RealFourier? fourier;
    private double energy;

    /// <summary>The whole complex vector. After a real one, only if <see cref="Load"/> was asked for it.</summary>
    public ComplexF* Elements { get; private set; }

    /// <summary>What the bench's values must be multiplied by to give the caller's.</summary>
    public double Scale { get; private set; }

    /// <returns>False if the vector holds NaN or infinity.</returns>
    public bool Load(void* vector, ElementKind kind, bool wantElements)
    {
        bench.Work = n / 2;
        Scale = 1;
        Lay(vector, kind, wantElements);
        if (energy is > LeastEnergy and < MostEnergy)
        {
            return true;
        }

        bool wide = kind is ElementKind.Complex128 or ElementKind.Hrr64 or ElementKind.Phases64;
        double largest = 0;
        for (int i = 0; i < (kind is ElementKind.Complex64 or ElementKind.Complex128 ? 2 * n : n); i++)
        {
            largest = Math.Max(largest, Math.Abs(wide ? ((double*)vector)[i] : ((float*)vector)[i]));
        }

        if (largest > 0 && double.IsFinite(largest))
        {
            Scale = largest;
            Lay(vector, kind, wantElements);
        }

        return double.IsFinite(largest);
    }

    /// <summary>The cosine between the whole vector and the encoding of a point with this mean objective.</summary>
    public double Similarity(double height, ReadOnlySpan<double> point)
    {
        double sum = height * layout.Copies * layout.Rows.Length;
        for (int i = 0; i < leftovers.Length; i++)
        {
            double phase = 0;
            for (int j = 0; j < point.Length; j++)
            {
                phase += plan.Space.ScaledPhases[(j * n) + layout.Leftovers[i]] * point[j];
            }

            (double sin, double cos) = phase == 0 ? (0, 1) : Math.SinCos(phase);
            sum += (leftovers[i].Real * cos) + (leftovers[i].Imaginary * sin);
        }

        return energy > 0 ? Math.Clamp(sum / Math.Sqrt(energy * n), -1, 1) : 0;
    }

    private static double Power(ComplexF z) => ((double)z.Real * z.Real) + ((double)z.Imaginary * z.Imaginary);

    private void Lay(void* vector, ElementKind kind, bool wantElements)
    {
        Elements = staged.Pointer;
        switch (kind)
        {
            case ElementKind.Complex64 or ElementKind.Complex128:
                Elements = (ComplexF*)Floats(vector, 2 * n, kind == ElementKind.Complex128);
                break;
            case ElementKind.Phases32:
                plan.Kernel.Polar(n, (float*)vector, Elements);
                break;
            case ElementKind.Phases64:
                double one = 1;
                plan.Kernel.Encode(n, 1, (double*)vector, &one, Elements);
                break;
            default:
                fourier ??= RealFourier.For(n);
                fourierScratch ??= new(fourier.ScratchFloats);
                fourier.Forward(
                    plan.Kernel, Floats(vector, n, kind == ElementKind.Hrr64), fourierScratch.Pointer, picked.Pointer);
                if (layout.IsHalfSpectrum && !wantElements)
                {
                    energy = 2 * Split(picked.Pointer + 1);
                    for (int i = 0; i < leftovers.Length; i++)
                    {
                        energy += Power(leftovers[i] = Bin(layout.Leftovers[i]));
                    }

                    return;
                }

                for (int k = 0; k < n; k++)
                {
                    Elements[k] = Bin(k);
                }

                break;
        }

        if (layout.Rows.Length == n)
        {
            energy = Split(Elements);
            return;
        }

        ComplexF* z = Elements;
        int[] rows = layout.Rows;
        int[]? mirrors = layout.Mirrors;
        for (int k = 0; k < rows.Length; k++)
        {
            ComplexF a = z[rows[k]], b = mirrors is null ? new(a.Real, -a.Imaginary) : z[mirrors[k]];
            picked.Pointer[k] = new(0.5f * (a.Real + b.Real), 0.5f * (a.Imaginary - b.Imaginary));
        }

        for (int i = 0; i < leftovers.Length; i++)
        {
            leftovers[i] = z[layout.Leftovers[i]];
        }

        double* sums = stackalloc double[4];
        plan.Kernel.Dot(n, z, z, sums);
        energy = sums[2];
        Split(picked.Pointer);
    }

    /// <summary>An element of a real vector's FHRR, from the half spectrum.</summary>
    private ComplexF Bin(int element)
    {
        int bin = element - layout.ZeroAt + (element < layout.ZeroAt ? n : 0);
        return 2 * bin <= n
            ? picked.Pointer[bin]
            : new(picked.Pointer[n - bin].Real, -picked.Pointer[n - bin].Imaginary);
    }

    private float* Floats(void* values, int count, bool wide)
    {
        if (!wide && Scale == 1)
        {
            return (float*)values;
        }

        int i = 0, half = Vector<double>.Count;
        for (double* source = (double*)values; Scale == 1 && i + (2 * half) <= count; i += 2 * half)
        {
            Vector.Narrow(Vector.Load(source + i), Vector.Load(source + i + half)).Store(floats.Pointer + i);
        }

        for (; i < count; i++)
        {
            floats.Pointer[i] = (float)((wide ? ((double*)values)[i] : ((float*)values)[i]) / Scale);
        }

        return floats.Pointer;
    }

    private double Split(ComplexF* z)
    {
        int stride = plan.Direct.Stride;
        float* shift = layout.Shift is null ? null : layout.Shift.Pointer;
        double power = plan.Kernel.Split(
            layout.Rows.Length, z, shift, shift is null ? null : shift + stride, bench.Vector, bench.Vector + stride);
        bench.Loaded(power);
        return power;
    }
}
