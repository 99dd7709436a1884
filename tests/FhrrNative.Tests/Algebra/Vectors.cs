using System.Numerics;

namespace FhrrNative.Tests.Algebra;

internal static class Vectors
{
    public static Complex[] Wide(ReadOnlySpan<ComplexF> vector) => [.. vector.ToArray().Select(z => (Complex)z)];

    public static void Close(FhrrVector expected, FhrrVector actual, double tolerance = 1e-5) =>
        Close(Wide(expected.Span), actual.Span, tolerance);

    public static void Close(IEnumerable<Complex> expected, ReadOnlySpan<ComplexF> actual, double tolerance = 1e-5) =>
        Assert.Equal(expected, Wide(actual), (a, b) => (a - b).Magnitude <= tolerance);
}
