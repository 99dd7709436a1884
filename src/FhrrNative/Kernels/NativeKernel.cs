using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative.Kernels;

/// <summary>
/// The native library on one instruction set. Statuses are dropped because no fault can arise:
/// <see cref="Backends"/> hands out only supported instruction sets, a space checks its number of axes, and a tile
/// has only the shapes that the loops take.
/// </summary>
internal sealed unsafe class NativeKernel(Backend backend, fhrr_isa isa) : Kernel
{
    public override Backend Backend => backend;

    public fhrr_isa Isa => isa;

    public bool IsSupported => fhrr_supports(isa) != 0;

    public override void Wrap(int n, float* angles, float* wrapped) => fhrr_wrap(isa, n, angles, wrapped);

    public override void SinCos(int n, float* angles, float* sines, float* cosines) =>
        fhrr_sincos(isa, n, angles, sines, cosines);

    public override void Polar(int n, float* angles, ComplexF* z) => fhrr_polar(isa, n, angles, (float*)z);

    public override void Phase(int n, ComplexF* z, float* angles) => fhrr_phase(isa, n, (float*)z, angles);

    public override void Encode(int n, int axes, double* phases, double* point, ComplexF* z) =>
        fhrr_encode(isa, n, axes, phases, point, (float*)z);

    public override void Bind(int n, ComplexF* a, ComplexF* b, bool conjugate, ComplexF* product) =>
        fhrr_bind(isa, n, (float*)a, (float*)b, conjugate ? 1 : 0, (float*)product);

    public override void Accumulate(int n, float weight, ComplexF* z, ComplexF* sum) =>
        fhrr_accumulate(isa, n, weight, (float*)z, (float*)sum);

    public override void Normalize(int n, ComplexF* z, float forZero, ComplexF* unit) =>
        fhrr_normalize(isa, n, (float*)z, forZero, (float*)unit);

    public override void Dot(int n, ComplexF* a, ComplexF* b, double* sums) =>
        fhrr_dot(isa, n, (float*)a, (float*)b, sums);

    public override double Split(int n, ComplexF* z, float* byRe, float* byIm, float* re, float* im)
    {
        double energy = 0;
        fhrr_split(isa, n, (float*)z, byRe, byIm, re, im, &energy);
        return energy;
    }

    public override void Couple(int n, ComplexF* z, int* first, int* second, float* signs, float* re, float* im) =>
        fhrr_couple(isa, n, (float*)z, first, second, signs, re, im);

    public override void Objective(in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead = null)
    {
        fixed (KernelTerms* pinned = &terms)
        {
            fhrr_objective_ahead(isa, (fhrr_terms*)pinned, point, curvature ? 1 : 0, sums, ahead);
        }
    }

    public override void ObjectiveScatter(in KernelTerms terms, float* point, float* weights, double* sums, byte* ahead)
    {
        fixed (KernelTerms* pinned = &terms)
        {
            fhrr_objective_scatter(isa, (fhrr_terms*)pinned, point, weights, sums, ahead);
        }
    }

    public override void Rotate(in KernelTerms terms, int rows, float* points, float* w)
    {
        fixed (KernelTerms* pinned = &terms)
        {
            fhrr_rotate(isa, (fhrr_terms*)pinned, rows, points, w);
        }
    }

    public override void Subtract(in KernelTerms terms, float* point, float weight, float* re, float* im)
    {
        fixed (KernelTerms* pinned = &terms)
        {
            fhrr_subtract(isa, (fhrr_terms*)pinned, point, weight, re, im);
        }
    }

    public override void MatMul(int rows, int columns, int depth, Matrix a, Matrix b, bool accumulate, Matrix c) =>
        fhrr_matmul(
            isa, rows, columns, depth, (fhrr_matrix*)&a, (fhrr_matrix*)&b, accumulate ? 1 : 0, (fhrr_matrix*)&c);

    public override int ArgMax(int n, float* values)
    {
        long index = -1;
        fhrr_argmax(isa, n, values, &index);
        return (int)index;
    }

    public override void Join(int n, float* re, float* im, float* signs, ComplexF* z) =>
        fhrr_join(isa, n, re, im, signs, (float*)z);

    public override void Spread(in Spreading spreading, ComplexF* z, float* spectrum)
    {
        fixed (Spreading* pinned = &spreading)
        {
            fhrr_spread(isa, (fhrr_spreading*)pinned, (float*)z, spectrum);
        }
    }

    public override void Project(int n, float* re, float* im, float* signs, float* modes, float* block) =>
        fhrr_project(isa, n, re, im, signs, modes, block);

    public override void Expand(Waves waves, int outer, int blocks, float* cells, float* values) =>
        fhrr_expand(isa, (fhrr_waves*)&waves, outer, blocks, cells, values);

    public override Extremes ExpandReal(Waves waves, int rows, float* modes, float* values)
    {
        Extremes extremes = default;
        fhrr_expand_real(isa, (fhrr_waves*)&waves, rows, modes, values, (float*)&extremes);
        return extremes;
    }

    public override int Crests(int layers, int rows, int columns, float* values, float lowest, int* crests)
    {
        long count = 0;
        fhrr_crests(isa, layers, rows, columns, values, lowest, crests, &count);
        return (int)count;
    }

    public override void Convolve(int n, float* roots, float* filter, float* re, float* im) =>
        fhrr_convolve(isa, n, roots, filter, re, im);

    public override void Untangle(int n, int first, float* re, float* im, Matrix weights, float* zRe, float* zIm) =>
        fhrr_untangle(isa, n, first, re, im, (fhrr_matrix*)&weights, zRe, zIm);

    public override float Rader(int n, RaderTables tables, float* x, Planes bins)
    {
        float total = 0;
        fhrr_rader(isa, n, (fhrr_rader_tables*)&tables, x, bins.Re, bins.Im, &total);
        return total;
    }

    public override RealBins FourStep(FourStepTables tables, float* x, float* scratch, Planes bins)
    {
        RealBins real = default;
        fhrr_four_step(isa, (fhrr_four_step_tables*)&tables, x, scratch, bins.Re, bins.Im, (float*)&real);
        return real;
    }
}
