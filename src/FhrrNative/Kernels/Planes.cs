using System.Diagnostics;
using System.Numerics;

namespace FhrrNative.Kernels;

/// <summary>
/// A view of complex numbers in pinned memory, as a plane of real parts and then one of imaginary parts. It is good
/// only while the memory's owner is reachable.
/// </summary>
internal readonly unsafe struct Planes
{
    /// <summary>Planes are padded with zeros to the widest vector, so that no loop needs its tail.</summary>
    public const int Lanes = 16;

    public Planes(float* start, int stride)
    {
        Debug.Assert(stride % Lanes == 0, "Planes are whole vectors.");
        Re = start;
        Stride = stride;
    }

    public Planes(PinnedBuffer<float> memory, int stride, int start = 0)
        : this(memory.Pointer + start, stride) =>
        Debug.Assert(start + (2 * stride) <= memory.Length, "The planes do not fit.");

    public float* Re { get; }

    public float* Im => Re + Stride;

    /// <summary>The length of each plane, with its padding.</summary>
    public int Stride { get; }

    public Span<float> Real => new(Re, Stride);

    public Span<float> Imaginary => new(Im, Stride);

    public static int Pad(int count) => (count + Lanes - 1) & -Lanes;

    public void CopyTo(Planes destination)
    {
        Real.CopyTo(destination.Real);
        Imaginary.CopyTo(destination.Imaginary);
    }

    /// <summary>Copies the numbers that a list names to other planes, from a place on.</summary>
    public void Select(int[] places, Planes destination, int start = 0)
    {
        Debug.Assert(start + places.Length <= destination.Stride, "The destination is too short.");
        float* re = Re, im = Im, toRe = destination.Re + start, toIm = destination.Im + start;
        for (int k = 0; k < places.Length; k++)
        {
            nint place = places[k];
            toRe[k] = re[place];
            toIm[k] = im[place];
        }
    }

    public void Clear() => new Span<float>(Re, 2 * Stride).Clear();

    /// <summary>Re Σ conj(these) × others</summary>
    public double Dot(Planes others)
    {
        Debug.Assert(others.Stride == Stride, "The planes differ in length.");
        Vector<float> sum = default;
        for (int k = 0; k < 2 * Stride; k += Vector<float>.Count)
        {
            sum += Vector.Load(Re + k) * Vector.Load(others.Re + k);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Adds other numbers times one factor to these.</summary>
    public void Add(Planes others, Complex factor)
    {
        Debug.Assert(others.Stride == Stride, "The planes differ in length.");
        float cos = (float)factor.Real, sin = (float)factor.Imaginary;
        for (int k = 0; k < Stride; k += Vector<float>.Count)
        {
            Vector<float> re = Vector.Load(others.Re + k), im = Vector.Load(others.Im + k);
            (Vector.Load(Re + k) + ((re * cos) - (im * sin))).Store(Re + k);
            (Vector.Load(Im + k) + ((re * sin) + (im * cos))).Store(Im + k);
        }
    }

    /// <summary>Writes these numbers times others, or times their conjugates. The destination may be either.</summary>
    public void Multiply(Planes others, bool conjugate, Planes destination)
    {
        Debug.Assert(others.Stride == Stride && destination.Stride == Stride, "The planes differ in length.");
        float sign = conjugate ? -1 : 1;
        for (int k = 0; k < Stride; k += Vector<float>.Count)
        {
            Vector<float> re = Vector.Load(Re + k), im = Vector.Load(Im + k);
            Vector<float> cos = Vector.Load(others.Re + k), sin = Vector.Load(others.Im + k) * sign;
            ((re * cos) - (im * sin)).Store(destination.Re + k);
            ((re * sin) + (im * cos)).Store(destination.Im + k);
        }
    }

    /// <summary>Writes these numbers times one factor. The destination may be the same planes.</summary>
    public void Multiply(Complex factor, Planes destination)
    {
        Debug.Assert(destination.Stride == Stride, "The planes differ in length.");
        float cos = (float)factor.Real, sin = (float)factor.Imaginary;
        for (int k = 0; k < Stride; k += Vector<float>.Count)
        {
            Vector<float> re = Vector.Load(Re + k), im = Vector.Load(Im + k);
            ((re * cos) - (im * sin)).Store(destination.Re + k);
            ((re * sin) + (im * cos)).Store(destination.Im + k);
        }
    }
}
