using System.Numerics;
using FhrrNative.Searching;
using FhrrNative.Sums;
using FhrrNative.Terms;

namespace FhrrNative.Decoding;

/// <summary>Has a sum taken apart, and puts its parts into the user's units. One thread's.</summary>
internal sealed class SumReporter(Searcher searcher, Reporter reporter, ICarrierSource? carriers, int threads)
{
    private readonly DirectObjective objective = searcher.Plan.Objective;
    private readonly Separator separator =
        new(searcher, carriers?.For(searcher.Plan.Objective.Layout) ?? Carriers.None, threads);

    private readonly ComplexF[] encoding = new ComplexF[searcher.Plan.Objective.Space.Size];

    /// <summary>Reports up to a number of parts. It spoils the elements: the vector's, over its scale.</summary>
    public Decomposition<(int Carrier, DecodeResult Point)> Run(LoadedVector sum, ComplexF[] elements, int most)
    {
        (List<Part> parts, SearchEnd end) = separator.Run(sum.Signal, most);
        var results = parts.ConvertAll(part => (part.Carrier, Point: reporter.OfPart(sum, part, end)));
        foreach ((int carrier, DecodeResult found) in results)
        {
            objective.Space.EncodeUnchecked(objective.Kernel, [.. found.Point], encoding);
            carriers?.Bind(carrier, encoding);
            Subtract(Complex.FromPolarCoordinates(found.Weight / sum.Scale, found.Phase), elements);
        }

        double unexplained = sum.Energy > 0 ? SpanAlgebra.Default.Dot(elements, elements) / sum.Energy : 0;
        return new(results, unexplained, end == SearchEnd.BudgetExhausted);
    }

    private void Subtract(Complex weight, ComplexF[] elements)
    {
        SpanAlgebra.Default.Accumulate(encoding, -weight.Real, elements);
        if (weight.Imaginary == 0)
        {
            return;
        }

        foreach (ref ComplexF z in encoding.AsSpan())
        {
            z = new(-z.Imaginary, z.Real);
        }

        SpanAlgebra.Default.Accumulate(encoding, -weight.Imaginary, elements);
    }
}
