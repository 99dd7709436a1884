namespace FhrrNative;

/// <summary>Which frequency of a real HRR vector's Fourier transform each element of its FHRR stands for.</summary>
public enum SpectrumOrder
{
    /// <summary>Frequency 0 comes first, as an FFT returns it.</summary>
    Fft,

    /// <summary>Frequency 0 is at index <c>size / 2</c>, as after NumPy's <c>fftshift</c>.</summary>
    Centered,
}
