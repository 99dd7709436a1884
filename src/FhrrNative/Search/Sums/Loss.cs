using FhrrNative.Kernels;

namespace FhrrNative.Sums;

/// <summary>
/// How badly a model S fits a vector: minus twice the log-likelihood, times the noise's variance σ². Its properties
/// describe the model that was evaluated last.
/// </summary>
internal abstract class Loss
{
    /// <summary>A part of the vector with under this share of its RMS modulus is not a point.</summary>
    public const double Negligible = 2e-3;

    public double Cost { get; protected set; }

    /// <summary>What the model lacks: minus half of the cost's gradient, for each term.</summary>
    public abstract Planes Rest { get; }

    /// <summary>Half of the cost's Hessian, for each term.</summary>
    public abstract Metric Metric { get; }

    /// <summary>How many real numbers' worth of information the vector holds.</summary>
    public abstract double Freedom { get; }

    /// <summary>The vector's sum of squared moduli, on the model's scale.</summary>
    public abstract double Energy { get; }

    public double NegligibleEnergy => Negligible * Negligible * Energy;

    /// <summary>σ², not corrected for the freedom that the model has used.</summary>
    public abstract double Variance { get; }

    /// <summary>The share of the vector that the model leaves, taken as no less than is negligible.</summary>
    public abstract double Misfit { get; }

    public abstract void Evaluate(Planes model);

    /// <summary>Fits the loss's own parameters, if it has any. Costs from before and after differ in scale.</summary>
    public virtual void Calibrate(Planes model)
    {
    }
}
