using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FhrrNative.Algebra;

namespace FhrrNative;

/// <summary>
/// A decoder's input: one vector, or several stored one after another, viewed without copying. Complex arrays and
/// spans convert to it by themselves. Real numbers need <see cref="Hrr(ReadOnlySpan{float})"/> or
/// <see cref="Phases(ReadOnlySpan{float})"/> to say what they are.
/// </summary>
public readonly unsafe ref struct VectorView
{
    private readonly ref byte start;

    internal VectorView(ref byte start, int length, ElementKind kind)
    {
        this.start = ref start;
        Length = length;
        Kind = kind;
    }

    /// <summary>The number of elements, over all the vectors.</summary>
    public int Length { get; }

    internal ElementKind Kind { get; }

    internal ref byte Start => ref start;

    internal int ElementBytes => Kind switch
    {
        ElementKind.Complex128 => sizeof(Complex),
        ElementKind.Hrr32 or ElementKind.Phases32 => sizeof(float),
        _ => sizeof(double),
    };

    /// <summary>Views an FHRR vector.</summary>
    public static implicit operator VectorView(FhrrVector vector) =>
        (vector ?? throw new ArgumentNullException(nameof(vector))).Span;

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(ReadOnlySpan<ComplexF> elements) => Of(elements, ElementKind.Complex64);

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(Span<ComplexF> elements) => (ReadOnlySpan<ComplexF>)elements;

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(ComplexF[] elements) => (ReadOnlySpan<ComplexF>)elements;

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(ReadOnlySpan<Complex> elements) => Of(elements, ElementKind.Complex128);

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(Span<Complex> elements) => (ReadOnlySpan<Complex>)elements;

    /// <summary>Views FHRR vectors.</summary>
    public static implicit operator VectorView(Complex[] elements) => (ReadOnlySpan<Complex>)elements;

    /// <summary>Views real HRR vectors, whose Fourier transforms are the FHRR vectors.</summary>
    public static VectorView Hrr(ReadOnlySpan<float> values) => Of(values, ElementKind.Hrr32);

    /// <inheritdoc cref="Hrr(ReadOnlySpan{float})"/>
    public static VectorView Hrr(ReadOnlySpan<double> values) => Of(values, ElementKind.Hrr64);

    /// <summary>Views the phases, in radians, of FHRR vectors whose elements have modulus 1.</summary>
    public static VectorView Phases(ReadOnlySpan<float> angles) => Of(angles, ElementKind.Phases32);

    /// <inheritdoc cref="Phases(ReadOnlySpan{float})"/>
    public static VectorView Phases(ReadOnlySpan<double> angles) => Of(angles, ElementKind.Phases64);

    /// <summary>Views <paramref name="length"/> elements from <paramref name="offset"/> on.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The range does not lie inside this view.</exception>
    public VectorView Slice(int offset, int length)
    {
        if (offset < 0 || length < 0 || length > Length - offset)
        {
            throw new ArgumentOutOfRangeException(nameof(length), $"The slice ends outside the {Length} elements.");
        }

        return new(ref Unsafe.Add(ref start, offset * (nint)ElementBytes), length, Kind);
    }

    private static VectorView Of<T>(ReadOnlySpan<T> values, ElementKind kind) => new(
        ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)),
        values.Length,
        kind);
}
