using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// The scatter of the gradient's terms, for the standard errors.
internal sealed unsafe partial class ManagedKernel
{
    [MethodImpl(AggressiveOptimization)]
    public override void Scatter(in KernelTerms terms, float* weights, float* step, double* sums)
    {
        new Span<double>(sums, terms.Axes * (terms.Axes + 1) / 2).Clear();
        float* squares = stackalloc float[TermBlock];
        int n = (int)terms.Count, whole = WholePart(n);
        for (int k = 0, count; k < whole; k += count)
        {
            count = Math.Min(whole - k, TermBlock);
            ScatterBlock<Whole>(terms.Slice(k, count), weights + k, step, squares, sums);
        }

        if (whole < n)
        {
            ScatterBlock<Tail>(terms.Slice(whole, n - whole), weights + whole, step, squares, sums);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void ScatterBlock<TExtent>(
        in KernelTerms block, float* weights, float* step, float* squares, double* sums)
        where TExtent : struct, IExtent
    {
        KernelTerms t = block;
        for (nint k = 0, n = (nint)t.Count; k < n; k += Width)
        {
            nint lanes = TExtent.Lanes(n - k);
            Floats angle = DotPoint(t.Phases + k, (nint)t.Stride, lanes, step, t.Axes);
            Floats u = Load(weights + k, lanes) * MulSub(angle, Load(t.Re + k, lanes), Load(t.Im + k, lanes));
            Store(squares + k, lanes, u * u);
        }

        for (int j = 0; j < t.Axes; j++)
        {
            Project<Two, TExtent>(block, j + 1, squares, t.Phases + (j * t.Stride), sums + (j * (j + 1) / 2));
        }
    }
}
