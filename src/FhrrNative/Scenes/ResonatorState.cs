using FhrrNative.Algebra;
using FhrrNative.Numerics;

namespace FhrrNative.Scenes;

/// <summary>
/// A resonator at work on one vector. Each factor has an estimate, a weighted sum of its symbols. A sweep unbinds the
/// other estimates from the vector, and scores each symbol by its similarity to what is left, in standard deviations.
/// The scores above a threshold, less the estimate's own echo and plus a little noise, are the new weights.
/// </summary>
internal sealed class ResonatorState
{
    // A factor's weights return to it through the other estimates. This share of their part in the scores is removed.
    private const double Echo = 0.8;

    // The deviation of the noise, which breaks cycles.
    private const double Noise = 0.1;

    // The threshold lets pass, by chance, this many symbols and this share of them all.
    private const double FewestKept = 2, KeptShare = 1.0 / 17;

    // The normal distribution is close to a logistic one with this slope.
    private const double LogisticSlope = 1.7;

    private readonly SymbolProducts products;
    private readonly UnitRmsVector target;
    private readonly ComplexF[][] estimates;
    private readonly ComplexF[] scratch;
    private readonly ComplexF[] ones;
    private readonly double[][] weights;
    private readonly double[] scores;
    private readonly int[] leaders;

    // The same noise for every vector, so that a vector always gets the same answer.
    private readonly SeededRandom random = new(0);

    public ResonatorState(SymbolProducts products, UnitRmsVector target)
    {
        this.products = products;
        this.target = target;
        estimates = [.. Enumerable.Range(0, products.Factors).Select(_ => new ComplexF[products.Size])];
        scratch = new ComplexF[products.Size];
        ones = FhrrVector.Identity(products.Size).Span.ToArray();
        weights = [.. Enumerable.Range(0, products.Factors).Select(f => new double[products[f].Length])];
        scores = new double[weights.Max(some => some.Length)];
        leaders = new int[products.Factors];
        for (int f = 0; f < products.Factors; f++)
        {
            Array.Fill(weights[f], 1);
            Superpose(f);
        }
    }

    private static SpanAlgebra Spans => SpanAlgebra.Default;

    public void Sweep()
    {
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

            leaders[f] = Score(f);
            Weigh(f);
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

    /// <summary>Scores a factor's symbols by the scratch vector, and returns the best.</summary>
    private int Score(int factor)
    {
        ReadOnlySpan<SymbolProducts.Symbol> symbols = products[factor];
        double deviation = products.ChanceDeviation(factor);
        int best = 0;
        for (int i = 0; i < symbols.Length; i++)
        {
            scores[i] = Spans.Similarity(scratch, symbols[i].Scaled.Span) / deviation;
            best = scores[i] > scores[best] ? i : best;
        }

        return best;
    }

    private void Weigh(int factor)
    {
        double[] own = weights[factor];
        double echo = Echo * SymmetricMatrix.Dot(own, scores);
        double kept = Math.Min(KeptShare + (FewestKept / own.Length), 0.5);
        double threshold = Math.Log((1 - kept) / kept) / LogisticSlope;
        int highest = 0;
        for (int i = 0; i < own.Length; i++)
        {
            // A uniform draw from ±√3 has a deviation of 1.
            scores[i] += (Noise * Math.Sqrt(3) * random.NextSigned()) - (echo * own[i]);
            own[i] = scores[i] > threshold ? scores[i] : 0;
            highest = scores[i] > scores[highest] ? i : highest;
        }

        own[highest] = scores[highest] > threshold ? own[highest] : 1;
    }

    /// <summary>Scales a factor's weights to a norm of 1, and forms its estimate.</summary>
    private void Superpose(int factor)
    {
        double[] own = weights[factor];
        double norm = Math.Sqrt(SymmetricMatrix.Dot(own, own));
        Span<ComplexF> estimate = estimates[factor];
        estimate.Clear();
        for (int i = 0; i < own.Length; i++)
        {
            if (own[i] != 0)
            {
                own[i] /= norm;
                Spans.Accumulate(products[factor][i].Scaled.Span, own[i], estimate);
            }
        }
    }
}
