using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// The loss Σ W |z − g S|², for values z with weights W that are a sum S, times a filter's gain g, plus Gaussian noise.
/// </summary>
internal sealed class SquaredError(DirectObjective objective, Evidence evidence, FilterFit filters) : Loss
{
    // White noise has the same mean power whether or not the gain weights it.
    private const double FilteredRest = 2;

    private readonly int terms = objective.Terms.Count;
    private readonly PlaneBuffer rest = new(objective.Terms.Count), metric = new(objective.Terms.Count);
    private readonly PlaneBuffer gains = new(objective.Terms.Count);
    private double energy, freedom, noiseOnAtoms;

    /// <summary>Null if the gain is flat.</summary>
    public Filter? Filter { get; private set; }

    public override Planes Rest => rest.Planes;

    public override Metric Metric => new(metric.Planes, Odd: null);

    public override double Freedom => freedom;

    public override double Energy => energy;

    /// <summary>A filter may have shaped the noise too, and so left more of it where the atoms are strong.</summary>
    public override double Variance => Math.Max(Cost, noiseOnAtoms) / evidence.Freedom;

    public override double Misfit => Math.Max(Cost, NegligibleEnergy) / Energy;

    /// <summary>The share of the terms that the atoms have their strength in: (Σ W g²)² / (m Σ (W g²)²).</summary>
    public double Evenness { get; private set; }

    /// <summary>Whether the rest lies mostly where the filter passes, as what is left of a shape does.</summary>
    public bool IsRestFiltered => noiseOnAtoms > FilteredRest * Cost;

    /// <summary>Starts on the evidence, with no filter.</summary>
    public void Load()
    {
        SetFilter(null);
        Evaluate(evidence.Values, scale: 0);
        energy = Cost;
    }

    /// <summary>Takes a filter, scaled so that the mean of W g² is 1.</summary>
    /// <returns>The factor by which the atoms must grow to make up for that.</returns>
    public double SetFilter(Filter? filter)
    {
        objective.Origin.Planes.CopyTo(gains.Planes);
        if (filter is not null)
        {
            filters.Write(filter, gains.Planes.Real);
        }

        Span<Vector<float>> g = gains.Planes.Real.AsVectors(), strengths = metric.Planes.Real.AsVectors();
        Span<Vector<float>> weights = evidence.Weights.Real.AsVectors();
        Vector<float> total = default, squares = default, fourths = default;
        for (int i = 0; i < g.Length; i++)
        {
            strengths[i] = weights[i] * g[i] * g[i];
            total += strengths[i];
            squares += strengths[i] * strengths[i];
            fourths += strengths[i] * g[i] * g[i];
        }

        double power = (double)Vector.Sum(total) / terms;
        Evenness = power * power * terms / Vector.Sum(squares);
        (Filter, freedom) = (filter?.Times(1 / Math.Sqrt(power)), evidence.Freedom);
        if (filter is null)
        {
            return 1;
        }

        // Only the terms that the filter passes hold the atoms.
        freedom *= power * power * terms / Vector.Sum(fourths);
        gains.Planes.Multiply(1 / Math.Sqrt(power), gains.Planes);
        metric.Planes.Multiply(1 / power, metric.Planes);
        return Math.Sqrt(power);
    }

    public override void Evaluate(Planes model) => Evaluate(model, scale: 1);

    /// <summary>Writes W (z − g S), which the gain has not weighted.</summary>
    public void WriteUnfilteredRest(Planes model, Planes destination)
    {
        model.Multiply(gains.Planes, conjugate: false, destination);
        destination.Multiply(-1, destination);
        destination.Add(evidence.Values, 1);
        destination.Multiply(evidence.Weights, conjugate: false, destination);
    }

    private void Evaluate(Planes model, float scale)
    {
        Span<Vector<float>> zRe = evidence.Values.Real.AsVectors(), zIm = evidence.Values.Imaginary.AsVectors();
        Span<Vector<float>> re = model.Real.AsVectors(), im = model.Imaginary.AsVectors();
        Span<Vector<float>> restRe = Rest.Real.AsVectors(), restIm = Rest.Imaginary.AsVectors();
        Span<Vector<float>> weights = evidence.Weights.Real.AsVectors(), g = gains.Planes.Real.AsVectors();
        (Cost, noiseOnAtoms) = (0, 0);

        // Sums of floats lose digits as they grow, so they are totalled a block at a time.
        const int Block = 64;
        for (int start = 0; start < g.Length; start += Block)
        {
            Vector<float> cost = default, onAtoms = default;
            for (int i = start; i < Math.Min(start + Block, g.Length); i++)
            {
                Vector<float> gain = g[i], weight = weights[i];
                Vector<float> x = zRe[i] - (scale * gain * re[i]), y = zIm[i] - (scale * gain * im[i]);
                Vector<float> power = weight * ((x * x) + (y * y));
                restRe[i] = weight * gain * x;
                restIm[i] = weight * gain * y;
                cost += power;
                onAtoms += power * gain * gain;
            }

            Cost += Vector.Sum(cost);
            noiseOnAtoms += Vector.Sum(onAtoms);
        }
    }
}
