using System.Numerics;
using FhrrNative.Algebra;
using FhrrNative.Numerics;
using FhrrNative.Primitives;

namespace FhrrNative;

// Each operation is stated in full on SpanAlgebra. Vectors of different sizes throw ArgumentException.
public sealed partial class FhrrVector
{
    private static SpanAlgebra Spans => SpanAlgebra.Default;

    /// <summary>Binds, a ⊗ b: multiplies element by element.</summary>
    public static FhrrVector operator *(FhrrVector a, FhrrVector b) => NotNull(a).Bind(b);

    /// <summary>Unbinds, a ⊘ b: binds a with the inverse of b.</summary>
    public static FhrrVector operator /(FhrrVector a, FhrrVector b) => NotNull(a).Unbind(b);

    /// <summary>Bundles without normalising.</summary>
    public static FhrrVector operator +(FhrrVector a, FhrrVector b) => Bundle([a, b], [1, 1], BundleNormalization.None);

    /// <summary>Takes b out of the unnormalised bundle a.</summary>
    public static FhrrVector operator -(FhrrVector a, FhrrVector b) =>
        Bundle([a, b], [1, -1], BundleNormalization.None);

    /// <summary>Weights a vector. As one term of a sum it may be negligible, so a tiny weight gives zeros.</summary>
    public static FhrrVector operator *(double weight, FhrrVector vector)
    {
        var product = new ComplexF[NotNull(vector).Size];
        Spans.Accumulate(vector.Span, weight, product);
        return Own(product);
    }

    /// <summary>Weights a vector.</summary>
    public static FhrrVector operator *(FhrrVector vector, double weight) => weight * vector;

    /// <summary>A symbol: elements of modulus 1 with independent, uniform phases.</summary>
    /// <param name="size">The number of elements, from 1 to 4,194,304.</param>
    /// <param name="seed">Gives the same symbol everywhere, unrelated to the spaces of the same seed.</param>
    /// <param name="conjugateSymmetric">Mirrors the elements in FFT order, so that the HRR is real.</param>
    public static FhrrVector Random(int size, long seed, bool conjugateSymmetric = false) =>
        Symbol(size, RandomDraws.For(DrawPurpose.Symbol, seed), conjugateSymmetric);

    /// <summary>The vector of ones, which binding leaves unchanged.</summary>
    public static FhrrVector Identity(int size)
    {
        CheckSize(size);
        var ones = new ComplexF[size];
        Array.Fill(ones, new(1, 0));
        return Own(ones);
    }

    /// <summary>The Fourier transform of a real HRR vector.</summary>
    public static FhrrVector FromHrr(ReadOnlySpan<float> hrr, SpectrumOrder order = SpectrumOrder.Fft)
    {
        var result = new ComplexF[hrr.Length];
        Spans.FromHrr(hrr, order, result);
        return Own(result);
    }

    /// <summary>The normalised sum of the items, which is similar to each of them.</summary>
    public static FhrrVector Bundle(params ReadOnlySpan<FhrrVector> items) =>
        Bundle(items, [.. Enumerable.Repeat(1.0, items.Length)], BundleNormalization.AtEnd);

    /// <summary>The weighted sum of the items, normalised as asked.</summary>
    /// <exception cref="ArgumentException">
    /// There is no item, or not one finite weight for each, or all the weights are too small for single precision.
    /// </exception>
    public static FhrrVector Bundle(
        ReadOnlySpan<FhrrVector> items, ReadOnlySpan<double> weights, BundleNormalization normalization)
    {
        if (weights.Length != items.Length)
        {
            throw new ArgumentException(
                $"There are {weights.Length} weights for {items.Length} items.", nameof(weights));
        }

        SpanAlgebra.CheckBundle(weights, normalization);
        var sum = new ComplexF[NotNull(items[0]).Size];
        for (int i = 0; i < items.Length; i++)
        {
            Spans.AddToBundle(NotNull(items[i]).Span, weights[i..], normalization, sum);
        }

        return Own(sum);
    }

    /// <summary>Multiplies element by element. The result is similar to neither vector.</summary>
    public FhrrVector Bind(FhrrVector other) => Fill(result => Spans.Bind(Span, NotNull(other).Span, result));

