using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// Rotates the terms of an objective. Up to three coordinates stay in registers; Four stands for four or more.
internal sealed unsafe partial class ManagedKernel
{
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
