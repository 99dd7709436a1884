using FhrrNative.Fourier;

namespace FhrrNative.Cli.Input;

/// <summary>How the rows of a basis pair up as the positive and negative frequencies of real vectors.</summary>
internal static class Mirrors
{
    public static SpectrumOrder Other(SpectrumOrder order) =>
        order == SpectrumOrder.Fft ? SpectrumOrder.Centered : SpectrumOrder.Fft;

    /// <summary>
    /// The space that the other spectrum order would give, with its rows moved into this one's order, so that vectors
    /// already laid out for this space can be tried in it.
    /// </summary>
    public static SspSpace InOtherOrder(SspSpace space)
    {
        double[,] phases = space.GetPhases(), moved = space.GetPhases();
        int n = space.Size, zero = new SpectrumPlaces(n, space.Spectrum).Zero;
        int shift = new SpectrumPlaces(n, Other(space.Spectrum)).Zero - zero;
        for (int k = 0; k < n; k++)
        {
            Array.Copy(phases, (k + shift + n) % n * space.Axes, moved, k * space.Axes, space.Axes);
        }

        return SspSpace.FromPhases(moved, space.Spectrum).WithLengthScales([.. space.LengthScales]);
    }
}
