using System.Numerics;
using FhrrNative.Searching;
using FhrrNative.Sums;
using FhrrNative.Terms;

namespace FhrrNative.Decoding;

/// <summary>Has a sum taken apart, and puts its parts into the user's units. One thread's.</summary>
internal sealed class SumReporter(SearchWorkspace workspace, Reporter reporter, ICarrierSource? carriers, int threads)
{
    private readonly DirectObjective objective = workspace.Plan.Objective;
    private readonly Separator separator =
        new(workspace, carriers?.For(workspace.Plan.Objective.Layout) ?? Carriers.None, threads);

    private readonly ComplexF[] encoding = new ComplexF[workspace.Plan.Objective.Space.Size];
    private readonly ComplexF[] explained = new ComplexF[workspace.Plan.Objective.Space.Size];

    /// <summary>Reports up to a number of parts. The elements are the vector's, over its scale.</summary>
    public Decomposition<(int Carrier, DecodeResult Point)> Run(
        LoadedVector sum, ComplexF[] elements, int most, IProgress<double>? progress)
    {
        Separation held = separator.Run(sum, elements, most, progress);
        var results = held.Parts.ConvertAll(part => (part.Carrier, Point: reporter.OfPart(sum, part, held.End)));
        Array.Clear(explained);
        foreach ((int carrier, DecodeResult found) in results)
        {
            objective.Space.EncodeUnchecked(objective.Kernel, [.. found.Point], encoding);
            carriers?.Bind(carrier, encoding);
            AddEncoding(Complex.FromPolarCoordinates(found.Weight / sum.Scale, found.Phase));
        }

        // Parts overlap what is not reported by chance, so a weak one can leave a little more than there was.
        double unexplained = sum.Energy > 0 ? Math.Min(EnergyLeft(elements, held) / sum.Energy, 1) : 0;
        return new(results, unexplained, held.End == SearchEnd.BudgetExhausted);
    }

    private void AddEncoding(Complex weight)
    {
        SpanAlgebra.Default.Accumulate(encoding, weight.Real, explained);
        if (weight.Imaginary == 0)
        {
            return;
        }

        foreach (ref ComplexF z in encoding.AsSpan())
        {
            z = new(-z.Imaginary, z.Real);
        }

        SpanAlgebra.Default.Accumulate(encoding, weight.Imaginary, explained);
    }

    /// <summary>Takes the parts, through their filter, from the elements that are not missing.</summary>
    private double EnergyLeft(ComplexF[] elements, Separation held)
    {
        double energy = 0;
        for (int k = 0; k < elements.Length; k++)
        {
            double gain = held.Filter?.At(FilterFit.SpeedOf(objective.Space, k)) ?? 1;
            gain = Evidence.IsMissing(elements[k], held.ZeroPower) ? 0 : gain;
            double re = elements[k].Real - (gain * explained[k].Real);
            double im = elements[k].Imaginary - (gain * explained[k].Imaginary);
            energy += (re * re) + (im * im);
        }

        return energy;
    }
}
