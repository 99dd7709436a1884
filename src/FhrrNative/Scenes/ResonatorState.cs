using FhrrNative.Algebra;
using FhrrNative.Numerics;

namespace FhrrNative.Scenes;

/// <summary>
/// A resonator at work on one vector. Each factor has an estimate, a weighted sum of its symbols. A sweep unbinds the
/// other estimates from the vector, and weights each symbol by its similarity to what is left.
/// </summary>
internal sealed class ResonatorState
{
    // A start that succeeds mostly does so early. Starting afresh this often found more than every 100, or never.
    private const int SweepsPerStart = 20;

    private readonly SymbolProducts products;
    private readonly ScaledVector target;
    private readonly ComplexF[][] estimates;
    private readonly ComplexF[] scratch;
    private readonly ComplexF[] ones;
    private readonly double[] weights;
    private readonly int[] leaders;

    // The same starts for every vector, so that a vector always gets the same answer.
    private readonly SeededRandom random = new(0);
    private int sweeps;

    public ResonatorState(SymbolProducts products, ScaledVector target)
    {
        this.products = products;
        this.target = target;
        estimates = [.. Enumerable.Range(0, products.Factors).Select(_ => new ComplexF[products.Size])];
        scratch = new ComplexF[products.Size];
        ones = FhrrVector.Identity(products.Size).Span.ToArray();
        weights = new double[Enumerable.Range(0, products.Factors).Max(f => products[f].Length)];
        leaders = new int[products.Factors];
    }

    private static SpanAlgebra Spans => SpanAlgebra.Default;

    public void Sweep()
    {
        if (sweeps % SweepsPerStart == 0)
        {
            Start();
        }

        sweeps++;
        for (int f = 0; f < products.Factors; f++)
        {
            target.Span.CopyTo(scratch);
            for (int other = 0; other < products.Factors; other++)
            {
                if (other != f)
                {
                    Spans.Unbind(scratch, estimates[other], scratch);
                }
            }

            leaders[f] = Weigh(f);
            Superpose(f);
        }
    }

    /// <summary>The best product near the leading symbols, if they match with a chance below exp(−surprise).</summary>
    public int[]? Match(double surprise)
    {
        double similarity = Similarity(leaders);
        return ChanceSimilarity.IsExceeded(similarity, target.Span, scratch, surprise) ? Polish([.. leaders]) : null;
    }

    /// <summary>The similarity of a product to the vector. The product is left in the scratch vector.</summary>
    public double Similarity(int[] choice)
    {
        ones.CopyTo(scratch, 0);
        products.Bind(choice, scratch);
        return Spans.Similarity(target.Span, scratch);
    }

    /// <summary>Changes one symbol at a time while that helps, since a symbol like the right one matches too.</summary>
    private int[] Polish(int[] choice)
    {
        double best = Similarity(choice);
        double before;
        do
        {
            before = best;
            for (int f = 0; f < products.Factors; f++)
            {
                int[] trial = [.. choice];
                for (trial[f] = 0; trial[f] < products[f].Length; trial[f]++)
                {
                    double similarity = Similarity(trial);
                    if (similarity > best)
                    {
                        best = similarity;
                        choice[f] = trial[f];
                    }
                }
            }
        }
        while (best > before);
        return choice;
    }

    /// <summary>The first start weights all symbols equally, and later ones at random.</summary>
    private void Start()
    {
        for (int f = 0; f < products.Factors; f++)
        {
            for (int i = 0; i < products[f].Length; i++)
            {
                weights[i] = sweeps == 0 ? 1 : random.NextSigned();
            }

            Superpose(f);
        }
    }

    /// <summary>Weights a factor's symbols by the scratch vector, and returns the heaviest.</summary>
    private int Weigh(int factor)
    {
        // Two estimates with the wrong sign give the right product, so the sign says nothing.
        int heaviest = 0;
        for (int i = 0; i < products[factor].Length; i++)
        {
            weights[i] = Spans.Similarity(scratch, products[factor][i].Scaled.Span);
            if (Math.Abs(weights[i]) > Math.Abs(weights[heaviest]))
            {
                heaviest = i;
            }
        }

        return heaviest;
    }

    private void Superpose(int factor)
    {
        Span<ComplexF> estimate = estimates[factor];
        estimate.Clear();
        for (int i = 0; i < products[factor].Length; i++)
        {
            Spans.Accumulate(products[factor][i].Scaled.Span, weights[i], estimate);
        }

        Spans.Normalize(estimate, estimate);
    }
}
