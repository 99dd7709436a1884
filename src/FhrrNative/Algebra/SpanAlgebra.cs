using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Algebra;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative;

/// <summary>The algebra of <see cref="FhrrVector"/> on the caller's buffers. Thread-safe; allocates nothing.</summary>
/// <remarks>
/// A destination may be the very same span as an input, unless a method says otherwise. Any other overlap, or lengths
/// that differ, throws <see cref="ArgumentException"/> before anything is written. NaN in gives NaN out.
/// </remarks>
public sealed unsafe class SpanAlgebra
{
    // Scratch for this many elements fits on the stack and in the first-level cache.
    private const int Chunk = 512;

    // Between this energy and its reciprocal, single-precision products neither overflow nor lose what matters.
    private const double LeastSafeEnergy = 1e-24;

    private readonly Kernel kernel;

    /// <summary>The algebra on a chosen back end.</summary>
    /// <exception cref="PlatformNotSupportedException">This machine lacks the back end.</exception>
    public SpanAlgebra(Backend backend) => kernel = Backends.Get(backend);

    /// <summary>The algebra on the best back end that this machine has.</summary>
    public static SpanAlgebra Default { get; } = new(Backend.Auto);

    /// <summary>destination[k] = a[k] · b[k]</summary>
    public void Bind(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b, Span<ComplexF> destination) =>
        Multiply(a, b, conjugate: false, destination);

    /// <summary>destination[k] = a[k] · conj(b[k]), which undoes binding with a unitary b.</summary>
    public void Unbind(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b, Span<ComplexF> destination) =>
        Multiply(a, b, conjugate: true, destination);

    /// <summary>destination[k] = conj(vector[k]), the inverse of a unitary vector under binding.</summary>
    public void Invert(ReadOnlySpan<ComplexF> vector, Span<ComplexF> destination)
    {
        CheckDestination(vector, destination);
        Span<ComplexF> identity = stackalloc ComplexF[Chunk];
        identity.Fill(new(1, 0));
        for (int start = 0, count; start < vector.Length; start += count)
        {
            count = Math.Min(Chunk, vector.Length - start);
            Unbind(identity[..count], vector.Slice(start, count), destination.Slice(start, count));
        }
    }

    /// <summary>sum[k] += weight · vector[k]. The weight must be finite in single precision.</summary>
    public void Accumulate(ReadOnlySpan<ComplexF> vector, double weight, Span<ComplexF> sum)
    {
        CheckDestination(vector, sum);
        CheckFinite(weight, nameof(weight));
        fixed (ComplexF* z = vector, total = sum)
        {
            kernel.Accumulate(vector.Length, (float)weight, z, total);
        }
    }

    /// <summary>Bundles vectors that are stored one after another.</summary>
    /// <param name="items">As many vectors as there are weights. Must not overlap the destination.</param>
    /// <param name="weights">The weight of each vector.</param>
    /// <param name="normalization">When to normalise the sum.</param>
    /// <param name="destination">Room for one vector.</param>
    public void Bundle(
        ReadOnlySpan<ComplexF> items,
        ReadOnlySpan<double> weights,
        BundleNormalization normalization,
        Span<ComplexF> destination)
    {
        int size = destination.Length;
        CheckBundle(weights, normalization);
        CheckApart(items, destination);
        if (items.Length != (long)weights.Length * size)
        {
            throw new ArgumentException(
                $"{items.Length} elements are not {weights.Length} vectors of {size}.", nameof(items));
        }

        destination.Clear();
        for (int i = 0; i < weights.Length; i++)
        {
            AddToBundle(items.Slice(i * size, size), weights[i..], normalization, destination);
        }
    }

    /// <summary>destination[k] = vector[k] / |vector[k]|. A zero element becomes 1.</summary>
    public void Normalize(ReadOnlySpan<ComplexF> vector, Span<ComplexF> destination)
    {
        CheckDestination(vector, destination);
        fixed (ComplexF* z = vector, unit = destination)
        {
            kernel.Normalize(vector.Length, z, forZero: 1, unit);
        }
    }

