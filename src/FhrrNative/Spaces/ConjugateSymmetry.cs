using FhrrNative.Fourier;

namespace FhrrNative.Spaces;

/// <summary>Whether the rows of a basis mirror each other, as the frequencies of a real vector do.</summary>
internal static class ConjugateSymmetry
{
    // Two rows cancel when their sum turns by less than this many radians: the rounding of five printed digits.
    private const double Tolerance = 1e-4;

    // A real vector keeps half of an encoding in a random basis, and all of it but the Nyquist row in a symmetric one.
    private const double LeastSymmetricShare = 0.75;

    /// <summary>Whether nearly every row is minus the row of the opposite frequency, across a lobe.</summary>
    public static bool SuitsRealVectors(SspSpace space) =>
        Enumerable.Range(0, space.Size).Count(row => IsMirrored(space, row, space.LobeWidths))
        >= LeastSymmetricShare * space.Size;

    /// <summary>The row of the opposite frequency.</summary>
    public static int Mirror(SspSpace space, int row) =>
        ((2 * new SpectrumPlaces(space.Size, space.Spectrum).Zero) - row + space.Size) % space.Size;

    /// <summary>Whether the phases of two rows add up to nothing, over this distance along each axis.</summary>
    public static bool Cancel(SspSpace space, int row, int other, IReadOnlyList<double> distances)
    {
        for (int j = 0; j < space.Axes; j++)
        {
            double sum = space.ScaledPhases[(j * space.Size) + row] + space.ScaledPhases[(j * space.Size) + other];
            if (Math.Abs(sum) * distances[j] > Tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a row is minus its mirror image, over this distance along each axis.</summary>
    public static bool IsMirrored(SspSpace space, int row, IReadOnlyList<double> distances) =>
        Cancel(space, row, Mirror(space, row), distances);
}
