using System.Numerics;
using FhrrNative.Kernels;

namespace FhrrNative.Fourier;

/// <summary>The Fourier transform of a real vector, by its definition.</summary>
internal sealed unsafe class RealFourier(int size)
{
    private readonly Complex[] roots = [.. Enumerable.Range(0, size).Select(k => Complex.FromPolarCoordinates(1, -Math.Tau * k / size))];

    public int ScratchFloats { get; }

    public static RealFourier For(int size) => new(size);

    public void Forward(Kernel kernel, float* hrr, float* scratch, ComplexF* half)
    {
        for (int k = 0; k <= size / 2; k++)
        {
            Complex sum = 0;
            for (int t = 0; t < size; t++)
            {
                sum += roots[(long)k * t % size] * hrr[t];
            }

            half[k] = (ComplexF)sum;
        }
    }
}
