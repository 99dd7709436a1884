namespace FhrrNative;

/// <summary>The distribution that the couplings' phase differences aim for on each axis, given a width w.</summary>
public enum CouplingDistribution
{
    /// <summary>Uniform in ±w, as in the paper's experiments.</summary>
    Uniform,

    /// <summary>Uniform in size from <see cref="CSimOptions.BandStart"/> × w to w, with either sign.</summary>
    Band,

    /// <summary>Triangular in ±w.</summary>
    Triangular,

    /// <summary>Gaussian, with the variance of <see cref="Uniform"/>.</summary>
    Gaussian,

    /// <summary>Laplace, with the variance of <see cref="Uniform"/>.</summary>
    Laplace,

    /// <summary>
    /// sinc², with its first zero at w and cut off at its fourth. The objective is nearly a triangle.
    /// </summary>
    SincSquared,
}
