namespace FhrrNative.Cli.Input;

/// <summary>How the rows of a basis pair up as the positive and negative frequencies of real vectors.</summary>
internal static class Mirrors
{
    // A real vector keeps half of an encoding in a random basis, and all of it but the Nyquist row in a symmetric one.
    private const double LeastSymmetricShare = 0.75;

    // Relative; it allows for phases that were computed in single precision.
    private const double Tolerance = 1e-4;

    /// <summary>The row that holds frequency 0.</summary>
    public static int ZeroRow(int size, SpectrumOrder order) => order == SpectrumOrder.Centered ? size / 2 : 0;

    /// <summary>Whether nearly every row of the basis is minus the row of the opposite frequency.</summary>
    public static bool SuitRealVectors(SspSpace space)
    {
        double[,] phases = space.GetPhases();
        int n = space.Size, zero = ZeroRow(n, space.Spectrum);
        int mirrored = Enumerable.Range(0, n).Count(k => Enumerable.Range(0, space.Axes).All(j => Cancels(k, j)));
        return mirrored >= LeastSymmetricShare * n;

        bool Cancels(int k, int j) =>
            Math.Abs(phases[k, j] + phases[((2 * zero) - k + n) % n, j]) <= Tolerance * Math.Abs(phases[k, j]);
    }

    public static SpectrumOrder Other(SpectrumOrder order) =>
        order == SpectrumOrder.Fft ? SpectrumOrder.Centered : SpectrumOrder.Fft;

    /// <summary>
    /// The space that the other spectrum order would give, with its rows moved into this one's order, so that vectors
    /// already laid out for this space can be tried in it.
    /// </summary>
    public static SspSpace InOtherOrder(SspSpace space)
    {
        double[,] phases = space.GetPhases(), moved = space.GetPhases();
        int n = space.Size, shift = ZeroRow(n, Other(space.Spectrum)) - ZeroRow(n, space.Spectrum);
        for (int k = 0; k < n; k++)
        {
            Array.Copy(phases, (k + shift + n) % n * space.Axes, moved, k * space.Axes, space.Axes);
        }

        return SspSpace.FromPhases(moved, space.Spectrum).WithLengthScales([.. space.LengthScales]);
    }
}
