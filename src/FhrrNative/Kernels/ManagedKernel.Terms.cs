using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// Passes over the terms of an objective. Up to three coordinates stay in registers; Four stands for four or more.
internal sealed unsafe partial class ManagedKernel
{
    // With many axes, terms are rotated a block at a time; 256 of them and 32 axes of phases fit the L1 cache.
    private const int TermBlock = 256;

    public override void Objective(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead = null) =>
        Sum(terms, point, curvature, sums, ahead, null);

    public override void ObjectiveKeep(in KernelTerms terms, float* point, double* sums, byte* ahead, float* w) =>
        Sum(terms, point, curvature: true, sums, ahead, w);

    [MethodImpl(AggressiveOptimization)]
    public override void Rotate(in KernelTerms terms, int rows, float* points, float* w)
    {
        for (int row = 0; row < rows; row++, points += terms.Axes, w += 2 * terms.Count)
        {
            switch (terms.Axes)
            {
                case 1: RotateRow<One>(terms, points, w, w + terms.Count); break;
                case 2: RotateRow<Two>(terms, points, w, w + terms.Count); break;
                case 3: RotateRow<Three>(terms, points, w, w + terms.Count); break;
                default: RotateRow<Four>(terms, points, w, w + terms.Count); break;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Subtract(in KernelTerms terms, float* point, float weight, float* re, float* im)
    {
        KernelTerms t = terms;
        Floats scale = All(weight);
        for (nint k = 0, n = (nint)t.Count; k < n; k += Width)
        {
            Floats angle = AddAxes(default, t.Phases + k, (nint)t.Stride, n - k, point, t.Axes);
            SinCosPi(angle, out Floats sin, out Floats cos);
            Floats x = Load(t.Re + k, n - k), y = Load(t.Im + k, n - k);
            Store(re + k, n - k, MulSub(scale, cos, x));
            Store(im + k, n - k, MulSub(scale, sin, y));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Sum(in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead, float* w)
    {
        ahead = ahead is null ? (byte*)terms.Re : ahead;
        for (int i = (curvature ? SumCount(terms.Axes) : 2 + terms.Axes) - 1; i >= 0; i--)
        {
            sums[i] = 0;
        }

        switch (terms.Axes)
        {
            case 1: SumFewAxes<One>(terms, point, curvature, sums, ahead, w); break;
            case 2: SumFewAxes<Two>(terms, point, curvature, sums, ahead, w); break;
            case 3: SumFewAxes<Three>(terms, point, curvature, sums, ahead, w); break;
            default: SumManyAxes(terms, point, curvature, sums, w); break;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void SumFewAxes<TAxes>(
        in KernelTerms terms, float* point, bool curvature, double* sums, byte* ahead, float* w)
        where TAxes : struct, IConstant
    {
        if (w is not null)
        {
            SumFewAxes<TAxes, Three>(terms, point, sums, ahead, w);
        }
        else if (curvature)
        {
            SumFewAxes<TAxes, Two>(terms, point, sums, ahead, w);
        }
        else
        {
            SumFewAxes<TAxes, One>(terms, point, sums, ahead, w);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void SumFewAxes<TAxes, TOrder>(
        in KernelTerms terms, float* point, double* sums, byte* ahead, float* w)
        where TAxes : struct, IConstant
        where TOrder : struct, IConstant
    {
        nint whole = WholePart((int)terms.Count);
        for (nint k = 0; k < whole; k += FlushEvery)
        {
            SumRange<TAxes, TOrder, Whole>(terms, k, Math.Min(k + FlushEvery, whole), point, sums, ahead, w);
        }

        if (whole < terms.Count)
        {
            SumRange<TAxes, TOrder, Tail>(terms, whole, (nint)terms.Count, point, sums, ahead, w);
        }
    }

    /// <summary>Adds a range of terms to the objective and to its derivatives up to order one or two.</summary>
    /// <remarks>Order three is order two, and also keeps the terms.</remarks>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumRange<TAxes, TOrder, TExtent>(
        in KernelTerms terms, nint k, nint end, float* point, double* sums, byte* ahead, float* w)
        where TAxes : struct, IConstant
        where TOrder : struct, IConstant
        where TExtent : struct, IExtent
    {
        float* zRe = terms.Re, zIm = terms.Im, a0 = terms.Phases, a1 = a0 + terms.Stride, a2 = a1 + terms.Stride;
        Coordinates<TAxes>(point, out Floats x0, out Floats x1, out Floats x2);
        float* wIm = w + terms.Count;
        Floats value = default, noise = default, g0 = default, g1 = default, g2 = default;
        Floats h00 = default, h10 = default, h11 = default, h20 = default, h21 = default, h22 = default;
        do
        {
            if (Sse.IsSupported)
            {
                Sse.Prefetch1(ahead + (k * FetchedPerTerm));
            }

            nint lanes = TExtent.Lanes(end - k);
            Floats angle = Angle<TAxes>(a0 + k, a1 + k, a2 + k, lanes, x0, x1, x2);
            Demodulate(angle, zRe + k, zIm + k, lanes, out Floats re, out Floats im);
            if (TOrder.Value > 2)
            {
                Store(w + k, lanes, re);
                Store(wIm + k, lanes, im);
            }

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

            k += Width;
        }
        while (k < end);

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
    private static void SumManyAxes(in KernelTerms terms, float* point, bool curvature, double* sums, float* kept)
    {
        float* scratch = stackalloc float[(2 * TermBlock) + Width];
        float* re = kept is null ? (float*)(((nint)scratch + sizeof(Floats) - 1) & -sizeof(Floats)) : kept;
        int n = (int)terms.Count, whole = WholePart(n);
        float* im = re + (kept is null ? TermBlock : n);
        for (int k = 0, count; k < n; k += count)
        {
            count = Math.Min((k < whole ? whole : n) - k, TermBlock);
            int at = kept is null ? 0 : k;
            if (k < whole)
            {
                SumBlock<Whole>(terms.Slice(k, count), point, curvature, re + at, im + at, sums);
            }
            else
            {
                SumBlock<Tail>(terms.Slice(k, count), point, curvature, re + at, im + at, sums);
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumBlock<TExtent>(
        in KernelTerms block, float* point, bool curvature, float* re, float* im, double* sums)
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
        for (int j = 0; curvature && j < block.Axes; j++)
        {
            double* row = sums + 2 + block.Axes + (j * (j + 1) / 2);
            Project<Two, TExtent>(block, j + 1, re, block.Phases + (j * block.Stride), row);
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

    [MethodImpl(AggressiveInlining)]
    private static void RotateRow<TAxes>(in KernelTerms terms, float* point, float* re, float* im)
        where TAxes : struct, IConstant
    {
        nint whole = WholePart((int)terms.Count);
        RotateRange<TAxes, Whole>(terms, 0, whole, point, re, im);
        if (whole < terms.Count)
        {
            RotateRange<TAxes, Tail>(terms, whole, (nint)terms.Count, point, re, im);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void RotateRange<TAxes, TExtent>(
        in KernelTerms terms, nint k, nint end, float* point, float* wRe, float* wIm)
        where TAxes : struct, IConstant
        where TExtent : struct, IExtent
    {
        nint stride = (nint)terms.Stride, more = terms.Axes - 3;
        float* zRe = terms.Re, zIm = terms.Im, a0 = terms.Phases, a1 = a0 + stride, a2 = a1 + stride;
        Coordinates<TAxes>(point, out Floats x0, out Floats x1, out Floats x2);
        for (; k < end; k += Width)
        {
            nint lanes = TExtent.Lanes(end - k);
            Floats angle = Angle<TAxes>(a0 + k, a1 + k, a2 + k, lanes, x0, x1, x2);
            if (TAxes.Value > 3)
            {
                angle = AddAxes(angle, a2 + stride + k, stride, lanes, point + 3, more);
            }

            Demodulate(angle, zRe + k, zIm + k, lanes, out Floats re, out Floats im);
            Store(wRe + k, lanes, re);
            Store(wIm + k, lanes, im);
        }
    }

    /// <summary>The first coordinates over π, so that angles come out in half-turns.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Coordinates<TAxes>(float* point, out Floats x0, out Floats x1, out Floats x2)
        where TAxes : struct, IConstant
    {
        x0 = All(point[0] * InversePi);
        x1 = TAxes.Value > 1 ? All(point[1] * InversePi) : default;
        x2 = TAxes.Value > 2 ? All(point[2] * InversePi) : default;
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats Angle<TAxes>(float* a0, float* a1, float* a2, nint lanes, Floats x0, Floats x1, Floats x2)
        where TAxes : struct, IConstant
    {
        Floats angle = x0 * Load(a0, lanes);
        if (TAxes.Value > 1)
        {
            angle = MulAdd(x1, Load(a1, lanes), angle);
        }

        if (TAxes.Value > 2)
        {
            angle = MulAdd(x2, Load(a2, lanes), angle);
        }

        return angle;
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats AddAxes(
        Floats halfTurns, float* phases, nint stride, nint lanes, float* point, nint axes) =>
        MulAdd(DotPoint(phases, stride, lanes, point, axes), All(InversePi), halfTurns);

    /// <summary>a·point</summary>
    [MethodImpl(AggressiveInlining)]
    private static Floats DotPoint(float* phases, nint stride, nint lanes, float* point, nint axes)
    {
        Floats radians = All(point[0]) * Load(phases, lanes);
        for (nint j = 1; j < axes; j++)
        {
            phases += stride;
            radians = MulAdd(All(point[j]), Load(phases, lanes), radians);
        }

        return radians;
    }

    /// <summary>re + i·im = z·exp(−iπ·halfTurns)</summary>
    [MethodImpl(AggressiveInlining)]
    private static void Demodulate(Floats halfTurns, float* zRe, float* zIm, nint lanes, out Floats re, out Floats im)
    {
        SinCosPi(halfTurns, out Floats sin, out Floats cos);
        Floats x = Load(zRe, lanes), y = Load(zIm, lanes);
        re = MulAdd(y, sin, x * cos);
        im = MulSub(x, sin, y * cos);
    }
}
