using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace FhrrNative.MathNet;

/// <summary>
/// A baseline that factors a vector into one encoding for each axis, with least-squares weights, and reads each factor
/// off its codebook. Immutable and thread-safe.
/// </summary>
public sealed class ResonatorNetwork
{
    // Half a gigabyte of codebooks.
    private const double MostElements = 1 << 25;

    // Multiplications to find the weights: about a minute on the managed provider.
    private const double MostWork = 1e10;

    // Factors this similar to their last values have stopped moving by anything that a codebook can show.
    private const double SettledSimilarity = 1 - 1e-6;

    private readonly Lattice lattice;
    private readonly Codebook[] codebooks;
    private readonly int maxIterations;

    /// <summary>Builds the codebooks and their weights.</summary>
    /// <param name="space">The space whose vectors to decode.</param>
    /// <param name="bounds">The range of each codebook.</param>
    /// <param name="spacing">The distance between codes, in length scales.</param>
    /// <param name="maxIterations">The most sweeps over the axes.</param>
    /// <exception cref="ArgumentException">An argument is out of range, or the codebooks are too large.</exception>
    public ResonatorNetwork(SspSpace space, Bounds bounds, double spacing = 0.1, int maxIterations = 100)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxIterations);
        this.maxIterations = maxIterations;
        lattice = new(space, bounds, spacing);

        // A codebook has about one independent direction for each lobe.
        double[] ranks = [.. lattice.Counts.Select((n, j) => Math.Min(n, lattice.Width(j) / space.LobeWidths[j]))];
        if (space.Size * lattice.Counts.Sum() > MostElements
            || space.Size * lattice.Counts.Zip(ranks, (count, rank) => count * rank).Sum() > MostWork
            || (space.Axes > 1 && ranks.Max() >= space.Size))
        {
            throw new ArgumentException(
                "The bounds are too wide for a resonator network's codebooks at this vector size. "
                + "Use the auto method or narrower bounds.",
                nameof(bounds));
        }

        codebooks = [.. Enumerable.Range(0, space.Axes).Select(axis => new Codebook(lattice, axis))];
    }

    /// <summary>Decodes one vector to a node, whose status comes from <see cref="SspDecoder.Assess"/>.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length.</exception>
    public DecodeResult Decode(VectorView vector, CancellationToken cancellationToken = default)
    {
        Vector<Complex> target = lattice.Read(vector).ToMathNet();
        Vector<Complex>[] factors = [.. codebooks.Select(codebook => Unitary(codebook.Superposition))];
        bool moving = factors.Length > 1;
        for (int sweep = 0; moving && sweep < maxIterations; sweep++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            moving = false;
            for (int j = 0; j < factors.Length; j++)
            {
                Vector<Complex> next = Unitary(codebooks[j].Project(Isolate(target, factors, j)));
                moving |= next.ConjugateDotProduct(factors[j]).Magnitude < SettledSimilarity * next.Count;
                factors[j] = next;
            }
        }

        return lattice.Assess(vector, [.. codebooks.Select((book, j) => book.Nearest(Isolate(target, factors, j)))]);
    }

    /// <summary>Unbinds every factor but one.</summary>
    private static Vector<Complex> Isolate(Vector<Complex> target, Vector<Complex>[] factors, int axis) => factors
        .Where((_, j) => j != axis)
        .Aggregate(target, (rest, factor) => rest.PointwiseMultiply(factor.Conjugate()));

    private static Vector<Complex> Unitary(Vector<Complex> vector) => vector.ToFhrr().Normalize().ToMathNet();
}
