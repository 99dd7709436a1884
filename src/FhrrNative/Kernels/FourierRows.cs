namespace FhrrNative.Kernels;

/// <summary>The rows of a Fourier matrix, laid out as <c>fhrr_fourier_rows</c> is.</summary>
internal readonly unsafe struct FourierRows(int* sources, int* starts, Planes waves, float* signs)
{
    public readonly int* Sources = sources, Starts = starts;
    public readonly float* Cosines = waves.Re, Sines = waves.Im, Signs = signs;
}
