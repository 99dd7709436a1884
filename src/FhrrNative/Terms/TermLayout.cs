using FhrrNative.Spaces;

namespace FhrrNative.Terms;

/// <summary>
/// Which elements of a vector become terms of the direct objective. Zero rows say nothing about the point, and are left
/// out unless they help to tell an unknown common phase. In a conjugate-symmetric basis each element is averaged with
/// its mirror image, which halves the work and counts each independent sample once, whether or not the two share their
/// noise.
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

        ZeroAt = ConjugateSymmetry.ZeroRow(n, space.Spectrum);
        int[] positive = [.. Enumerable.Range(ZeroAt + 1, half).Where(row => row < n)];
        bool folded = mayFold && commonPhase != CommonPhase.Any
            && positive.Count(Moves) > FewestFoldedPerAxis * space.Axes
            && Array.TrueForAll(positive, row => ConjugateSymmetry.IsMirrored(space, row, fromOrigin));
        bool Counts(int row) => commonPhase != CommonPhase.Known || Moves(row);

        // Frequencies 0 and n / 2 are their own mirror images.
        bool GivesSign(int row) => folded && commonPhase == CommonPhase.Sign && !Moves(row);
        int[] first = Array.FindAll([ZeroAt], GivesSign);
        int[] last = Array.FindAll(n % 2 == 0 ? [(ZeroAt + (n / 2)) % n] : Array.Empty<int>(), GivesSign);
        Rows = folded ? [.. first, .. positive.Where(Counts), .. last] : [.. Enumerable.Range(0, n).Where(Counts)];
        Halved = [.. first.Select(_ => 0), .. last.Select(_ => Rows.Length - 1)];
        Mirrors = folded ? Array.ConvertAll(Rows, row => ConjugateSymmetry.Mirror(space, row)) : null;
        Leftovers = Unused(n, Rows, Mirrors ?? []);
        Copies = folded ? 2 : 1;
        FirstBin = folded && Rows.Length - Halved.Length == half ? 1 - first.Length : null;
    }

    /// <summary>The element behind each term.</summary>
    public int[] Rows { get; }

    /// <summary>The mirror image of each of <see cref="Rows"/>, if the basis is conjugate-symmetric.</summary>
    public int[]? Mirrors { get; }

    /// <summary>The elements that are in no term. They count only towards the reported similarity.</summary>
    public int[] Leftovers { get; }

    /// <summary>How many elements each term stands for.</summary>
    public int Copies { get; }

    /// <summary>The terms that stand for one element and not two, and so have half of its value.</summary>
    public int[] Halved { get; }

    /// <summary>If the terms are consecutive frequencies of a real vector, the first of those.</summary>
    public int? FirstBin { get; }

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
