using System.Numerics;
using FhrrNative.Algebra;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Terms;

/// <summary>Checks a vector of any kind and magnitude, and lays it out as terms of the direct objective.</summary>
internal sealed unsafe class VectorLoader(DirectObjective objective, WorkMeter meter)
{
    // Outside this range of energies, products of pairs and their squares would leave single precision.
    public const double LeastEnergy = 1e-8, MostEnergy = 1e14;

    // Reading an element costs about this share of evaluating a term.
    private const double ElementCost = 0.5;

    private readonly Kernel kernel = objective.Kernel;
    private readonly TermLayout layout = objective.Layout;
    private readonly int n = objective.Space.Size;
    private readonly PlaneBuffer terms = new(objective.Terms.Count);
    private readonly PinnedBuffer<ComplexF> staged = new(objective.Space.Size), picked = new(objective.Space.Size);
    private readonly PinnedBuffer<float> floats = new(2 * objective.Space.Size);
    private PinnedBuffer<float>? fourierWork;
    private RealFourier? fourier;

    /// <summary>The vector that was loaded last.</summary>
    public LoadedVector Loaded { get; } = new(objective);

    /// <param name="vector">One vector.</param>
    /// <param name="elements">Receives all its complex elements, over its scale, unless it is empty.</param>
    /// <returns>False if the vector holds NaN or infinity.</returns>
    public bool TryLoad(VectorView vector, Span<ComplexF> elements)
    {
        meter.Add((int)(n * ElementCost));
        fixed (byte* start = &vector.Start)
        {
            Load(start, vector.Kind, 1, elements);
            if (Loaded.Energy is > LeastEnergy and < MostEnergy)
            {
                return true;
            }

            double largest = Largest(start, vector.Kind);
            if (largest > 0 && double.IsFinite(largest))
            {
                Load(start, vector.Kind, largest, elements);
            }

            return double.IsFinite(largest);
        }
    }

    /// <summary>Rounds to single precision.</summary>
    public static void Narrow(double* values, int count, float* floats)
    {
        int i = 0;
        for (; i + Vector<float>.Count <= count; i += Vector<float>.Count)
        {
            Vector.Narrow(Vector.Load(values + i), Vector.Load(values + i + Vector<double>.Count)).Store(floats + i);
        }

        for (; i < count; i++)
        {
            floats[i] = (float)values[i];
        }
    }

    private static bool IsDouble(ElementKind kind) =>
        kind is ElementKind.Complex128 or ElementKind.Hrr64 or ElementKind.Phases64;

    private double Largest(void* vector, ElementKind kind)
    {
        int count = kind is ElementKind.Complex64 or ElementKind.Complex128 ? 2 * n : n;
        double largest = 0;
        for (int i = 0; i < count; i++)
        {
            largest = Math.Max(largest, Math.Abs(IsDouble(kind) ? ((double*)vector)[i] : ((float*)vector)[i]));
        }

        return largest;
    }

    private void Load(void* vector, ElementKind kind, double scale, Span<ComplexF> elements)
    {
        Loaded.Scale = scale;
        Loaded.Form = RealForm.AsItIs;
        ComplexF* z = staged.Pointer;
        switch (kind)
        {
            case ElementKind.Complex64 or ElementKind.Complex128:
                z = (ComplexF*)Floats(vector, 2 * n, kind, scale);
                break;
            case ElementKind.Phases32:
                kernel.Polar(n, (float*)vector, z);
                break;
            case ElementKind.Phases64:
                double one = 1;
                kernel.Encode(n, 1, (double*)vector, &one, z);
                break;
            default:
                fourier ??= FourierPlanner.For(n);
                fourierWork ??= new(HrrTransform.WorkFloats(fourier));
                float* hrr = Floats(vector, n, kind, scale);
                if (layout.HasEveryBin && elements.IsEmpty)
                {
                    FromBins(fourier.Forward(kernel, hrr, fourierWork.Pointer, terms.Planes));
                    return;
                }

                HrrTransform.ToFhrr(kernel, fourier, hrr, objective.Space.Spectrum, fourierWork.Pointer, z);
                break;
        }

        if (!elements.IsEmpty)
        {
            new Span<ComplexF>(z, n).CopyTo(elements);
        }

        if (objective.CommonPhase == CommonPhase.Sign)
        {
            z = NearestReal(z);
        }

        if (layout.Rows.Length < n)
        {
            FromSomeElements(z);
            return;
        }

        Loaded.Energy = Split(z);
        Measure(Loaded.Energy);
    }

