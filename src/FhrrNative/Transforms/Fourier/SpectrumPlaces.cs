namespace FhrrNative.Fourier;

/// <summary>Where an order puts each frequency: k at <c>Zero + k</c>, and −k at <c>End − k</c>.</summary>
internal readonly struct SpectrumPlaces(int size, SpectrumOrder order)
{
    public int Zero { get; } = order == SpectrumOrder.Centered ? size / 2 : 0;

    public int End { get; } = order == SpectrumOrder.Centered ? size / 2 : size;

    public int Nyquist { get; } = order == SpectrumOrder.Centered ? 0 : size / 2;
}
