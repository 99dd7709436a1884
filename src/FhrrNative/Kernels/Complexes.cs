using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

/// <summary>A complex number in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly unsafe struct Complexes(Floats re, Floats im)
{
    public readonly Floats Re = re, Im = im;

    [MethodImpl(AggressiveInlining)]
    public static Complexes operator +(Complexes a, Complexes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(AggressiveInlining)]
    public static Complexes operator -(Complexes a, Complexes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(AggressiveInlining)]
    public static Complexes operator *(Complexes a, Complexes b) =>
        new(MulSub(a.Im, b.Im, a.Re * b.Re), MulAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(AggressiveInlining)]
    public static Complexes Load(float* re, float* im) => new(Vector256.Load(re), Vector256.Load(im));

    /// <summary>Loads up to <paramref name="count"/> lanes, and zeroes the rest without reading them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Complexes Load(float* re, float* im, nint count) =>
        new(ManagedLanes.Load(re, count), ManagedLanes.Load(im, count));

    [MethodImpl(AggressiveInlining)]
    public static void Interleave(Complexes even, Complexes odd, out Complexes low, out Complexes high)
    {
        ManagedLanes.Interleave(even.Re, odd.Re, out Floats lowRe, out Floats highRe);
        ManagedLanes.Interleave(even.Im, odd.Im, out Floats lowIm, out Floats highIm);
        low = new(lowRe, lowIm);
        high = new(highRe, highIm);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Deinterleave(Complexes low, Complexes high, out Complexes even, out Complexes odd)
    {
        ManagedLanes.Deinterleave(low.Re, high.Re, out Floats evenRe, out Floats oddRe);
        ManagedLanes.Deinterleave(low.Im, high.Im, out Floats evenIm, out Floats oddIm);
        even = new(evenRe, evenIm);
        odd = new(oddRe, oddIm);
    }

    [MethodImpl(AggressiveInlining)]
    public Complexes TimesConjugate(Complexes b) => new(MulAdd(Im, b.Im, Re * b.Re), MulSub(Re, b.Im, Im * b.Re));

    [MethodImpl(AggressiveInlining)]
    public void Store(float* re, float* im)
    {
        Re.Store(re);
        Im.Store(im);
    }

    /// <summary>Stores up to <paramref name="count"/> lanes.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Store(float* re, float* im, nint count)
    {
        ManagedLanes.Store(re, count, Re);
        ManagedLanes.Store(im, count, Im);
    }
}