    /// <summary>destination[(k + shift) mod n] = vector[k]. The spans must not overlap.</summary>
    public static void Permute(ReadOnlySpan<ComplexF> vector, int shift, Span<ComplexF> destination)
    {
        CheckSizes(vector.Length, destination.Length);
        CheckApart(vector, destination);
        long size = Math.Max(vector.Length, 1);
        int wrapped = (int)(((shift % size) + size) % size);
        vector[^wrapped..].CopyTo(destination);
        vector[..^wrapped].CopyTo(destination[wrapped..]);
    }

    /// <summary>destination[k] = exp(i · exponent · arg vector[k]), with arg in (−π, π]. Moduli are dropped.</summary>
    public void Pow(ReadOnlySpan<ComplexF> vector, double exponent, Span<ComplexF> destination)
    {
        CheckDestination(vector, destination);

        // A phase is known to 1e-6, so beyond this the result would be noise.
        const double LargestExponent = 1e6;
        if (!(Math.Abs(exponent) <= LargestExponent))
        {
            throw new ArgumentOutOfRangeException(nameof(exponent), "The exponent must be between -1e6 and 1e6.");
        }

        float* angles = stackalloc float[Chunk];
        fixed (ComplexF* z = vector, power = destination)
        {
            for (int start = 0, count; start < vector.Length; start += count)
            {
                count = Math.Min(Chunk, vector.Length - start);
                kernel.Phase(count, z + start, angles);
                for (int k = 0; k < count; k += Vector<float>.Count)
                {
                    (Vector.Load(angles + k) * (float)exponent).Store(angles + k);
                }

                kernel.Polar(count, angles, power + start);
            }
        }
    }

    /// <summary>The real part of <see cref="ComplexSimilarity"/>, from −1 to 1.</summary>
    public double Similarity(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b) =>
        Math.Clamp(ComplexSimilarity(a, b).Real, -1, 1);

    /// <summary>Σ a[k] · conj(b[k]) / (‖a‖ ‖b‖) at any magnitude, or 0 if either vector is zero.</summary>
    public Complex ComplexSimilarity(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b)
    {
        (Complex dot, double energyA, double energyB) = SafeSums(a, b);
        return energyA * energyB == 0 ? 0 : dot / Math.Sqrt(energyA * energyB);
    }

    /// <summary>The real part of the inverse Fourier transform. Allocates on the first call for a size.</summary>
    /// <remarks>It loses energy unless <see cref="FhrrVector.IsConjugateSymmetric"/>.</remarks>
    public void ToHrr(ReadOnlySpan<ComplexF> vector, SpectrumOrder order, Span<float> destination)
    {
        CheckTransform(vector, destination, order);
        HrrTransform.ToHrr(kernel, vector, order, destination);
    }

    /// <summary>The Fourier transform of a real vector. Allocates on the first call for a size.</summary>
    public void FromHrr(ReadOnlySpan<float> hrr, SpectrumOrder order, Span<ComplexF> destination)
    {
        CheckTransform(destination, hrr, order);
        HrrTransform.ToFhrr(kernel, hrr, order, destination);
    }

    /// <summary>Re Σ a[k] · conj(b[k]), for vectors whose products stay within single precision.</summary>
    internal double Dot(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b) => Sums(a, b).Dot.Real;

    /// <summary>The multiple of <paramref name="onto"/> nearest to a vector, under the same condition.</summary>
    internal double Projection(ReadOnlySpan<ComplexF> vector, ReadOnlySpan<ComplexF> onto)
    {
        (Complex dot, _, double energy) = Sums(vector, onto);
        return energy > 0 ? dot.Real / energy : 0;
    }

    /// <summary>The RMS modulus, at any magnitude.</summary>
    internal double Rms(ReadOnlySpan<ComplexF> vector) => Math.Sqrt(SafeSums(vector, vector).EnergyA / vector.Length);

    internal static void CheckOrder(SpectrumOrder order)
    {
        if (order is not (SpectrumOrder.Fft or SpectrumOrder.Centered))
        {
            throw new ArgumentOutOfRangeException(nameof(order), order, "There is no such spectrum order.");
        }
    }

