namespace FhrrNative.Designing;

/// <summary>What a space is wanted for.</summary>
/// <param name="Bounds">A range for each axis.</param>
/// <param name="Error">The RMS error on each axis.</param>
/// <param name="Clutter">The noise and the other items.</param>
/// <param name="IsReal">Whether the basis must be conjugate-symmetric.</param>
/// <param name="Seed">Of the basis.</param>
internal sealed record Order(Bounds Bounds, double Error, Clutter Clutter, bool IsReal, long Seed)
{
    public int Axes => Bounds.Ranges.Count;

    public double[] Halves => [.. Bounds.Ranges.Select(range => (range.Upper - range.Lower) / 2)];

    /// <summary>The size of a space with this many independent complex terms.</summary>
    public int SizeFor(int terms) => IsReal ? (2 * terms) + 1 : terms;
}
