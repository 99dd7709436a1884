using System.Runtime.InteropServices;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Algebra;

/// <summary>A vector of any kind and magnitude, as complex elements over a scale.</summary>
internal readonly record struct ComplexElements(ComplexF[] Elements, double Scale)
{
    /// <returns>Null if the vector is not finite.</returns>
    public static ComplexElements? Of(VectorView vector, SpectrumOrder order, Kernel kernel)
    {
        double[] numbers = Numbers(vector);
        double largest = numbers.Aggregate(0.0, (most, number) => Math.Max(most, Math.Abs(number)));
        if (!double.IsFinite(largest))
        {
            return null;
        }

        if (vector.Kind is ElementKind.Phases32 or ElementKind.Phases64)
        {
            return new(FhrrVector.From(vector).Span.ToArray(), 1);
        }

        double scale = largest > 0 ? largest : 1;
        float[] scaled = Array.ConvertAll(numbers, number => (float)(number / scale));
        var elements = new ComplexF[vector.Length];
        if (vector.Kind is ElementKind.Hrr32 or ElementKind.Hrr64)
        {
            HrrTransform.ToFhrr(kernel, scaled, order, elements);
        }
        else
        {
            MemoryMarshal.Cast<float, ComplexF>(scaled).CopyTo(elements);
        }

        return new(elements, scale);
    }

    private static double[] Numbers(VectorView vector)
    {
        ReadOnlySpan<byte> bytes =
            MemoryMarshal.CreateReadOnlySpan(ref vector.Start, vector.Length * vector.ElementBytes);
        return vector.Kind is ElementKind.Complex64 or ElementKind.Hrr32 or ElementKind.Phases32
            ? Array.ConvertAll(MemoryMarshal.Cast<byte, float>(bytes).ToArray(), number => (double)number)
            : MemoryMarshal.Cast<byte, double>(bytes).ToArray();
    }
}