    internal static void CheckBundle(ReadOnlySpan<double> weights, BundleNormalization normalization)
    {
        if (weights.IsEmpty)
        {
            throw new ArgumentException("A bundle needs at least one item.", nameof(weights));
        }

        if (normalization is < BundleNormalization.AtEnd or > BundleNormalization.None)
        {
            throw new ArgumentOutOfRangeException(nameof(normalization), "There is no such normalisation.");
        }

        double largest = 0;
        foreach (double weight in weights)
        {
            CheckFinite(weight, nameof(weights));
            largest = Math.Max(largest, Math.Abs(weight));
        }

        if (WideSum.Underflows(largest))
        {
            throw new ArgumentOutOfRangeException(nameof(weights), WideSum.TooSmall);
        }
    }

    /// <summary>Adds an item, given its weight followed by those of the items still to come.</summary>
    internal void AddToBundle(
        ReadOnlySpan<ComplexF> item, ReadOnlySpan<double> weights, BundleNormalization when, Span<ComplexF> sum)
    {
        Accumulate(item, weights[0], sum);
        bool last = weights.Length == 1;
        if (when == BundleNormalization.AfterEach || (last && when == BundleNormalization.AtEnd))
        {
            // Until the end a zero stays zero: as 1 it would bias the items that follow.
            fixed (ComplexF* z = sum)
            {
                kernel.Normalize(sum.Length, z, forZero: last ? 1 : 0, z);
            }
        }
    }

    private static DotSums WideSums(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b)
    {
        Complex dot = 0;
        double energyA = 0, energyB = 0;
        for (int k = 0; k < a.Length; k++)
        {
            Complex x = a[k], y = b[k];
            dot += x * Complex.Conjugate(y);
            energyA += (x * Complex.Conjugate(x)).Real;
            energyB += (y * Complex.Conjugate(y)).Real;
        }

        return new(dot, energyA, energyB);
    }

    private static void CheckFinite(double value, string name)
    {
        if (!float.IsFinite((float)value))
        {
            throw new ArgumentOutOfRangeException(name, "A weight must be finite in single precision.");
        }
    }

    private static void CheckSizes(int first, int second)
    {
        if (first != second)
        {
            throw new ArgumentException($"The vectors differ in size: {first} and {second} elements.");
        }
    }

    private static void CheckApart(ReadOnlySpan<ComplexF> input, ReadOnlySpan<ComplexF> destination)
    {
        if (input.Overlaps(destination))
        {
            throw new ArgumentException("The destination overlaps an input.", nameof(destination));
        }
    }

    private static void CheckDestination(ReadOnlySpan<ComplexF> input, ReadOnlySpan<ComplexF> destination)
    {
        CheckSizes(input.Length, destination.Length);
        if (input != destination)
        {
            CheckApart(input, destination);
        }
    }

    private static void CheckTransform(ReadOnlySpan<ComplexF> fhrr, ReadOnlySpan<float> hrr, SpectrumOrder order)
    {
        CheckSizes(fhrr.Length, hrr.Length);
        FhrrVector.CheckSize(fhrr.Length);
        if (MemoryMarshal.Cast<ComplexF, float>(fhrr).Overlaps(hrr))
        {
            throw new ArgumentException("The real and the complex vector overlap.", nameof(hrr));
        }

        CheckOrder(order);
    }

    private DotSums Sums(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b)
    {
        CheckSizes(a.Length, b.Length);
        double* sums = stackalloc double[4];
        fixed (ComplexF* x = a, y = b)
        {
            kernel.Dot(a.Length, x, y, sums);
        }

        return new(new(sums[0], sums[1]), sums[2], sums[3]);
    }

    private DotSums SafeSums(ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b)
    {
        DotSums sums = Sums(a, b);
        return IsSafe(sums.EnergyA) && IsSafe(sums.EnergyB) ? sums : WideSums(a, b);

        static bool IsSafe(double energy) => energy is > LeastSafeEnergy and < 1 / LeastSafeEnergy;
    }

    private void Multiply(
        ReadOnlySpan<ComplexF> a, ReadOnlySpan<ComplexF> b, bool conjugate, Span<ComplexF> destination)
    {
        CheckDestination(a, destination);
        CheckDestination(b, destination);
        fixed (ComplexF* x = a, y = b, product = destination)
        {
            kernel.Bind(a.Length, x, y, conjugate, product);
        }
    }

    private readonly record struct DotSums(Complex Dot, double EnergyA, double EnergyB);
}
