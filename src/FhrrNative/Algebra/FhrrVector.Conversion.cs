using System.Numerics;
using FhrrNative.Algebra;

namespace FhrrNative;

public sealed partial class FhrrVector
{
    /// <summary>Copies one vector of any kind that a decoder takes, rounding it to single precision.</summary>
    /// <param name="vector">Complex numbers, phases, or a real HRR vector.</param>
    /// <param name="order">The order of the result's elements, if the vector is a real HRR.</param>
    public static unsafe FhrrVector From(VectorView vector, SpectrumOrder order = SpectrumOrder.Fft)
    {
        int n = vector.Length;
        CheckSize(n);
        fixed (byte* start = &vector.Start)
        {
            return vector.Kind switch
            {
                ElementKind.Complex64 => new(new ReadOnlySpan<ComplexF>(start, n)),
                ElementKind.Complex128 => Own(Map<Complex, ComplexF>(new(start, n), z => (ComplexF)z)),
                ElementKind.Phases32 => Own(Map<float, ComplexF>(new(start, n), angle => Polar(angle))),
                ElementKind.Phases64 => Own(Map<double, ComplexF>(new(start, n), Polar)),
                ElementKind.Hrr32 => FromHrr(new(start, n), order),
                _ => FromHrr(Map<double, float>(new(start, n), value => (float)value), order),
            };
        }

        static ComplexF Polar(double angle) => (ComplexF)Complex.FromPolarCoordinates(1, angle);
    }

    private static TOut[] Map<TIn, TOut>(ReadOnlySpan<TIn> values, Converter<TIn, TOut> convert) =>
        Array.ConvertAll(values.ToArray(), convert);
}
