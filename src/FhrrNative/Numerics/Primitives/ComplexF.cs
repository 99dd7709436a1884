using System.Globalization;
using System.Numerics;
using System.Text.Json.Serialization;
using FhrrNative.Primitives;

namespace FhrrNative;

/// <summary>A single-precision complex number, laid out as NumPy's <c>complex64</c> is.</summary>
/// <param name="Real">The real part.</param>
/// <param name="Imaginary">The imaginary part.</param>
[JsonNumberHandling(JsonNumbers.WithNaN)]
public readonly record struct ComplexF(float Real, float Imaginary)
{
    /// <summary>Widens to double precision.</summary>
    public static implicit operator Complex(ComplexF value) => new(value.Real, value.Imaginary);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator ComplexF(Complex value) => new((float)value.Real, (float)value.Imaginary);

    /// <summary>Formats the number as <c>1-2i</c>, whatever the culture.</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture, $"{Real}{(Imaginary < 0 ? '-' : '+')}{Math.Abs(Imaginary)}i");
}
