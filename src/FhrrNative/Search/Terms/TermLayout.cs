using FhrrNative.Fourier;
using FhrrNative.Spaces;

namespace FhrrNative.Terms;

/// <summary>
/// Which elements of a vector become terms of the direct objective. Zero rows say nothing about the point, and are left
/// out unless they help to tell an unknown common phase. In a conjugate-symmetric basis each element is averaged with
/// its mirror image, which halves the work and counts each independent sample once, whether or not the two share their
/// noise. Those terms come in the order that the Fourier transform of a real vector leaves them in.
/// </summary>
internal sealed class TermLayout
{
    // Folding must leave more terms than this for each axis, or too few would be left to measure the noise.
    private const int FewestFoldedPerAxis = 2;

    public TermLayout(SspSpace space, ScaledBounds bounds, CommonPhase commonPhase, bool mayFold)
    {
        int n = space.Size, half = (n - 1) / 2;
        double[] reach = [.. bounds.Half.Select((h, j) => bounds.Unit[j] * (1 + h))];
        double[] fromOrigin = [.. reach.Select((distance, j) => distance + Math.Abs(bounds.Centre[j]))];
        bool Moves(int row) => !ConjugateSymmetry.Cancel(space, row, row, reach);

        ZeroAt = new SpectrumPlaces(n, space.Spectrum).Zero;
        int[] positive = [.. Enumerable.Range(ZeroAt + 1, half).Where(row => row < n)];
        bool folded = mayFold && commonPhase != CommonPhase.Any
            && positive.Count(Moves) > FewestFoldedPerAxis * space.Axes
            && Array.TrueForAll(positive, row => ConjugateSymmetry.IsMirrored(space, row, fromOrigin));
        bool Counts(int row) => commonPhase != CommonPhase.Known || Moves(row);

        // Frequencies 0 and n / 2 are their own mirror images.
        int[] real = n % 2 == 0 ? [ZeroAt, (ZeroAt + (n / 2)) % n] : [ZeroAt];
        int[] signs = folded && commonPhase == CommonPhase.Sign ? Array.FindAll(real, row => !Moves(row)) : [];
        IEnumerable<int> rows = folded
            ? FourierPlanner.For(n).Frequencies.Select(frequency => ZeroAt + frequency)
            : Enumerable.Range(0, n);
        Rows = [.. rows.Where(Counts), .. signs];
        Paired = Rows.Length - signs.Length;
        Mirrors = folded ? Array.ConvertAll(Rows, row => ConjugateSymmetry.Mirror(space, row)) : null;
        Leftovers = Unused(n, Rows, Mirrors ?? []);
        Copies = folded ? 2 : 1;
        HasEveryBin = folded && Paired == half;
    }

    /// <summary>The element behind each term.</summary>
    public int[] Rows { get; }

    /// <summary>The mirror image of each of <see cref="Rows"/>, if the basis is conjugate-symmetric.</summary>
    public int[]? Mirrors { get; }

    /// <summary>The elements that are in no term. They count only towards the reported similarity.</summary>
    public int[] Leftovers { get; }

    /// <summary>How many elements each term stands for.</summary>
    public int Copies { get; }

    /// <summary>
    /// The terms before this one stand for <see cref="Copies"/> elements. Any others are their own mirror images, and
    /// so have half of their element's value.
    /// </summary>
    public int Paired { get; }

    /// <summary>The mean objective of a clean encoding, which those halves take below 1.</summary>
    public double CleanHeight => (Paired + Rows.Length) / (2.0 * Rows.Length);

    /// <summary>Whether the paired terms are all the bins that the transform of a real vector writes.</summary>
    public bool HasEveryBin { get; }

    /// <summary>The element that holds frequency 0 of a real vector.</summary>
    public int ZeroAt { get; }

    private static int[] Unused(int size, int[] rows, int[] mirrors)
    {
        var used = new bool[size];
        foreach (int row in rows.Concat(mirrors))
        {
            used[row] = true;
        }

        return [.. Enumerable.Range(0, size).Where(row => !used[row])];
    }
}
