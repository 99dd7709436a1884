using FhrrNative.Algebra;
using FhrrNative.Fourier;
using FhrrNative.Kernels;
using FhrrNative.Terms;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Batching;

/// <summary>One thread's means of putting the terms of some vectors into lanes.</summary>
internal sealed unsafe class LaneLoader
{
    private readonly LanePlan plan;
    private readonly DirectObjective objective;
    private readonly VectorLoader loader;
    private readonly RealFourier? fourier;
    private readonly PinnedBuffer<float> planes, fourierWork, values;
    private PinnedBuffer<float>? narrowed;

    // Where each float of a vector's planes goes, and each of a complex vector. Padding goes past the last term.
    private readonly PinnedBuffer<int> fromPlanes, fromElements;

    public LaneLoader(LanePlan plan)
    {
        this.plan = plan;
        objective = plan.Search.Objective;
        loader = new(objective, new());
        bool transformsOneByOne = objective.Layout.HasEveryBin && plan.Spectrum is null;
        fourier = transformsOneByOne ? FourierPlanner.For(objective.Space.Size) : null;
        fourierWork = new(fourier?.ScratchFloats ?? 0);
        values = new(plan.Width * (plan.Spectrum?.Scratch ?? 0));
        int[] places = plan.Terms.Places;
        int[] padded = [.. places, .. Enumerable.Repeat(places.Length, objective.Terms.Stride - places.Length)];
        planes = new(plan.Width * 2 * padded.Length);
        fromPlanes = new([.. padded.Select(place => 2 * place), .. padded.Select(place => (2 * place) + 1)]);
        fromElements = new([.. places.SelectMany(place => new[] { 2 * place, (2 * place) + 1 })]);
    }

    /// <summary>For each lane, what its elements hold besides the terms.</summary>
    public Outside[] Others { get; } = new Outside[Kernel.Block];

    /// <returns>A bit for each lane that holds its vector at the caller's own scale.</returns>
    public uint Load(byte* first, long rowBytes, ElementKind kind, int count, float* z)
    {
        int size = objective.Space.Size;
        if (kind is ElementKind.Hrr64 or ElementKind.Complex128)
        {
            narrowed ??= new(2 * size * plan.Width);
            VectorLoader.Narrow((double*)first, (int)(count * rowBytes / sizeof(double)), narrowed.Pointer);
            ElementKind single = kind == ElementKind.Hrr64 ? ElementKind.Hrr32 : ElementKind.Complex64;
            return Load((byte*)narrowed.Pointer, rowBytes / 2, single, count, z);
        }

        if (kind == ElementKind.Complex64 && objective.Terms.Count == size && objective.Shift is null)
        {
            Array.Clear(Others);
            Transpose(new((float*)first, 2 * size), count, fromElements, z);
            return (1u << count) - 1;
        }

        if (kind == ElementKind.Hrr32 && plan.Spectrum is { } spectrum)
        {
            Transpose(new((float*)first, size), count, spectrum.Places, values.Pointer);
            spectrum.Transform(values.Pointer, z);
            float* realBins = z + (2 * objective.Terms.Count * plan.Width);
            for (int lane = 0; lane < count; lane++)
            {
                Others[lane] = Outside.Of(new(realBins[lane], realBins[plan.Width + lane]));
            }

            return (1u << count) - 1;
        }

        return LoadOneByOne(first, rowBytes, kind, count, z);
    }

    private uint LoadOneByOne(byte* first, long rowBytes, ElementKind kind, int count, float* z)
    {
        uint loaded = 0;
        int stride = objective.Terms.Stride;
        for (int lane = 0; lane < count; lane++)
        {
            byte* vector = first + (lane * rowBytes);
            var terms = new Planes(planes.Pointer + (2 * lane * stride), stride);
            bool isLoaded = true;
            if (kind == ElementKind.Hrr32 && fourier is not null)
            {
                RealBins real = fourier.Forward(objective.Kernel, (float*)vector, fourierWork.Pointer, terms);
                Others[lane] = Outside.Of(real);
                if (objective.Shift is { } shift)
                {
                    terms.Multiply(shift.Planes, conjugate: false, terms);
                }
            }
            else
            {
                isLoaded = TryLoad(new(ref *vector, objective.Space.Size, kind), terms, out Others[lane]);
            }

            loaded |= isLoaded ? 1u << lane : 0;
        }

        Transpose(new(planes.Pointer, 2 * stride), count, fromPlanes, z);
        return loaded;
    }

    private bool TryLoad(VectorView vector, Planes terms, out Outside others)
    {
        bool isFinite = loader.TryLoad(vector, default);
        LoadedVector loaded = loader.Loaded;
        loaded.Signal.Planes.CopyTo(terms);
        double sum = 0;
        foreach (ComplexF element in loaded.Leftovers)
        {
            sum += element.Real;
        }

        others = new(sum, loaded.Energy - (objective.Layout.Copies * objective.Terms.Count * loaded.Signal.Power));
        return isFinite && loaded.Scale == 1;
    }

    private void Transpose(Matrix rows, int count, PinnedBuffer<int> places, float* z) =>
        fhrr_lane_load(plan.Isa, count, places.Length, (fhrr_matrix*)&rows, places.Pointer, z);

    /// <param name="Sum">The real parts of the elements that are in no term.</param>
    /// <param name="Energy">The sum of squared moduli that the terms do not account for.</param>
    public readonly record struct Outside(double Sum, double Energy)
    {
        public static Outside Of(RealBins real) =>
            new(real.Zero + real.Nyquist, ((double)real.Zero * real.Zero) + ((double)real.Nyquist * real.Nyquist));
    }
}
