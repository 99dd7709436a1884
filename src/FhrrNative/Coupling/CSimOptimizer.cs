namespace FhrrNative;

/// <summary>How <see cref="CSim"/> turns a gradient into a step.</summary>
public enum CSimOptimizer
{
    /// <summary>The step size times the gradient, as in the paper's experiments.</summary>
    Ascent,

    /// <summary>That, plus <see cref="CSimOptions.Momentum"/> times the last step.</summary>
    Momentum,

    /// <summary>Newton's step where the objective is concave, and plain ascent elsewhere.</summary>
    Newton,
}