    /// <summary>Completes the terms that the transform has written.</summary>
    private void FromBins(RealBins real)
    {
        float Bin(int row) => row == layout.ZeroAt ? real.Zero : real.Nyquist;
        Planes planes = terms.Planes;
        double unpaired = 0;
        for (int k = layout.Paired; k < layout.Rows.Length; k++)
        {
            float half = Bin(layout.Rows[k]) / 2;
            (planes.Re[k], planes.Im[k]) = (half, 0);
            unpaired += 2.0 * half * half;
        }

        ComplexF[] leftovers = Loaded.Leftovers;
        for (int i = 0; i < leftovers.Length; i++)
        {
            float bin = Bin(layout.Leftovers[i]);
            leftovers[i] = new(bin, 0);
            unpaired += (double)bin * bin;
        }

        double termEnergy = kernel.Energy(planes.Stride, (ComplexF*)planes.Re);
        if (objective.Shift is { } shift)
        {
            planes.Multiply(shift.Planes, conjugate: false, planes);
        }

        Loaded.Energy = (2 * termEnergy) + unpaired;
        Measure(termEnergy);
    }

    /// <returns>The elements without their common phase, if that makes them a real vector's.</returns>
    private ComplexF* NearestReal(ComplexF* z)
    {
        RealForm form = Loaded.Form = RealForm.Of(new(z, n), layout.Rows, layout.Mirrors!);
        if (form.Phase == 0 || !form.IsReal)
        {
            return z;
        }

        var back = Complex.FromPolarCoordinates(1, -form.Phase);
        for (int k = 0; k < n; k++)
        {
            staged.Pointer[k] = (ComplexF)(z[k] * back);
        }

        return staged.Pointer;
    }

    private void FromSomeElements(ComplexF* z)
    {
        int[] rows = layout.Rows;
        int[]? mirrors = layout.Mirrors;
        for (int k = 0; k < rows.Length; k++)
        {
            ComplexF a = z[rows[k]], b = mirrors is null ? new(a.Real, -a.Imaginary) : z[mirrors[k]];
            picked.Pointer[k] = new(0.5f * (a.Real + b.Real), 0.5f * (a.Imaginary - b.Imaginary));
        }

        for (int i = 0; i < layout.Leftovers.Length; i++)
        {
            Loaded.Leftovers[i] = z[layout.Leftovers[i]];
        }

        for (int k = layout.Paired; k < rows.Length; k++)
        {
            picked.Pointer[k] = new(picked.Pointer[k].Real / 2, 0);
        }

        Loaded.Energy = kernel.Energy(n, z);
        Measure(Split(picked.Pointer));
    }

    private void Measure(double termEnergy) =>
        Loaded.Signal = new(terms.Planes, Math.Sqrt(termEnergy * objective.Terms.PerTerm));

    /// <summary>The values over the scale, in single precision.</summary>
    private float* Floats(void* values, int count, ElementKind kind, double scale)
    {
        bool wide = IsDouble(kind);
        if (!wide && scale == 1)
        {
            return (float*)values;
        }

        if (scale == 1)
        {
            Narrow((double*)values, count, floats.Pointer);
            return floats.Pointer;
        }

        for (int i = 0; i < count; i++)
        {
            floats.Pointer[i] = (float)((wide ? ((double*)values)[i] : ((float*)values)[i]) / scale);
        }

        return floats.Pointer;
    }

    /// <returns>The energy of the terms.</returns>
    private double Split(ComplexF* z)
    {
        Planes shift = objective.Shift?.Planes ?? default, planes = terms.Planes;
        return kernel.Split(layout.Rows.Length, z, shift.Re, shift.Im, planes.Re, planes.Im);
    }
}