    /// <summary>Binds with the inverse of the other vector.</summary>
    public FhrrVector Unbind(FhrrVector other) => Fill(result => Spans.Unbind(Span, NotNull(other).Span, result));

    /// <summary>The complex conjugate, which is the exact inverse when every element has modulus 1.</summary>
    public FhrrVector Inverse() => Fill(result => Spans.Invert(Span, result));

    /// <summary>Gives every element modulus 1. A zero element becomes 1.</summary>
    public FhrrVector Normalize() => Fill(result => Spans.Normalize(Span, result));

    /// <summary>Moves element k to k + shift, wrapping round. The opposite shift undoes it.</summary>
    public FhrrVector Permute(int shift) => Fill(result => SpanAlgebra.Permute(Span, shift, result));

    /// <summary>The fractional power: multiplies each phase, taken in (−π, π], and drops the moduli.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The exponent is not between −1e6 and 1e6.</exception>
    public FhrrVector Pow(double exponent) => Fill(result => Spans.Pow(Span, exponent, result));

    /// <summary>The cosine of the angle to another vector, or 0 if either is zero.</summary>
    public double Similarity(FhrrVector other) => Spans.Similarity(Span, NotNull(other).Span);

    /// <summary>Σ this[k] · conj(other[k]) over the product of the norms, or 0 if either is zero.</summary>
    public Complex ComplexSimilarity(FhrrVector other) => Spans.ComplexSimilarity(Span, NotNull(other).Span);

    /// <summary>
    /// The real part of the inverse Fourier transform. The imaginary part is dropped, so ask
    /// <see cref="IsConjugateSymmetric"/> first: a random complex vector loses half of its energy.
    /// </summary>
    public float[] ToHrr(SpectrumOrder order = SpectrumOrder.Fft)
    {
        var hrr = new float[Size];
        Spans.ToHrr(Span, order, hrr);
        return hrr;
    }

    /// <summary>
    /// Whether <see cref="ToHrr"/> keeps the whole vector, up to rounding. <see cref="Permute"/> breaks the symmetry,
    /// and so does <see cref="Pow"/> if the element of frequency 0 or n / 2 is negative. False if not finite.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such order.</exception>
    public bool IsConjugateSymmetric(SpectrumOrder order = SpectrumOrder.Fft)
    {
        // Rounding loses about 1e-12 of the energy; one bad element of the largest vector loses 2e-7.
        const double MostLostEnergy = 1e-9;
        SpanAlgebra.CheckOrder(order);
        return (1 - Mirroring.Of(Span, order)) / 2 <= MostLostEnergy;
    }

    internal static FhrrVector Symbol(int size, RandomDraws draws, bool conjugateSymmetric)
    {
        FhrrVector symbol = Identity(size);
        (int first, int last) = conjugateSymmetric ? (1, (size - 1) / 2) : (0, size - 1);
        for (int k = first; k <= last; k++)
        {
            var element = (ComplexF)draws.OnCircle();
            symbol.elements[k] = element;
            if (conjugateSymmetric)
            {
                symbol.elements[size - k] = element with { Imaginary = -element.Imaginary };
            }
        }

        return symbol;
    }

    internal static void CheckSize(int size)
    {
        if (size is < 1 or > Limits.MaxSize)
        {
            throw new ArgumentOutOfRangeException(
                nameof(size), $"A vector has 1 to {Limits.MaxSize} elements, not {size}.");
        }
    }

    /// <summary>Checks a vector that is to be compared with symbols of this size.</summary>
    internal static void CheckQuery(FhrrVector vector, int size, string name)
    {
        ArgumentNullException.ThrowIfNull(vector, name);
        if (vector.Size != size)
        {
            throw new ArgumentException($"The vector has {vector.Size} elements, but the symbols have {size}.", name);
        }

        if (!double.IsFinite(Spans.Rms(vector.Span)))
        {
            throw new ArgumentException("The vector has an element that is not finite.", name);
        }
    }

    private static FhrrVector NotNull(FhrrVector vector) => vector ?? throw new ArgumentNullException(nameof(vector));

    private FhrrVector Fill(Action<ComplexF[]> write)
    {
        var result = new ComplexF[Size];
        write(result);
        return Own(result);
    }
}
