using System.Numerics;
using FhrrNative.Fourier;

namespace FhrrNative.Cli.Input;

/// <summary>Completes the frequencies 0 to n/2, as <c>rfft</c> gives them, by their mirror images.</summary>
internal static class HalfSpectrum
{
    public static int Length(int size) => (size / 2) + 1;

    /// <summary>Writes whole vectors, in the order of the space's basis, to a buffer that grows if need be.</summary>
    /// <param name="halves">Complex numbers, or phases.</param>
    /// <param name="count">The number of vectors.</param>
    /// <param name="parts">The numbers in an element: 2 or 1. The last is the one that a conjugate negates.</param>
    /// <param name="space">The space of the vectors.</param>
    /// <param name="whole">The buffer.</param>
    public static T[] Complete<T>(T[] halves, int count, int parts, SspSpace space, ref T[] whole)
        where T : INumberBase<T>
    {
        int size = space.Size, half = Length(size), zero = new SpectrumPlaces(size, space.Spectrum).Zero;
        whole = whole.Length < count * size * parts ? new T[count * size * parts] : whole;
        for (int row = 0; row < count; row++)
        {
            for (int frequency = 0; frequency < size; frequency++)
            {
                bool mirrored = frequency >= half;
                int from = ((row * half) + (mirrored ? size - frequency : frequency)) * parts;
                int to = ((row * size) + ((zero + frequency) % size)) * parts;
                T last = halves[from + parts - 1];
                whole[to] = halves[from];
                whole[to + parts - 1] = mirrored ? -last : last;
            }
        }

        return whole;
    }
}
