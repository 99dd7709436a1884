using System.Runtime.CompilerServices;

namespace FhrrNative.Fourier;

/// <summary>
/// Lets the forward transform serve as the inverse. Adding the real and imaginary parts of a real vector's spectrum
/// gives a real vector again, and doing so twice gives back the first vector times its size.
/// </summary>
internal static unsafe class Hartley
{
    /// <summary>Writes the values k and size − k, from bin k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Place(ComplexF bin, int k, int size, float* values)
    {
        values[k == 0 ? 0 : size - k] = bin.Real - bin.Imaginary;
        values[k] = bin.Real + bin.Imaginary;
    }

    /// <summary>Writes every value, from the bins 0 to size / 2.</summary>
    public static void PlaceAll(ComplexF* half, int size, float* values)
    {
        for (int k = 0; k <= size / 2; k++)
        {
            Place(half[k], k, size, values);
        }
    }
}
