namespace FhrrNative.Kernels;

/// <summary>
/// The loops that everything else is built on. Each member mirrors the function of the same name in fhrr.h, which
/// states its formula and its aliasing rule. Nothing is checked here: callers validate first.
/// </summary>
internal abstract unsafe class Kernel
{
    /// <summary>The floats in one block of a spectrum.</summary>
    public const int Block = 16;

    /// <summary>The length of the last pieces that <see cref="Convolve"/> cuts a transform into.</summary>
    public const int Leaf = 2 * Block;

    /// <summary>The rows of roots that <see cref="Convolve"/> needs for such a piece.</summary>
    public const int LeafRows = 4;

    /// <summary>The rows that a folded product takes at once. Their sums and operands fill sixteen registers.</summary>
    public const int StripRows = 6;

    /// <summary>The most bins that <see cref="Rader"/> writes.</summary>
    public const int MostRaderBins = 6 * Block;

    /// <summary>How many sums <see cref="Dot"/> writes.</summary>
    public const int DotSums = 4;

    /// <summary>The bytes for each term that <see cref="Objective"/> may fetch ahead.</summary>
    public const int FetchedPerTerm = 8;

    public abstract Backend Backend { get; }

    /// <summary>How many sums <see cref="Objective"/> writes when it is asked for the curvature.</summary>
    public static int SumCount(int axes) => 2 + axes + (axes * (axes + 1) / 2);

    /// <summary>How many <see cref="ObjectiveScatter"/> writes.</summary>
    public static int SumCountWithScatter(int axes) => 2 + axes + (axes * (axes + 1));

    /// <summary>How many pieces <see cref="Convolve"/> cuts a length into.</summary>
    public static int Radix(int length) =>
        int.IsOddInteger(int.TrailingZeroCount(length / Leaf)) ? 2 : length % 3 == 0 ? 3 : 4;

    public abstract void Wrap(int n, float* angles, float* wrapped);

    public abstract void SinCos(int n, float* angles, float* sines, float* cosines);

    public abstract void Polar(int n, float* angles, ComplexF* z);

    public abstract void Phase(int n, ComplexF* z, float* angles);

    public abstract void Encode(int n, int axes, double* phases, double* point, ComplexF* z);

    /// <summary>The same, for a column of phases on each of the point's axes.</summary>
    public void Encode(ReadOnlySpan<double> phases, ReadOnlySpan<double> point, Span<ComplexF> z)
    {
        fixed (double* a = phases, x = point)
        fixed (ComplexF* elements = z)
        {
            Encode(phases.Length / point.Length, point.Length, a, x, elements);
        }
    }

    public abstract void Bind(int n, ComplexF* a, ComplexF* b, bool conjugate, ComplexF* product);

    public abstract void Accumulate(int n, float weight, ComplexF* z, ComplexF* sum);

    public abstract void Normalize(int n, ComplexF* z, float forZero, ComplexF* unit);

    public abstract void Dot(int n, ComplexF* a, ComplexF* b, double* sums);

    /// <summary>Σ |z|²</summary>
    public double Energy(int n, ComplexF* z)
    {
        const int EnergyAt = 2;
        double* sums = stackalloc double[DotSums];
        Dot(n, z, z, sums);
        return sums[EnergyAt];
    }

    /// <returns>The energy of <paramref name="z"/>.</returns>
    public abstract double Split(int n, ComplexF* z, float* byRe, float* byIm, float* re, float* im);

    public abstract void Couple(int n, ComplexF* z, int* first, int* second, float* signs, float* re, float* im);

    public abstract void Objective(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead = null);

    public abstract void ObjectiveScatter(
        in KernelTerms terms, float* point, float* weights, double* sums, byte* ahead);

    public abstract void Rotate(in KernelTerms terms, int rows, float* points, float* w);

    public abstract void Subtract(in KernelTerms terms, float* point, float weight, float* re, float* im);

    public abstract void MatMul(int rows, int columns, int depth, Matrix a, Matrix b, bool accumulate, Matrix c);

    public abstract int ArgMax(int n, float* values);

    public abstract void Join(int n, float* re, float* im, float* signs, ComplexF* z);

    public abstract void Spread(in Spreading spreading, ComplexF* z, float* spectrum);

    public abstract void Project(int n, float* re, float* im, float* signs, float* modes, float* block);

    public abstract void Expand(Waves waves, int outer, int blocks, float* cells, float* values);

    public abstract Extremes ExpandReal(Waves waves, int rows, float* modes, float* values);

    /// <returns>The number of crests.</returns>
    public abstract int Crests(int layers, int rows, int columns, float* values, float lowest, int* crests);

    public abstract void Convolve(int n, float* roots, float* filter, float* re, float* im);

    public abstract void Untangle(int n, int first, float* re, float* im, Matrix weights, float* zRe, float* zIm);

    /// <returns>The sum of <paramref name="x"/>.</returns>
    public abstract float Rader(int n, RaderTables tables, float* x, Planes bins);

    public abstract RealBins FourStep(FourStepTables tables, float* x, float* scratch, Planes bins);
}
