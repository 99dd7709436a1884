using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The sums of a pass over an objective. Up to three coordinates stay in registers; Four stands for four or more.
internal sealed unsafe partial class ManagedKernel
{
    // With many axes, terms are rotated a block at a time; 256 of them and 32 axes of phases fit the L1 cache.
    private const int TermBlock = 256;

    public override void Objective(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead = null) =>
        Sum(terms, point, curvature, sums, ahead, null);

    public override void ObjectiveScatter(
        in KernelTerms terms, float* point, float* weights, double* sums, byte* ahead) =>
        Sum(terms, point, curvature: true, sums, ahead, weights);

    [MethodImpl(AggressiveOptimization)]
    private static void Sum(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead, float* weights)
    {
        ahead = ahead is null ? (byte*)terms.Re : ahead;
        int count = weights is null ? ObjectiveSums.Count(terms.Axes, curvature) : SumCountWithScatter(terms.Axes);
        for (int i = count - 1; i >= 0; i--)
        {
            sums[i] = 0;
        }

        switch (terms.Axes)
        {
            case 1: SumFewAxes<One>(terms, point, curvature, sums, ahead, weights); break;
            case 2: SumFewAxes<Two>(terms, point, curvature, sums, ahead, weights); break;
            case 3: SumFewAxes<Three>(terms, point, curvature, sums, ahead, weights); break;
            default: SumManyAxes(terms, point, curvature, sums, weights); break;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void SumFewAxes<TAxes>(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead, float* weights)
        where TAxes : struct, IConstant
    {
        if (weights is not null)
        {
            SumFewAxes<TAxes, Three>(terms, point, sums, ahead, weights);
        }
        else if (curvature)
        {
            SumFewAxes<TAxes, Two>(terms, point, sums, ahead, weights);
        }
        else
        {
            SumFewAxes<TAxes, One>(terms, point, sums, ahead, weights);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void SumFewAxes<TAxes, TOrder>(
        in KernelTerms terms, float* point, double* sums, byte* ahead, float* weights)
        where TAxes : struct, IConstant
        where TOrder : struct, IConstant
    {
        nint whole = WholePart((int)terms.Count);
        for (nint k = 0; k < whole; k += FlushEvery)
        {
            SumRange<TAxes, TOrder, Whole>(terms, k, Math.Min(k + FlushEvery, whole), point, sums, ahead, weights);
        }

        if (whole < terms.Count)
        {
            SumRange<TAxes, TOrder, Tail>(terms, whole, (nint)terms.Count, point, sums, ahead, weights);
        }
    }

    /// <summary>Adds a range of terms to the objective and to its derivatives up to order one or two.</summary>
    /// <remarks>Order three is order two, with the scatter.</remarks>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumRange<TAxes, TOrder, TExtent>(
        in KernelTerms terms, nint k, nint end, float* point, double* sums, byte* ahead, float* weights)
        where TAxes : struct, IConstant
        where TOrder : struct, IConstant
        where TExtent : struct, IExtent
    {
        float* zRe = terms.Re, zIm = terms.Im, a0 = terms.Phases, a1 = a0 + terms.Stride, a2 = a1 + terms.Stride;
        Coordinates<TAxes>(point, out Floats x0, out Floats x1, out Floats x2);
        Floats value = default, noise = default, g0 = default, g1 = default, g2 = default;
        Floats h00 = default, h10 = default, h11 = default, h20 = default, h21 = default, h22 = default;
        Floats b00 = default, b10 = default, b11 = default, b20 = default, b21 = default, b22 = default;
        do
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(ahead + (k * FetchedPerTerm));
            }

            nint lanes = TExtent.Lanes(end - k);
            Floats angle = Angle<TAxes>(a0 + k, a1 + k, a2 + k, lanes, x0, x1, x2);
            Demodulate(angle, zRe + k, zIm + k, lanes, out Floats re, out Floats im);
            value += re;
            noise = MulAdd(im, im, noise);
            Floats p0 = Load(a0 + k, lanes);
            g0 = MulAdd(p0, im, g0);
            if (TOrder.Value > 1)
            {
                h00 = MulAdd(p0 * re, p0, h00);
            }

            if (TAxes.Value > 1)
            {
                Floats p1 = Load(a1 + k, lanes);
                g1 = MulAdd(p1, im, g1);
                if (TOrder.Value > 1)
                {
                    Floats weighted = p1 * re;
                    h10 = MulAdd(weighted, p0, h10);
                    h11 = MulAdd(weighted, p1, h11);
                }

                if (TAxes.Value > 2)
                {
                    Floats p2 = Load(a2 + k, lanes);
                    g2 = MulAdd(p2, im, g2);
                    if (TOrder.Value > 1)
                    {
                        Floats weighted = p2 * re;
                        h20 = MulAdd(weighted, p0, h20);
                        h21 = MulAdd(weighted, p1, h21);
                        h22 = MulAdd(weighted, p2, h22);
                    }
                }
            }

            if (TOrder.Value > 2)
            {
                Floats residual = Load(weights + k, lanes) * im, s0 = p0 * residual;
                b00 = MulAdd(s0, s0, b00);
                if (TAxes.Value > 1)
                {
                    Floats s1 = Load(a1 + k, lanes) * residual;
                    b10 = MulAdd(s1, s0, b10);
                    b11 = MulAdd(s1, s1, b11);
                    if (TAxes.Value > 2)
                    {
                        Floats s2 = Load(a2 + k, lanes) * residual;
                        b20 = MulAdd(s2, s0, b20);
                        b21 = MulAdd(s2, s1, b21);
                        b22 = MulAdd(s2, s2, b22);
                    }
                }
            }

            k += Width;
        }
        while (k < end);

        if (TOrder.Value > 2)
        {
            double* scatter = sums + SumCount(TAxes.Value);
            AddTotals(scatter, TAxes.Value == 1 ? 1 : 3, b00, b10, b11, default);
            if (TAxes.Value == 3)
            {
                AddTotals(scatter + 3, 3, b20, b21, b22, default);
            }
        }

        if (TAxes.Value == 1)
        {
            AddTotals(sums, TOrder.Value > 1 ? 4 : 3, value, noise, g0, h00);
            return;
        }

        AddTotals(sums, 4, value, noise, g0, g1);
        if (TAxes.Value == 3)
        {
            AddTotals(sums + 4, TOrder.Value > 1 ? 4 : 1, g2, h00, h10, h11);
            if (TOrder.Value > 1)
            {
                AddTotals(sums + 8, 3, h20, h21, h22, default);
            }
        }
        else if (TOrder.Value > 1)
        {
            AddTotals(sums + 4, 3, h00, h10, h11, default);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumManyAxes(
        in KernelTerms terms, float* point, bool curvature, double* sums, float* weights)
    {
        float* scratch = stackalloc float[(2 * TermBlock) + Width];
        float* re = (float*)(((nint)scratch + sizeof(Floats) - 1) & -sizeof(Floats)), im = re + TermBlock;
        int n = (int)terms.Count, whole = WholePart(n);
        for (int k = 0, count; k < n; k += count)
        {
            count = Math.Min((k < whole ? whole : n) - k, TermBlock);
            float* ofBlock = weights is null ? null : weights + k;
            if (k < whole)
            {
                SumBlock<Whole>(terms.Slice(k, count), point, curvature, ofBlock, re, im, sums);
            }
            else
            {
                SumBlock<Tail>(terms.Slice(k, count), point, curvature, ofBlock, re, im, sums);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumBlock<TExtent>(
        in KernelTerms block, float* point, bool curvature, float* weights, float* re, float* im, double* sums)
        where TExtent : struct, IExtent
    {
        nint n = (nint)block.Count;
        RotateRange<Four, TExtent>(block, 0, n, point, re, im);
        Floats value = default, noise = default;
        for (nint k = 0; k < n; k += Width)
        {
            Floats across = Load(im + k, TExtent.Lanes(n - k));
            value += Load(re + k, TExtent.Lanes(n - k));
            noise += across * across;
        }

        AddTotals(sums, 2, value, noise, default, default);
        Project<One, TExtent>(block, block.Axes, im, null, sums + 2);
        if (curvature)
        {
            ProjectTwice<TExtent>(block, re, sums + 2 + block.Axes);
        }

        if (weights is not null)
        {
            for (nint k = 0; k < n; k += Width)
            {
                Floats residual = Load(weights + k, TExtent.Lanes(n - k)) * Load(im + k, TExtent.Lanes(n - k));
                Store(im + k, Width, residual * residual);
            }

            ProjectTwice<TExtent>(block, im, sums + SumCount(block.Axes));
        }
    }

    /// <summary>Adds Σ a aᵀ·values to a triangle of sums.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void ProjectTwice<TExtent>(in KernelTerms block, float* values, double* sums)
        where TExtent : struct, IExtent
    {
        for (int j = 0; j < block.Axes; j++)
        {
            Project<Two, TExtent>(block, j + 1, values, block.Phases + (j * block.Stride), sums + (j * (j + 1) / 2));
        }
    }

    /// <summary>Adds Σ a[l]·w to sums[l] for each of the first axes; at order two, Σ a[l]·w·factor.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void Project<TOrder, TExtent>(in KernelTerms block, int axes, float* w, float* factor, double* sums)
        where TOrder : struct, IConstant
        where TExtent : struct, IExtent
    {
        nint n = (nint)block.Count, stride = (nint)block.Stride;
        for (float* a0 = block.Phases; axes > 0; axes -= 4, sums += 4, a0 += 4 * stride)
        {
            // A short last group repeats its first axis, and drops those totals.
            float* a1 = axes > 1 ? a0 + stride : a0, a2 = axes > 2 ? a1 + stride : a0, a3 = axes > 3 ? a2 + stride : a0;
            Floats s0 = default, s1 = default, s2 = default, s3 = default;
            for (nint k = 0; k < n; k += Width)
            {
                nint lanes = TExtent.Lanes(n - k);
                Floats weight = Load(w + k, lanes);
                if (TOrder.Value > 1)
                {
                    weight *= Load(factor + k, lanes);
                }

                s0 = MulAdd(weight, Load(a0 + k, lanes), s0);
                s1 = MulAdd(weight, Load(a1 + k, lanes), s1);
                s2 = MulAdd(weight, Load(a2 + k, lanes), s2);
                s3 = MulAdd(weight, Load(a3 + k, lanes), s3);
            }

            AddTotals(sums, axes, s0, s1, s2, s3);
        }
    }
}
